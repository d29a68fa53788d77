package org.saverct.experiment;

/** What a report shows of a run. */
public final class Exhibit {
  final Picture truth;
  final Picture reconstruction;
  final Picture angleMap;
  final double[] raysPerView;
  final double[] trueVariance;

  Exhibit(
      Picture truth,
      Picture reconstruction,
      Picture angleMap,
      double[] raysPerView,
      double[] trueVariance) {
    this.truth = truth;
    this.reconstruction = reconstruction;
    this.angleMap = angleMap;
    this.raysPerView = raysPerView;
    this.trueVariance = trueVariance;
  }

  /** The truth, or a replay's reference, as density. */
  public Picture truth() {
    return truth;
  }

  /** The image at the full budget, on the truth's scale. */
  public Picture reconstruction() {
    return reconstruction;
  }

  /** A row per angle and a column per position: the round of that ray, from 1, or 0. */
  public Picture angleMap() {
    return angleMap;
  }

  /** How many rays each view got. */
  public double[] raysPerView() {
    return raysPerView.clone();
  }

  /** The variance of each view's full projection. */
  public double[] trueVariance() {
    return trueVariance.clone();
  }
}
