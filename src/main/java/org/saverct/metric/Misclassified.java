package org.saverct.metric;

/** The share of the field of view on the wrong side of the threshold. */
public final class Misclassified extends Score {
  public Misclassified() {
    super("misclassified", "misclassified", 4, Need.THRESHOLD);
  }

  @Override
  public double of(ScoredScan scan) {
    return scan.truth.misclassified(scan.image, scan.truth.field);
  }
}
