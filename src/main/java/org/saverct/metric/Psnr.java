package org.saverct.metric;

/** The peak signal-to-noise ratio. */
public final class Psnr extends Score {
  public Psnr(Need need) {
    super("psnr", "PSNR (dB)", 1, need);
  }

  @Override
  public double of(ScoredScan scan) {
    return scan.scorer(need).psnr(scan.image);
  }
}
