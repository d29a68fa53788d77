package org.saverct.shorten;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.saverct.base.BadInputException;
import org.saverct.base.Memory;
import org.saverct.base.Numbers;
import org.saverct.base.Rows;
import org.saverct.base.Workers;
import org.saverct.experiment.ChunkStore;
import org.saverct.geometry.Grid;
import org.saverct.geometry.GridSize;
import org.saverct.preprocess.BinnedScan;
import org.saverct.preprocess.MeasuredScan;
import org.saverct.preprocess.sample.Profiles;
import org.saverct.reconstruct.MeasuredViews;
import org.saverct.scan.Moments;
import org.saverct.solver.learned.Curriculum;
import org.saverct.solver.learned.Model;
import org.saverct.solver.learned.Sample;
import org.saverct.solver.learned.ScannerNoise;

/** A full scan that has been examined and sampled, and of which nothing has yet been learned. */
public final class Inquiry implements AutoCloseable {
  /**
   * Neighboring views are compared in so many bins, in which an object stands out from its noise.
   */
  private static final int COARSE = 32;

  /** Images of the sample that a search holds at once, and that one protocol does. */
  private static final int SEARCHED_IMAGES = 34, SINGLE_IMAGES = 20;

  final MeasuredScan measured;
  final BinnedScan scan;
  final Sample sample;
  final Assessor assessor;
  final ShortenSettings settings;
  final List<Protocol> protocols;
  final Workers workers;
  final Set<String> notes = new LinkedHashSet<>();

  Inquiry(MeasuredScan measured, GridSize size, ShortenSettings asked, Workers workers) {
    this.measured = measured;
    this.workers = workers;
    notes.addAll(measured.notes());
    scan = new BinnedScan(measured, size.resolve(measured::width, measured::width));
    scan.note().ifPresent(notes::add);
    requireViews(asked);
    workers.progress().advanced(0);
    sample =
        new Sample(
            new MeasuredViews(scan, workers),
            scan.slices(),
            asked.region.map(area -> area.mask(new Grid(scan.size()), scan.binning())),
            workers);
    requireObject(asked);
    boolean enough = sample.learnedVoxels() >= Curriculum.FEWEST_VOXELS;
    if (!enough && asked.learns && !asked.model.isPresent()) {
      notes.add("There is too little of the object to learn from, so only smoothing is tried.");
    }
    settings = asked.withLearning(asked.learns && enough && !asked.model.isPresent());
    protocols = Candidates.of(settings, sample, notes::add);
    double image =
        sample.blocks.stream()
            .mapToDouble(block -> 4.0 * block.length * block.mosaic.side * block.mosaic.side)
            .sum();
    Memory.require(
        image * (protocols.size() > 1 ? SEARCHED_IMAGES : SINGLE_IMAGES), "Name fewer slices");
    assessor = new Assessor(scan, sample, settings, workers);
    describe();
  }

  /** The scan as it was examined. */
  public MeasuredScan scan() {
    return measured;
  }

  /** The grid's width. */
  public int size() {
    return scan.size();
  }

  /** Searches. What it learns goes into the store, so that an interrupted search resumes. */
  public Shortening answer(ChunkStore<Model> store) {
    Search search = new Search(sample, assessor, settings, protocols, store, workers);
    search.run();
    return new Shortening(this, search);
  }

  @Override
  public void close() {
    measured.close();
  }

  private void requireViews(ShortenSettings asked) {
    int views = scan.litViews().length;
    if (views < Candidates.FEWEST_VIEWS) {
      throw new BadInputException(
          String.format(
              "A scan of %s views is no full scan: there is nothing to learn from, and none to spare. Give one of %s views or more.",
              views, Candidates.FEWEST_VIEWS));
    }
    if (Arrays.stream(asked.views).anyMatch(count -> count > views)) {
      throw new BadInputException(
          "views cannot exceed the " + views + " that this scan has. Ask for fewer.");
    }
  }

  private void requireObject(ShortenSettings asked) {
    int[] views = scan.litViews();
    int row =
        sample.judged.isEmpty()
            ? scan.typicalSlice()
            : sample.judged.get(0).block.first + sample.judged.get(0).z;
    int[] order = Numbers.ranked(views.length, i -> sample.scan.fromAbove().degrees(views[i]));
    IntFunction<double[]> coarse =
        i -> Profiles.binned(scan.rows(views[order[i]], row, 1), Math.min(COARSE, scan.size() / 2));
    Moments signal = new Moments();
    Moments change = new Moments();
    for (int i = 1; i < views.length; i += views.length / 12) {
      double[] view = coarse.apply(i);
      signal.add(Moments.of(view).variance());
      Rows.add(view, view.length, -1, coarse.apply(i - 1));
      change.add(Moments.of(view).variance());
    }
    // Views of noise alone differ by twice their variance.
    if (!(change.mean() < signal.mean())
        || (sample.blocks.isEmpty() && !asked.region.isPresent())) {
      throw new BadInputException(
          "The scan shows no object above its noise, so there is nothing to keep. Check the input, data, flat and slices.");
    } else if (sample.blocks.isEmpty()) {
      throw new BadInputException(
          "The region of interest holds none of the object. Move or enlarge roi, in the reconstruction's pixels.");
    }
  }

  private void describe() {
    ScannerNoise noise = sample.noise;
    double densest = Math.pow(noise.at(noise.densest, 1), 2);
    double read = noise.read * Math.exp(2 * noise.growth * noise.densest);
    if (densest > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "A ray's noise is %.2f%% in air and %.2f%% in the densest part, where read noise makes %.0f%% of its variance. Neighboring pixels correlate by %.2f.",
              100 * scan.binning() * noise.inAir(1),
              100 * scan.binning() * Math.sqrt(densest),
              100 * read / densest,
              noise.correlation));
    }
    String slices =
        sample.judged.stream()
            .map(slice -> String.valueOf(scan.numberOf(slice.block.first + slice.z)))
            .collect(Collectors.joining(", "));
    notes.add(
        "Errors are those of "
            + assessor.voxels()
            + " voxels inside the object, in slices "
            + slices
            + ", at "
            + scan.size()
            + " px.");
    settings
        .model
        .map(Model::traits)
        .filter(made -> made.source().equals(measured.title()))
        .ifPresent(
            made ->
                notes.add(
                    "Warning: the model learned from a scan of this name. If it is this one, judge it on the same slices as then, or on another scan."));
  }
}
