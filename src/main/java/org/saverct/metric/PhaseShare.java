package org.saverct.metric;

/** The share of the object below the threshold, such as its porosity. */
public final class PhaseShare extends Score {
  public PhaseShare() {
    super("phase_share", "phase share", 4, Need.THRESHOLD);
  }

  @Override
  public double of(ScoredScan scan) {
    return scan.truth.phaseShare(scan.image);
  }
}
