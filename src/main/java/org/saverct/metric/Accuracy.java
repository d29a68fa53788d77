package org.saverct.metric;

/**
 * The share on the right side of the threshold, of the region if there is one. Savings need a score
 * that rises.
 */
public final class Accuracy extends Score {
  public Accuracy() {
    super("accuracy", "accuracy", 4, Need.THRESHOLD);
  }

  @Override
  public double of(ScoredScan scan) {
    return 1 - scan.truth.misclassified(scan.image, scan.truth.region.orElse(scan.truth.field));
  }
}
