package org.saverct.metric;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.OptionalDouble;
import org.saverct.base.BadInputException;
import org.saverct.base.Numbers;
import org.saverct.phantom.Units;

/** The value that parts two phases, such as pores and solid. */
public final class Threshold {
  /** The one that parts the values best (Otsu, IEEE Trans. SMC 1979). */
  public static final Threshold AUTO = new Threshold(OptionalDouble.empty());

  private static final int BINS = 256;

  private final OptionalDouble value;

  private Threshold(OptionalDouble value) {
    this.value = value;
  }

  /** In the units of the input, or of a measured scan's reconstruction. */
  public static Threshold at(double value) {
    return new Threshold(OptionalDouble.of(Numbers.within("threshold", value, -1e30, 1e30)));
  }

  /** As a density, among these. Refuses one that parts nothing. */
  public double among(double[] densities, Units units) {
    DoubleSummaryStatistics range = Arrays.stream(densities).summaryStatistics();
    if (!value.isPresent()) {
      return best(densities, range.getMin(), (range.getMax() - range.getMin()) / BINS);
    }
    double density = (value.getAsDouble() - units.offset()) / units.scale();
    if (!(density > range.getMin() && density < range.getMax())) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "threshold=%s parts nothing: the image runs from %.4g to %.4g. Give a value between two phases, or auto.",
              Numbers.text(value.getAsDouble()),
              units.toInput(range.getMin()),
              units.toInput(range.getMax())));
    }
    return density;
  }

  /** Halfway between the means of the two classes that lie farthest apart for their sizes. */
  private static double best(double[] values, double least, double width) {
    double[] counts = new double[BINS];
    double[] sums = new double[BINS];
    for (double each : values) {
      int bin = Math.min(BINS - 1, (int) ((each - least) / width));
      counts[bin]++;
      sums[bin] += each;
    }
    for (int bin = 1; bin < BINS; bin++) {
      counts[bin] += counts[bin - 1];
      sums[bin] += sums[bin - 1];
    }
    double widest = 0;
    double best = least;
    for (int bin = 0; counts[bin] < values.length; bin++) {
      double below = sums[bin] / counts[bin];
      double above = (sums[BINS - 1] - sums[bin]) / (values.length - counts[bin]);
      double between =
          counts[bin] * (values.length - counts[bin]) * (above - below) * (above - below);
      best = between > widest ? (below + above) / 2 : best;
      widest = Math.max(widest, between);
    }
    return best;
  }
}
