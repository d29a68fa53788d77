package org.saverct.experiment;

import org.saverct.metric.AbsorbedDose;
import org.saverct.metric.PredictionError;
import org.saverct.metric.Psnr;
import org.saverct.metric.RayCount;
import org.saverct.metric.Score;
import org.saverct.metric.Ssim;

/** The list of the scores. Saved runs hold them in this order, so a new one goes last. */
public enum Metric {
  SSIM(new Ssim(Score.Need.NOTHING)),
  PSNR(new Psnr(Score.Need.NOTHING)),
  DOSE(new AbsorbedDose()),
  ROI_SSIM(new Ssim(Score.Need.REGION)),
  ROI_PSNR(new Psnr(Score.Need.REGION)),
  PREDICTION_ERROR(new PredictionError()),
  RAYS(new RayCount());

  /** How it is taken and named. */
  @SuppressWarnings("ImmutableEnumChecker") // Scores hold no state.
  public final Score score;

  Metric(Score score) {
    this.score = score;
  }

  /** Its name in tables. */
  public String column() {
    return score.column;
  }
}
