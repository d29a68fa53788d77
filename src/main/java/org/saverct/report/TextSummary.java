package org.saverct.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saverct.base.Catalog;
import org.saverct.base.Names;
import org.saverct.experiment.Arm;
import org.saverct.experiment.Experiment;
import org.saverct.experiment.StudyStatistics;
import org.saverct.experiment.Summary;
import org.saverct.geometry.Beam;

/** The ranked summary for a terminal or a log. */
public final class TextSummary {
  private TextSummary() {}

  /** The finding and its table, for each noise level and rate. */
  public static String of(StudyStatistics statistics) {
    List<String> lines = new ArrayList<>(Collections.singleton(scope(statistics)));
    for (List<Summary> ranking : statistics.rankings()) {
      lines.add(statistics.rankings().size() == 1 ? "" : "\n" + ranking.get(0).arm().condition());
      VerdictTables tables = new VerdictTables(statistics, ranking);
      lines.add(tables.verdict());
      for (CaptionedTable table : tables.all()) {
        lines.add("\n" + table.caption);
        lines.addAll(aligned(table.lines));
      }
    }
    if (statistics.experiment().arms().stream().anyMatch(Arm::isOracle)) {
      lines.add("* Oracle: it knows the object, so no scanner can run it.");
    }
    statistics.caveat().ifPresent(line -> lines.add("\n" + line));
    return String.join("\n", lines);
  }

  /** What was scanned, and how often. */
  static String scope(StudyStatistics statistics) {
    Experiment experiment = statistics.experiment();
    List<String> titles = statistics.titles();
    int size = experiment.geometry().grid().size();
    int depth = experiment.geometry().grid().depth();
    return (titles.size() == 1 ? Names.oneLine(titles.get(0)) : titles.size() + " images")
        + ": "
        + size
        + " x "
        + size
        + (depth > 1 ? " x " + depth : "")
        + " px, "
        + (experiment.isByDose()
            ? "a dose of " + experiment.budget() + " absorbed"
            : experiment.budget() + " of " + experiment.geometry().rays())
        + " rays, "
        + (experiment.geometry().beam() == Beam.PARALLEL
            ? ""
            : Names.key(experiment.geometry().beam()) + " beam, ")
        + experiment.solvers().stream().map(Catalog::label).collect(Collectors.joining(" and "))
        + ", "
        + experiment.trials()
        + (experiment.trials() == 1 ? " trial" : " trials");
  }

  private static List<String> aligned(List<List<String>> table) {
    int[] widths = new int[table.get(0).size()];
    Arrays.setAll(
        widths, column -> table.stream().mapToInt(row -> row.get(column).length()).max().orElse(1));
    return table.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            String.format(
                                Locale.ROOT,
                                (column == 0 ? "%-" : "%") + widths[column] + "s",
                                row.get(column)))
                    .collect(Collectors.joining("  "))
                    .replaceFirst(" +$", ""))
        .collect(Collectors.toList());
  }
}
