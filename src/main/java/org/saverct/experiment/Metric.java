package org.saverct.experiment;

import org.saverct.metric.AbsorbedDose;
import org.saverct.metric.Accuracy;
import org.saverct.metric.Misclassified;
import org.saverct.metric.ObjectPsnr;
import org.saverct.metric.ObjectSsim;
import org.saverct.metric.PhaseShare;
import org.saverct.metric.PredictionError;
import org.saverct.metric.Psnr;
import org.saverct.metric.RayCount;
import org.saverct.metric.Score;
import org.saverct.metric.Ssim;
import org.saverct.metric.TruePhaseShare;

/** The list of the scores. Tables hold them in this order, so a new one goes last. */
public enum Metric {
  SSIM(new Ssim(Score.Need.NOTHING)),
  PSNR(new Psnr(Score.Need.NOTHING)),
  DOSE(new AbsorbedDose()),
  ROI_SSIM(new Ssim(Score.Need.REGION)),
  ROI_PSNR(new Psnr(Score.Need.REGION)),
  PREDICTION_ERROR(new PredictionError()),
  RAYS(new RayCount()),
  OBJECT_SSIM(new ObjectSsim()),
  OBJECT_PSNR(new ObjectPsnr()),
  MISCLASSIFIED(new Misclassified()),
  ACCURACY(new Accuracy()),
  PHASE_SHARE(new PhaseShare()),
  TRUE_PHASE_SHARE(new TruePhaseShare());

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

  /** Whether it came after format 1. Those follow all else in a saved run and in a table's row. */
  public boolean isAddition() {
    return compareTo(RAYS) > 0;
  }
}
