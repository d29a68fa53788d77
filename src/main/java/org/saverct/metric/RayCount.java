package org.saverct.metric;

/** The rays that a dose has bought. */
public final class RayCount extends Score {
  public RayCount() {
    super("rays", "rays", 0, Need.DOSE_BUDGET);
  }

  @Override
  public double of(ScoredScan scan) {
    return scan.rounds;
  }
}
