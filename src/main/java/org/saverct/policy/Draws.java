package org.saverct.policy;

import java.util.Arrays;
import java.util.Random;
import org.saverct.scan.Measurements;

/** Random choices of a view. */
final class Draws {
  private Draws() {}

  /** Every open ray is equally likely. */
  static Chooser uniformRays(ScanPlan plan, PositionQueues queues) {
    Random random = plan.random("draws");
    double[] open = new double[plan.geometry().views()];
    return soFar -> {
      Arrays.setAll(open, soFar::openIn);
      return queues.take(soFar, weighted(open, random), 1);
    };
  }

  /** Views are drawn by the annealed softmax of their robustly scaled variance. */
  static Chooser softmax(ScanPlan plan, PositionQueues queues, Variances variances) {
    return new SoftmaxChooser(plan, queues, variances);
  }

  /** An index, with probability in proportion to its weight. */
  static int weighted(double[] weights, Random random) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double left = random.nextDouble() * total;
    int chosen = -1;
    for (int i = 0; i < weights.length && left >= 0; i++) {
      if (weights[i] > 0) {
        chosen = i;
        left -= weights[i];
      }
    }
    return chosen;
  }

  /** What a policy believes about the variance of each view. */
  @FunctionalInterface
  interface Variances {
    double[] given(Measurements soFar);
  }
}
