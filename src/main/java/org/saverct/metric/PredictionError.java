package org.saverct.metric;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How far an image misses the measured rays that it was not made from. It needs no truth. */
public final class PredictionError extends Score {
  public PredictionError() {
    super("prediction_error", "undrawn error", 3, Need.REPLAY);
  }

  @Override
  public double of(ScoredScan scan) {
    BitSet known = scan.exact.missing();
    IntStream.of(scan.data.rays(scan.rounds)).forEach(known::set);
    int[] left =
        IntStream.range(0, scan.data.geometry().rays()).filter(ray -> !known.get(ray)).toArray();
    return of(scan.prediction.apply(left), i -> scan.exact.value(left[i]));
  }

  /** The RMS error of some predictions, over the RMS of what was measured for each. */
  public static double of(double[] predicted, IntToDoubleFunction measured) {
    double errors = 0;
    double values = 0;
    for (int i = 0; i < predicted.length; i++) {
      double value = measured.applyAsDouble(i);
      errors += (predicted[i] - value) * (predicted[i] - value);
      values += value * value;
    }
    return Math.sqrt(errors / values);
  }
}
