package org.saverct.experiment;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.saverct.base.Workers;
import org.saverct.preprocess.BinnedScan;
import org.saverct.reconstruct.MeasuredViews;
import org.saverct.solver.learned.Model;
import org.saverct.solver.learned.SelfStudy;
import org.saverct.solver.learned.Traits;

/** The model that cleans a volume: the one that was given, or one that is learned once. */
final class VolumeModel {
  private final BinnedScan scan;
  private final String title;
  private final Workers workers;
  private final Set<String> notes;
  private final Optional<Model> given;
  private Optional<Model> learned = Optional.empty();

  /** Gets a way to learn, and may answer with what it has kept instead. */
  Function<Supplier<Model>, Model> keeper = Supplier::get;

  /** Notes at once how the scan differs from what a given model was made for. */
  VolumeModel(
      Optional<Model> model, BinnedScan scan, String title, Workers workers, Set<String> notes) {
    this.scan = scan;
    this.title = title;
    this.workers = workers;
    this.notes = notes;
    given = model.map(this::suited);
  }

  /** Whether {@link #get} may have to learn. */
  boolean isPending() {
    return !given.isPresent() && !learned.isPresent();
  }

  Model get(DoubleConsumer done) {
    if (isPending()) {
      learned =
          Optional.of(
              keeper.apply(
                  () ->
                      SelfStudy.learn(new MeasuredViews(scan, workers), workers, done)
                          .from(title, voxel())));
      notes.add(learned.get().remark());
    }
    return given.orElseGet(learned::get);
  }

  /** Empty if the model was given. */
  Optional<Model> learned() {
    return given.isPresent() ? Optional.empty() : Optional.of(get(share -> {}));
  }

  private Model suited(Model model) {
    Traits found = Traits.of(new MeasuredViews(scan, workers), workers).from(title, voxel());
    List<String> differences = model.traits().differencesOf(found);
    if (!differences.isEmpty()) {
      notes.add(
          "Warning: this scan is not like those that the model was made for. It has "
              + String.join("; ", differences)
              + ". The image may be worse, or show detail that is not there: compare it with fbp.");
    }
    return model.suitedTo(found);
  }

  private double voxel() {
    return scan.units().pixelMillimeters().orElse(Double.NaN);
  }
}
