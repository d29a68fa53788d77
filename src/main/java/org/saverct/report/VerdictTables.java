package org.saverct.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saverct.base.Catalog;
import org.saverct.base.Numbers;
import org.saverct.experiment.Experiment;
import org.saverct.experiment.Metric;
import org.saverct.experiment.Saving;
import org.saverct.experiment.StudyStatistics;
import org.saverct.experiment.Summary;
import org.saverct.io.Row;
import org.saverct.metric.Detectability;
import org.saverct.metric.Interval;

/** The tables under a verdict, for people: one at matched quality, one at the full budget. */
final class VerdictTables {
  private final StudyStatistics statistics;
  private final Experiment experiment;
  private final List<Summary> ranking;
  private final Verdict verdict;

  VerdictTables(StudyStatistics statistics, List<Summary> ranking) {
    this.statistics = statistics;
    this.ranking = ranking;
    experiment = statistics.experiment();
    verdict = new Verdict(statistics, ranking);
  }

  String verdict() {
    return verdict.text();
  }

  List<CaptionedTable> all() {
    List<Summary> compared =
        ranking.stream()
            .filter(
                summary ->
                    !summary.isBaseline()
                        && (summary.saving().images() > 0 || experiment.target().isPresent()))
            .collect(Collectors.toList());
    List<CaptionedTable> tables = new ArrayList<>();
    if (!compared.isEmpty() && experiment.checkpoints().length > 1) {
      tables.add(
          table(
              "At matched quality, against "
                  + experiment.baselineOf(ranking.get(0).arm()).scanLabel()
                  + " (geometric means; dose in whole rays absorbed)",
              compared,
              this::matched));
    }
    tables.add(
        table(
            "At the full budget of "
                + experiment.budget()
                + " "
                + experiment.unit()
                + " (dose in whole rays absorbed; error in the input's units)",
            ranking,
            this::atBudget));
    experiment
        .wantedDetectability()
        .ifPresent(
            wanted ->
                tables.add(
                    table(
                        "The lesion, in the first trial (d' of a channelized Hotelling observer; dose in whole rays of the stated photons, reached by changing them)",
                        ranking,
                        summary -> detection(summary, wanted))));
    return tables;
  }

  private Row matched(Summary summary) {
    Saving saving = summary.saving();
    Row row =
        new Row()
            .text("policy", Charts.label(summary))
            .text(
                experiment.quality().score.heading,
                number(saving.level(), experiment.quality().score.decimals));
    if (experiment.target().isPresent()) {
      row.text("reached", number(100 * saving.reached(), 0) + "%");
    }
    row.text("rays", number(saving.matchedRays(), 0))
        .text("baseline's", number(saving.baselineRays(), 0))
        .text("rays saved", Verdict.percent(saving, saving.rays().value()))
        .text("95% CI", Verdict.percentRange(saving.rays()));
    addPick(row, summary, verdict.statesSaving() && !experiment.isAboutDose());
    row.text("dose", number(saving.matchedDose(), 0))
        .text("baseline's", number(saving.baselineDose(), 0))
        .text("dose saved", Verdict.percent(saving, saving.dose().value()))
        .text("95% CI", Verdict.percentRange(saving.dose()));
    addPick(row, summary, verdict.statesSaving() && experiment.isAboutDose());
    return statistics.titles().size() == 1
        ? row
        : row.text("images", String.valueOf(saving.images()));
  }

  private Row atBudget(Summary summary) {
    Row row =
        new Row()
            .text("policy", Charts.label(summary))
            .text(inRegion("AUC"), number(summary.qualityAuc().mean(), 3));
    // The usual order of the columns, then any other score.
    Stream.concat(
            Stream.of(Metric.SSIM, Metric.PSNR, Metric.DOSE, Metric.RAYS),
            experiment.metrics().stream())
        .distinct()
        .filter(metric -> experiment.metrics().contains(metric) && !metric.score.heading.isEmpty())
        .forEach(
            metric -> {
              row.text(
                  metric.score.heading, number(summary.last(metric).mean(), metric.score.decimals));
              if (metric == Metric.PSNR) {
                row.text(
                    "error",
                    String.format(
                        Locale.ROOT,
                        summary.meanError() < 100 ? "%.3g" : "%.0f",
                        summary.meanError()));
              }
            });
    Interval gain = summary.saving().ssimGain();
    row.text(
            experiment.quality().score.heading + " gain",
            summary.isBaseline() ? "baseline" : number(gain.value(), 3))
        .text("95% CI", Verdict.ssimRange(gain));
    addPick(row, summary, !verdict.statesSaving());
    return row;
  }

  private Row detection(Summary summary, double wanted) {
    Detectability seen = summary.detectability().get();
    // A smoother image may score better, and show less.
    String hides =
        ranking.stream()
            .filter(
                other ->
                    other.arm().scanLabel().equals(summary.arm().scanLabel())
                        && other.last(Metric.SSIM).mean() < summary.last(Metric.SSIM).mean()
                        && other.detectability().get().value > seen.value)
            .map(
                other ->
                    "higher SSIM than "
                        + Catalog.label(other.arm().solver())
                        + ", but a lower d'"
                        + (other.detectability().get().low > seen.high ? "" : " (within chance)"))
            .findFirst()
            .orElse("");
    return new Row()
        .text("policy", Charts.label(summary))
        .text("SSIM", number(summary.last(Metric.SSIM).mean(), 3))
        .text("d'", number(seen.value, 2))
        .text(
            "95% CI",
            Double.isNaN(seen.low) ? "" : number(seen.low, 2) + " to " + number(seen.high, 2))
        .text("ideal d'", number(seen.ideal, 2))
        .text("dose", number(summary.last(Metric.DOSE).mean(), 0))
        .text("dose for d' " + Numbers.text(wanted), number(summary.doseForDetection(), 0))
        .text("note", hides);
  }

  private void addPick(Row row, Summary summary, boolean inThisTable) {
    if (inThisTable && verdict.candidates() > 1 && !verdict.range().isEmpty()) {
      row.text(
          "as best of " + verdict.candidates(),
          summary.equals(verdict.named()) ? verdict.range() : "");
    }
  }

  private String inRegion(String column) {
    return (experiment.quality() == Metric.ROI_SSIM ? "region " : "") + column;
  }

  private static CaptionedTable table(
      String caption, List<Summary> summaries, Function<Summary, Row> row) {
    return new CaptionedTable(caption, summaries.stream().map(row).collect(Collectors.toList()));
  }

  private static String number(double value, int decimals) {
    return Double.isNaN(value) ? "-" : Numbers.rounded(value, decimals);
  }
}
