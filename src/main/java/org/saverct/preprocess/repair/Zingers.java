package org.saverct.preprocess.repair;

import java.util.concurrent.atomic.AtomicLong;
import org.saverct.preprocess.sample.Bands;
import org.saverct.preprocess.sample.NoiseLevel;
import org.saverct.preprocess.sample.Profiles;
import org.saverct.scan.Projections;

/**
 * Replaces single pixels that are far too bright, against both sides and both neighboring views.
 */
public final class Zingers implements Projections {
  private static final double DEVIATIONS = 6;

  /** Of the object's contrast: the least that one stands out by. */
  private static final double LEAST_JUMP = 0.1;

  private final Projections source;
  private final Bands shape;
  private final boolean counted;
  private final double noise;
  private final double least;
  private final AtomicLong found = new AtomicLong();

  /** The noise of {@code counted} rays grows with the line integral. */
  private Zingers(Projections source, RepairedViews scan) {
    this.source = source;
    shape = scan.bands;
    counted = scan.counted;
    scan.beforeSurvey.add(() -> found.set(0));
    scan.afterSurvey.add(() -> note(scan));
    double[][] sinogram = shape.liveliestRow(source);
    noise = NoiseLevel.of(sinogram, this::growth);
    least =
        (counted ? LEAST_JUMP : 3 * LEAST_JUMP)
            * (Profiles.quantile(Profiles.sample(sinogram), 0.95)
                - Profiles.quantile(Profiles.sample(sinogram), 0.05));
  }

  /** They are counted in the views of the survey. */
  public static void repair(RepairedViews scan) {
    scan.mend(source -> new Zingers(source, scan));
  }

  private void note(RepairedViews scan) {
    if (found.get() > 0) {
      scan.notes.add(
          found
              + " zingers were replaced"
              + (scan.survey.views < shape.views
                  ? " in a sample of "
                      + scan.survey.views
                      + " views, and so are those in the others."
                  : "."));
    }
  }

  @Override
  public double[] rows(int view, int top, int count) {
    double[] values = source.rows(view, top, count);
    int width = shape.columns;
    for (int row = 0; row < count && width > 4; row++) {
      for (int column = 0, at = row * width; column < width; column++, at++) {
        // Two pixels on each side, so that a pair is found too; at an edge, those on the other
        // side.
        int left = column < 2 ? -2 : 1;
        int right = column >= width - 2 ? -2 : 1;
        if (values[at] + least < values[at - left] || values[at] + least < values[at + right]) {
          inspect(values, at, left, right, view, top + row, column);
        }
      }
    }
    return values;
  }

  private void inspect(
      double[] values, int at, int left, int right, int view, int row, int column) {
    double before = higher(values[at - left], values[at - left - Integer.signum(left)]);
    double after = higher(values[at + right], values[at + right + Integer.signum(right)]);
    double around = Math.min(before, after);
    double threshold = Math.max(least, DEVIATIONS * noise * growth(around));
    if (!(values[at] + threshold < around)) {
      return;
    }
    for (int other : new int[] {view - 1, view + 1}) {
      if (other >= 0
          && other < shape.views
          && source.rows(other, row, 1)[column] < values[at] + threshold / 2
          && !(values[at] < -threshold)) {
        return;
      }
    }
    values[at] = (before + after) / 2;
    found.incrementAndGet();
  }

  private double growth(double integral) {
    return counted ? Math.exp(integral / 2) : 1;
  }

  /** The nearer one, unless it is far too bright itself or missing. */
  private double higher(double near, double far) {
    return near + least >= far || Double.isNaN(far) ? near : far;
  }
}
