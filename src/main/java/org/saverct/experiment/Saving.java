package org.saverct.experiment;

import java.util.OptionalDouble;
import org.saverct.metric.Curve;
import org.saverct.metric.Interval;
import org.saverct.scan.Moments;

/**
 * What an arm needs to reach the target SSIM, against its baseline in the same trials. A saving is
 * one minus the geometric mean of the paired ratios. A side that misses the target counts as
 * needing its whole budget, which makes the saving a bound; pairs in which both miss say nothing
 * and are left out.
 */
public final class Saving {
  /** How to read a saving. */
  public enum Bound {
    /** Both sides reached the target in every pair counted. */
    EXACT,
    /** The baseline sometimes missed it. */
    AT_LEAST,
    /** This arm sometimes missed it. */
    AT_MOST,
    /** Each sometimes did. */
    ROUGHLY
  }

  private final Experiment experiment;
  private final int[] checkpoints;
  private final Moments level = new Moments();
  private final Moments reached = new Moments();
  private final Moments raysNeeded = new Moments();
  private final Moments doseNeeded = new Moments();
  private final Moments logRayRatio = new Moments();
  private final Moments logDoseRatio = new Moments();
  private final Moments ssimGain = new Moments();
  private boolean missed;
  private boolean baselineMissed;

  Saving(Experiment experiment) {
    this.experiment = experiment;
    checkpoints = experiment.checkpoints();
  }

  /** The mean SSIM at which the two were compared. */
  public double level() {
    return level.mean();
  }

  /** The share of trials in which this arm reached it. */
  public double reached() {
    return reached.mean();
  }

  /** The mean rays needed in those trials; NaN if there were none, or only one checkpoint. */
  public double raysNeeded() {
    return raysNeeded.mean();
  }

  /** The mean absorbed dose needed in those trials. */
  public double doseNeeded() {
    return doseNeeded.mean();
  }

  /**
   * The share of the baseline's rays that is saved; negative if more are needed, NaN if unknown.
   */
  public Interval rays() {
    return saved(logRayRatio);
  }

  /** The share of the baseline's absorbed dose that is saved. */
  public Interval dose() {
    return saved(logDoseRatio);
  }

  /** The paired difference in SSIM at the full budget. */
  public Interval ssimGain() {
    return Interval.ofMean(ssimGain);
  }

  /** How many samples the savings rest on. */
  public int pairs() {
    return logRayRatio.count();
  }

  /** Whether the savings are bounds. */
  public Bound bound() {
    if (missed) {
      return baselineMissed ? Bound.ROUGHLY : Bound.AT_MOST;
    }
    return baselineMissed ? Bound.AT_LEAST : Bound.EXACT;
  }

  void addTrial(Run run, Run baseline) {
    Curve ours = curve(run, experiment.quality());
    Curve theirs = curve(baseline, experiment.quality());
    double goal = experiment.target().orElse(Math.min(ours.last(), theirs.last()));
    OptionalDouble rays = raysFor(ours, goal);
    OptionalDouble baselineRays = raysFor(theirs, goal);
    level.add(goal);
    reached.add(rays.isPresent() ? 1 : 0);
    ssimGain.add(ours.last() - theirs.last());
    if (checkpoints.length == 1 || !(rays.isPresent() || baselineRays.isPresent())) {
      return;
    }
    double spent = rays.orElse(experiment.budget());
    double baselineSpent = baselineRays.orElse(experiment.budget());
    double dose = curve(run, Metric.DOSE).at(spent);
    double baselineDose = curve(baseline, Metric.DOSE).at(baselineSpent);
    if (rays.isPresent()) {
      raysNeeded.add(spent);
      doseNeeded.add(dose);
    }
    logRayRatio.add(StrictMath.log(spent / baselineSpent));
    if (dose > 0 && baselineDose > 0) {
      logDoseRatio.add(StrictMath.log(dose / baselineDose));
    }
    missed |= !rays.isPresent();
    baselineMissed |= !baselineRays.isPresent();
  }

  void addSubject(Saving subject) {
    level.add(subject.level());
    reached.add(subject.reached());
    raysNeeded.add(subject.raysNeeded());
    doseNeeded.add(subject.doseNeeded());
    logRayRatio.add(subject.logRayRatio.mean());
    logDoseRatio.add(subject.logDoseRatio.mean());
    ssimGain.add(subject.ssimGain.mean());
    missed |= subject.missed;
    baselineMissed |= subject.baselineMissed;
  }

  /**
   * The side that sets a matched target took its whole budget. Its earlier scores may be higher, as
   * SSIM can rate a blank image above a streaky one, and must not pass for a saving.
   */
  private OptionalDouble raysFor(Curve curve, double goal) {
    return !experiment.target().isPresent() && curve.last() == goal
        ? OptionalDouble.of(experiment.budget())
        : curve.raysToHold(goal);
  }

  private Curve curve(Run run, Metric metric) {
    return new Curve(checkpoints, run.scores.get(metric));
  }

  private static Interval saved(Moments logRatios) {
    return Interval.ofMean(logRatios).map(logRatio -> 1 - StrictMath.exp(logRatio));
  }
}
