package org.saverct.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.saverct.base.Catalog;
import org.saverct.base.Numbers;
import org.saverct.command.option.SolverKeys;
import org.saverct.experiment.LabeledImage;
import org.saverct.experiment.WithheldRays;
import org.saverct.io.Hyperstack;
import org.saverct.io.Row;

/** Turns a reconstruction into the command's results, and stages its check. */
final class ReconstructionOutput {
  static final String FILES = "reconstruction\\.tif|withheld\\.csv";

  private ReconstructionOutput() {}

  static void deliver(Job job, LabeledImage image, int slices, List<WithheldRays> checks) {
    job.results.images.add(new Hyperstack(image));
    int size = image.dimensions()[0];
    List<String> lines =
        new ArrayList<>(
            Collections.singleton(
                size + " x " + size + (slices > 1 ? " x " + slices : "") + " px"));
    Arrays.stream(image.labels())
        .map(label -> slices > 1 ? label.replaceFirst("^slice [0-9]+, ", "") : label)
        .distinct()
        .limit(slices > 1 ? 4 : Integer.MAX_VALUE)
        .forEach(lines::add);
    List<Row> rows = new ArrayList<>();
    for (WithheldRays check : checks) {
      lines.add(
          Catalog.label(check.solver)
              + " misses "
              + check.count
              + " withheld rays by "
              + Numbers.rounded(100 * check.error, 2)
              + "% (RMS).");
      rows.add(
          new Row()
              .text("solver", Catalog.key(check.solver))
              .number("withheld", check.count)
              .number("prediction_error", check.error));
    }
    job.results.summary = String.join("\n", lines);
    if (job.stated(SolverKeys.WITHHOLD)) {
      job.results.table.addAll(rows);
    }
    job.folder()
        .filter(folder -> !rows.isEmpty())
        .ifPresent(folder -> folder.append("withheld.csv", Row.csv(rows)));
  }
}
