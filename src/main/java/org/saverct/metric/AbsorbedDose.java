package org.saverct.metric;

/** Whole rays absorbed. */
public final class AbsorbedDose extends Score {
  public AbsorbedDose() {
    super("dose", "dose", 0, Need.NOTHING);
  }

  @Override
  public double of(ScoredScan scan) {
    return scan.dose;
  }
}
