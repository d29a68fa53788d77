package org.saverct.solver.learned.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saverct.base.Progress;
import org.saverct.base.Workers;

class TrainingTest {
  private static final int SIZE = 32;
  private static final float NOISE = 0.5f;

  private final Random random = new Random(1);

  @Test
  void aShortTrainingLowersTheErrorOnAnotherObject() {
    float[] seen = disk(13, 17, 9);
    float[][] targets = noisy(seen, 8);
    targets[0] = null;
    Example example = Samples.example(noisy(seen, 8), targets, SIZE, SIZE);
    float[] unseen = disk(18, 12, 7);
    float[] cleaned =
        learn(example, 30, 1, 2).clean(noisy(unseen, Network.SLICES), SIZE, SIZE, Workers.serial());
    double squares = 0;
    for (int i = 0; i < cleaned.length; i++) {
      squares += Math.pow(cleaned[i] - unseen[i], 2);
    }
    double error = Math.sqrt(squares / cleaned.length);
    assertTrue(error < NOISE / 2, "error " + error);
  }

  @Test
  void theSeedDecidesTheWeightsAndTheThreadsDoNot() {
    Example example = noise(3, 61, 50);
    float[][] serial = Samples.values(learn(example, 4, 1, 1));
    assertArrayEquals(serial, Samples.values(learn(example, 4, 1, 3)));
    assertFalse(Arrays.deepEquals(serial, Samples.values(learn(example, 4, 2, 3))));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 25, 7"})
  void tinyExamplesGiveFiniteWeights(int depth, int width, int height) {
    Network.of(learn(noise(depth, width, height), 2, 1, 2).tensors());
  }

  @Test
  void withNothingToLearnTheNetworkChangesNothing() {
    float[][] air = new float[1][4];
    List<Example> examples = List.of(Samples.example(air, air, 2, 2));
    Network network = Training.learn(examples, 0, 2, 1, Workers.serial(), done -> {});
    float[][] slices = Samples.noise(Network.SLICES, 12, random);
    assertArrayEquals(slices[2], network.clean(slices, 4, 3, Workers.serial()));
  }

  @Test
  void reportsEachStepAndStopsWhenCancelled() {
    List<Double> shares = new ArrayList<>();
    Progress twoSteps =
        new Progress() {
          @Override
          public void advanced(double fraction) {}

          @Override
          public boolean cancelled() {
            return shares.size() == 2;
          }
        };
    List<Example> examples = List.of(noise(1, 8, 8));
    assertThrows(
        CancellationException.class,
        () -> Training.learn(examples, 1, 100, 1, new Workers(1, twoSteps), shares::add));
    assertEquals(List.of(0.01, 0.02), shares);
  }

  @Test
  void badExamplesAreRefused() {
    float[][] plane = new float[1][4];
    Class<IllegalArgumentException> refusal = IllegalArgumentException.class;
    assertThrows(refusal, () -> Samples.example(plane, plane, 2, 3));
    assertThrows(refusal, () -> Samples.example(plane, new float[2][4], 2, 2));
    assertThrows(refusal, () -> Samples.example(plane, new float[1][], 2, 2));
    assertThrows(refusal, () -> new Example(plane, plane, 2, 2, new boolean[4]));
    float[][] spoiled = {{0, Float.NaN, 0, 0}};
    assertThrows(refusal, () -> learn(Samples.example(plane, spoiled, 2, 2), 1, 1, 1));
    assertThrows(refusal, () -> Training.learn(List.of(), 1, 1, 1, Workers.serial(), done -> {}));
  }

  private static Network learn(Example example, int steps, long seed, int threads) {
    return Training.learn(
        List.of(example), 1, steps, seed, new Workers(threads, Progress.NONE), done -> {});
  }

  private Example noise(int depth, int width, int height) {
    int pixels = width * height;
    return Samples.example(
        Samples.noise(depth, pixels, random), Samples.noise(depth, pixels, random), width, height);
  }

  private static float[] disk(int y, int x, int radius) {
    float[] plane = new float[SIZE * SIZE];
    for (int i = 0; i < plane.length; i++) {
      int row = i / SIZE;
      plane[i] = Math.hypot(row - y, i % SIZE - x) < radius ? 1 : -1;
    }
    return plane;
  }

  private float[][] noisy(float[] truth, int planes) {
    float[][] noisy = Samples.noise(planes, truth.length, random);
    for (float[] plane : noisy) {
      Lanes.set(plane, plane, NOISE, truth, 1, truth.length);
    }
    return noisy;
  }
}
