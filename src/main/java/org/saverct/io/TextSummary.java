package org.saverct.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saverct.base.Catalog;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.experiment.Arm;
import org.saverct.experiment.Experiment;
import org.saverct.experiment.Findings;
import org.saverct.experiment.Metric;
import org.saverct.experiment.Saving;
import org.saverct.experiment.Summary;
import org.saverct.experiment.Verdict;

/** The ranked summary for a terminal or a log. */
public final class TextSummary {
  private TextSummary() {}

  /** The finding and its table, for each noise level and rate. */
  public static String of(Findings findings) {
    List<String> lines = new ArrayList<>(Collections.singleton(scope(findings)));
    for (List<Summary> ranking : findings.rankings()) {
      lines.add(findings.rankings().size() == 1 ? "" : "\n" + ranking.get(0).arm().condition());
      lines.addAll(aligned(table(findings, ranking)));
      lines.add("");
      lines.add(Verdict.of(findings, ranking));
    }
    if (findings.experiment().arms().stream().anyMatch(Arm::isOracle)) {
      lines.add("* Oracle: it knows the object, so no scanner can run it.");
    }
    return String.join("\n", lines);
  }

  /** What was scanned, and how often. */
  static String scope(Findings findings) {
    Experiment experiment = findings.experiment();
    List<String> titles = findings.titles();
    int size = experiment.geometry().grid().size();
    return (titles.size() == 1 ? Names.oneLine(titles.get(0)) : titles.size() + " images")
        + ": "
        + size
        + " x "
        + size
        + " px, "
        + experiment.budget()
        + " of "
        + experiment.geometry().rays()
        + " rays, "
        + experiment.solvers().stream().map(Catalog::label).collect(Collectors.joining(" and "))
        + ", "
        + experiment.trials()
        + (experiment.trials() == 1 ? " trial" : " trials");
  }

  /** A header, then a row for each arm. */
  static List<List<String>> table(Findings findings, List<Summary> ranking) {
    List<List<String>> table = new ArrayList<>(Collections.singleton(header(findings)));
    ranking.forEach(summary -> table.add(cells(findings, summary)));
    return table;
  }

  private static List<String> header(Findings findings) {
    boolean region = findings.experiment().quality() == Metric.ROI_SSIM;
    List<String> cells =
        new ArrayList<>(
            Arrays.asList(
                "policy", region ? "region AUC" : "AUC", "SSIM", "PSNR", "error", "dose"));
    if (region) {
      cells.addAll(Arrays.asList("region SSIM", "region PSNR"));
    }
    if (findings.isReplay()) {
      cells.add("undrawn error");
    }
    if (findings.experiment().target().isPresent()) {
      cells.addAll(Arrays.asList("reached", "rays needed", "dose needed"));
    }
    cells.addAll(Arrays.asList("rays saved", "95% CI"));
    return cells;
  }

  private static List<String> cells(Findings findings, Summary summary) {
    List<String> cells = new ArrayList<>();
    cells.add(Charts.label(summary));
    cells.add(number(summary.qualityAuc().mean(), 3));
    cells.add(number(summary.last(Metric.SSIM).mean(), 3));
    cells.add(number(summary.last(Metric.PSNR).mean(), 1));
    cells.add(
        String.format(
            Locale.ROOT, summary.meanError() < 100 ? "%.3g" : "%.0f", summary.meanError()));
    cells.add(number(summary.last(Metric.DOSE).mean(), 0));
    if (findings.experiment().quality() == Metric.ROI_SSIM) {
      cells.add(number(summary.last(Metric.ROI_SSIM).mean(), 3));
      cells.add(number(summary.last(Metric.ROI_PSNR).mean(), 1));
    }
    if (findings.isReplay()) {
      cells.add(number(summary.last(Metric.PREDICTION_ERROR).mean(), 3));
    }
    Saving saving = summary.saving();
    if (findings.experiment().target().isPresent()) {
      cells.addAll(
          Arrays.asList(
              number(100 * saving.reached(), 0) + "%",
              number(saving.raysNeeded(), 0),
              number(saving.doseNeeded(), 0)));
    }
    cells.add(summary.isBaseline() ? "baseline" : Verdict.percent(saving, saving.rays().value()));
    cells.add(summary.isBaseline() ? "" : Verdict.range(saving.rays()));
    return cells;
  }

  private static String number(double value, int decimals) {
    return Double.isNaN(value) ? "-" : Numbers.rounded(value, decimals);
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
