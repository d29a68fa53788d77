package org.saverct.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.metric.Interval;

/** The finding in words: which policy, how much it saves, and how sure that is. */
public final class Verdict {
  private Verdict() {}

  /** Of a ranking, the best arm that an instrument could run, the baseline aside. */
  public static Optional<Summary> challenger(List<Summary> ranking) {
    Optional<Summary> first = ranking.stream().filter(Verdict::competes).findFirst();
    // Savings compare only under one solver: take the solver that ranks highest.
    return first.flatMap(
        best ->
            ranking.stream()
                .filter(
                    summary ->
                        competes(summary) && summary.arm().solverIndex == best.arm().solverIndex)
                .max(
                    Comparator.comparingDouble(
                        summary ->
                            summary.saving().pairs() > 0
                                ? summary.saving().rays().value()
                                : -Double.MAX_VALUE)));
  }

  /** A sentence or two on one of {@link Findings#rankings}. */
  public static String of(Findings findings, List<Summary> ranking) {
    Experiment experiment = findings.experiment();
    String ssim = experiment.quality() == Metric.SSIM ? "SSIM" : "region SSIM";
    Optional<Summary> challenger = challenger(ranking);
    Summary best = challenger.orElse(ranking.get(0));
    String outcome =
        best.arm().label()
            + " reaches "
            + ssim
            + " "
            + Numbers.rounded(best.last(experiment.quality()).mean(), 3)
            + " with "
            + experiment.budget()
            + " rays";
    if (!challenger.isPresent()) {
      return outcome + ".";
    }
    Saving saving = best.saving();
    String baseline = experiment.baselineOf(best.arm()).label();
    String samples = findings.titles().size() > 1 ? " images" : " paired trials";
    if (saving.pairs() == 0) {
      Interval gain = saving.ssimGain();
      String interval =
          Double.isNaN(gain.low())
              ? ""
              : " (95% CI "
                  + Numbers.rounded(gain.low(), 3)
                  + " to "
                  + Numbers.rounded(gain.high(), 3)
                  + ")";
      return outcome
          + ", "
          + Numbers.rounded(Math.abs(gain.value()), 3)
          + (gain.value() < 0 ? " below " : " above ")
          + baseline
          + interval
          + ". "
          + (experiment.checkpoints().length == 1
              ? "A saving in rays needs more than one checkpoint."
              : "Neither reaches the target: raise rays or lower target.");
    }
    Interval rays = saving.rays();
    String level = ssim + " " + Numbers.rounded(saving.level(), 3);
    String finding =
        rays.value() > 0
            ? best.arm().label()
                + " saves "
                + percent(saving, rays.value())
                + " of the rays that "
                + baseline
                + " needs for "
                + level
            : "No policy saves rays against "
                + baseline
                + " at "
                + level
                + "; the nearest, "
                + best.arm().label()
                + ", needs "
                + percent(-rays.value())
                + " more";
    String sureness =
        Double.isNaN(rays.low())
            ? " (no independent repeats, so no confidence interval)"
            : " (saving's 95% CI "
                + range(rays)
                + " over "
                + saving.pairs()
                + samples
                + (rays.low() <= 0 && rays.high() >= 0 ? ", so this may be chance)" : ")");
    double dose = saving.dose().value();
    return finding
        + sureness
        + "."
        + (Double.isNaN(dose)
            ? ""
            : " Its absorbed dose is "
                + percent(Math.abs(dose))
                + (dose < 0 ? " higher." : " lower."));
  }

  /** A share as a percentage, marked where it is only a bound. */
  public static String percent(Saving saving, double share) {
    boolean plain = saving.bound() == Saving.Bound.EXACT || Double.isNaN(share);
    return (plain ? "" : Names.key(saving.bound()).replace('-', ' ') + " ") + percent(share);
  }

  /** An interval of shares as percentages; empty if there is none. */
  public static String range(Interval shares) {
    return Double.isNaN(shares.low())
        ? ""
        : percent(shares.low()) + " to " + percent(shares.high());
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? "" : Math.round(100 * share) + "%";
  }

  private static boolean competes(Summary summary) {
    return !summary.arm().isOracle() && !summary.isBaseline();
  }
}
