package org.saverct.metric;

/**
 * SSIM inside the object, which air cannot raise. It is read off the whole image's, so it follows
 * that.
 */
public final class ObjectSsim extends Score {
  public ObjectSsim() {
    super("object_ssim", "object SSIM", 3, Need.NOTHING);
  }

  @Override
  public double of(ScoredScan scan) {
    return scan.whole.partSsim();
  }
}
