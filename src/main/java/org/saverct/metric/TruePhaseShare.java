package org.saverct.metric;

/** The share of the object that truly lies below the threshold. */
public final class TruePhaseShare extends Score {
  public TruePhaseShare() {
    super("true_phase_share", "true share", 4, Need.THRESHOLD);
  }

  @Override
  public double of(ScoredScan scan) {
    return scan.truth.phaseShare(scan.truth.image);
  }
}
