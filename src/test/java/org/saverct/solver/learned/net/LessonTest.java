package org.saverct.solver.learned.net;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LessonTest {
  private final Random random = new Random(1);
  private final float[] parameters = Samples.parameters(random);
  private final Lesson lesson = new Lesson();

  @Test
  void gradientsAgreeWithFiniteDifferences() {
    for (Patch patch : lesson.patches) {
      Samples.fill(patch.slices, random);
      Samples.fill(new float[][] {patch.correction}, random);
    }
    loss(parameters);
    float[] gradient = lesson.gradient.clone();
    for (Layer layer : Layer.ALL) {
      assertSlope(gradient, layer.weightsAt, layer.biasesAt);
      assertSlope(gradient, layer.biasesAt, layer.biasesAt + layer.outputs);
    }
  }

  /** Along the gradient with its entries scaled at random, where rounding matters least. */
  private void assertSlope(float[] gradient, int from, int to) {
    double squares = 0;
    for (int i = from; i < to; i++) {
      squares += gradient[i] * gradient[i];
    }
    float[] ahead = parameters.clone();
    float[] behind = parameters.clone();
    double predicted = 0;
    for (int i = from; i < to; i++) {
      float step = (float) (2e-3 * random.nextDouble() * gradient[i] / Math.sqrt(squares));
      ahead[i] += step;
      behind[i] -= step;
      predicted += gradient[i] * (ahead[i] - behind[i]);
    }
    assertEquals(1, (loss(ahead) - loss(behind)) / predicted, 5e-3, "parameters from " + from);
  }

  private double loss(float[] at) {
    return lesson.study(at, Filters.of(at, false), Filters.of(at, true));
  }
}
