package org.saverct.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.experiment.Experiment;
import org.saverct.experiment.Saving;
import org.saverct.experiment.StudyStatistics;
import org.saverct.experiment.Summary;
import org.saverct.metric.Interval;

/** The finding in words: which policy, how much it saves, and how sure that is. */
public final class Verdict {
  private final StudyStatistics statistics;
  private final Experiment experiment;
  private final Summary named;
  private final int candidates;

  /** On one of {@link StudyStatistics#rankings}. */
  public Verdict(StudyStatistics statistics, List<Summary> ranking) {
    this.statistics = statistics;
    experiment = statistics.experiment();
    List<Summary> rivals =
        ranking.stream()
            .filter(summary -> !summary.arm().isOracle() && !summary.isBaseline())
            .collect(Collectors.toList());
    candidates = rivals.size();
    // Savings compare only under one solver: take the solver that ranks highest.
    named =
        rivals.stream()
            .filter(summary -> summary.arm().solver().equals(rivals.get(0).arm().solver()))
            .max(
                Comparator.comparingInt(this::standing)
                    .thenComparingDouble(
                        summary ->
                            isClear(summary.saving())
                                ? summary.saving().spent().value()
                                : summary.saving().ssimGain().value()))
            .orElse(ranking.get(0));
  }

  /**
   * The best arm that an instrument could run, the baseline aside; without one, the best of all.
   */
  public Summary named() {
    return named;
  }

  /** How many arms it was picked from. */
  public int candidates() {
    return candidates;
  }

  /** Whether the finding states the named arm's saving, rather than that the runs cannot tell. */
  public boolean statesSaving() {
    return candidates > 0 && isClear(named.saving());
  }

  /** The saving in rays, or else the gain in SSIM, with an interval that allows for the pick. */
  public Interval interval() {
    return (statesSaving() ? named.saving().spent() : named.saving().ssimGain())
        .asBestOf(Math.max(1, candidates));
  }

  /** That interval as it is printed; empty if there is none. */
  public String range() {
    return statesSaving() ? percentRange(interval()) : ssimRange(interval());
  }

  /** A few sentences. Every number in them stands in the tables too. */
  public String text() {
    if (statesSaving()) {
      return saving();
    }
    String outcome =
        named.arm().label()
            + " reaches "
            + experiment.quality().score.heading
            + " "
            + Numbers.rounded(
                named.last(experiment.quality()).mean(), experiment.quality().score.decimals)
            + " with "
            + experiment.budget()
            + " "
            + experiment.unit();
    if (candidates == 0) {
      return outcome + ".";
    }
    double gain = interval().value();
    return outcome
        + ", "
        + Numbers.rounded(Math.abs(gain), 3)
        + (gain < 0 ? " below " : " above ")
        + baseline()
        + sureness("gain")
        + ". These runs cannot tell a saving: "
        + obstacle();
  }

  /** A share as a percentage, marked where it is only a bound. */
  public static String percent(Saving saving, double share) {
    boolean plain = saving.bound() == Saving.Bound.EXACT || Double.isNaN(share);
    return (plain ? "" : Names.key(saving.bound()).replace('-', ' ') + " ") + percent(share);
  }

  /** An interval of shares as percentages; empty if there is none. */
  public static String percentRange(Interval shares) {
    return Double.isNaN(shares.low())
        ? ""
        : percent(shares.low()) + " to " + percent(shares.high());
  }

  /** An interval of SSIM; empty if there is none. */
  public static String ssimRange(Interval gain) {
    return Double.isNaN(gain.low())
        ? ""
        : Numbers.rounded(gain.low(), 3) + " to " + Numbers.rounded(gain.high(), 3);
  }

  private String saving() {
    Saving saving = named.saving();
    double rays = saving.spent().value();
    String spent = experiment.isAboutDose() ? "dose" : "rays";
    String level =
        experiment.quality().score.heading
            + " "
            + Numbers.rounded(saving.level(), experiment.quality().score.decimals);
    String finding =
        rays > 0
            ? named.arm().label()
                + " saves "
                + percent(saving, rays)
                + " of the "
                + spent
                + " that "
                + baseline()
                + " needs for "
                + level
            : "No policy saves "
                + spent
                + " against "
                + baseline()
                + ": for "
                + level
                + ", "
                + named.arm().label()
                + " needs "
                + size(rays)
                + " more";
    double dose = saving.dose().value();
    return finding
        + sureness("saving")
        + "."
        + (Double.isNaN(dose) || experiment.isAboutDose()
            ? ""
            : " At that "
                + experiment.quality().score.heading
                + " its absorbed dose is "
                + size(dose)
                + (dose < 0 ? " higher." : " lower."))
        + (saving.images() < statistics.titles().size()
            ? " Only " + saving.images() + " of the images tell a saving."
            : "")
        + (saving.curvesCross() ? " The curves cross, so another target may reverse this." : "");
  }

  /** A bound on a saving is the opposite bound on an excess. */
  private String size(double share) {
    Saving.Bound bound = named.saving().bound();
    boolean flips = share < 0 && (bound == Saving.Bound.AT_LEAST || bound == Saving.Bound.AT_MOST);
    return flips
        ? (bound == Saving.Bound.AT_LEAST ? "at most " : "at least ")
            + percent(share).replace("-", "")
        : percent(named.saving(), share).replace("-", "");
  }

  private String sureness(String quantity) {
    Interval interval = interval();
    if (Double.isNaN(interval.low())) {
      return " (no independent repeats, so no confidence interval"
          + (experiment.trials() == 1 ? ": raise trials)" : ")");
    }
    return " ("
        + quantity
        + "'s 95% CI "
        + range()
        + (candidates > 1 ? " as the best of " + candidates : "")
        + (interval.low() <= 0 && interval.high() >= 0 ? ", so this may be chance)" : ")");
  }

  private String obstacle() {
    if (experiment.checkpoints().length == 1) {
      return "that needs more than one checkpoint.";
    }
    if (named.saving().images() > 0) {
      return "the curves cross, so it depends on the quality wanted. Set target.";
    }
    if (experiment.target().isPresent()) {
      return named.saving().reached() > 0
          ? "both hold the target from the first checkpoint. Raise target, or score earlier."
          : "neither reaches the target. Raise rays or lower target.";
    }
    return "a curve has barely begun to rise, or is flat from the first checkpoint on. Change rays or checkpoints.";
  }

  /** A clear saving, then a lead that no saving expresses, then a clear loss, then the rest. */
  private int standing(Summary summary) {
    Saving saving = summary.saving();
    return isClear(saving)
        ? (saving.spent().value() > 0 ? 3 : 1)
        : saving.areaGain() > 0 || saving.ssimGain().value() > 0 ? 2 : 0;
  }

  private boolean isClear(Saving saving) {
    return saving.images() > 0 && (experiment.target().isPresent() || !saving.curvesCross());
  }

  private String baseline() {
    return experiment.baselineOf(named.arm()).label();
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? "" : Math.round(100 * share) + "%";
  }
}
