package org.saverct.metric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.saverct.scan.Moments;

/**
 * An estimate with its 95% confidence interval. Bounds are NaN from one sample or identical ones,
 * all of it from none.
 */
public final class Interval {
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  private final double value;
  private final double low;
  private final double high;

  private Interval(double value, double low, double high) {
    this.value = value;
    this.low = low;
    this.high = high;
  }

  /** The mean of independent samples, with Student's interval. */
  public static Interval ofMean(Moments samples) {
    int count = samples.count();
    double reach =
        count < 2 || samples.deviation() == 0
            ? Double.NaN
            : QUANTILES.computeIfAbsent(count, Interval::quantile)
                * samples.deviation()
                / Math.sqrt(count);
    return new Interval(samples.mean(), samples.mean() - reach, samples.mean() + reach);
  }

  /** The same on another scale; the function must be monotonic. */
  public Interval map(DoubleUnaryOperator function) {
    double one = function.applyAsDouble(low);
    double other = function.applyAsDouble(high);
    return new Interval(function.applyAsDouble(value), Math.min(one, other), Math.max(one, other));
  }

  /** The estimate. */
  public double value() {
    return value;
  }

  /** The lower bound. */
  public double low() {
    return low;
  }

  /** The upper bound. */
  public double high() {
    return high;
  }

  private static double quantile(int samples) {
    // No generator, as nothing is sampled. Rounding hides last-digit differences between machines.
    return Math.rint(1e6 * new TDistribution(null, samples - 1).inverseCumulativeProbability(0.975))
        / 1e6;
  }
}
