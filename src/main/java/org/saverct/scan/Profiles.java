package org.saverct.scan;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Operations on the values along a detector, NaN where nothing was measured. */
public final class Profiles {
  private static final double DENSEST_AIR = 0.15;

  private Profiles() {}

  /** A copy with each gap bridged by a straight line, falling to 0 just beyond the ends. */
  public static double[] filled(double[] profile) {
    double[] filled = profile.clone();
    int before = -1;
    for (int after = 0; after <= filled.length; after++) {
      if (after == filled.length || !Double.isNaN(filled[after])) {
        double left = before < 0 ? 0 : filled[before];
        double right = after == filled.length ? 0 : filled[after];
        for (int i = before + 1; i < after; i++) {
          filled[i] = left + (right - left) * (i - before) / (after - before);
        }
        before = after;
      }
    }
    return filled;
  }

  static Moments moments(double[] values) {
    Moments moments = new Moments();
    Arrays.stream(values).forEach(moments::add);
    return moments;
  }

  /** NaN if there is no value. */
  static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][];
    Arrays.setAll(columns, column -> Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
    return columns;
  }

  /** The median over all views of the outer twentieth of the detector, on its left or right. */
  static double edge(double[][] views, boolean right) {
    return median(edgeValues(views, right));
  }

  /** Whether an end of the detector is too dense, against its middle, to be air. */
  static boolean edgesShowObject(double[][] views) {
    return Math.max(edge(views, false), edge(views, true)) > DENSEST_AIR * middle(views);
  }

  static DoubleStream edgeValues(double[][] views, boolean right) {
    int width = views[0].length;
    int band = Math.max(1, width / 20);
    return Arrays.stream(views)
        .flatMapToDouble(
            view -> Arrays.stream(view, right ? width - band : 0, right ? width : band));
  }

  /** The mean over all views of the middle half of the detector. */
  static double middle(double[][] views) {
    int width = views[0].length;
    return moments(
            Arrays.stream(views)
                .flatMapToDouble(view -> Arrays.stream(view, width / 4, width - width / 4))
                .toArray())
        .mean();
  }

  /**
   * Averages the measured values by area into fewer positions, so that a dead one does not spread.
   */
  static double[] binned(double[] profile, int size) {
    double pitch = profile.length / (double) size;
    double[] bins = new double[size];
    for (int bin = 0; bin < size; bin++) {
      double sum = 0;
      double covered = 0;
      for (int i = (int) (bin * pitch); i < Math.min(profile.length, (bin + 1) * pitch); i++) {
        double overlap = Math.min(i + 1, (bin + 1) * pitch) - Math.max(i, bin * pitch);
        if (overlap > 1e-9 && !Double.isNaN(profile[i])) {
          sum += overlap * profile[i];
          covered += overlap;
        }
      }
      bins[bin] = sum / covered;
    }
    return bins;
  }
}
