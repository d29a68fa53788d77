package org.saverct.solver.learned.net;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.saverct.base.Workers;

/** Seeded inputs, and for the benchmark the parts that are not public. */
public final class Samples {
  private Samples() {}

  /** Planes of standard normal noise. */
  public static float[][] noise(int planes, int pixels, Random random) {
    float[][] noise = new float[planes][pixels];
    fill(noise, random);
    return noise;
  }

  /** A network with random weights. */
  public static Network network(Random random) {
    return new Network(parameters(random));
  }

  /** One step after another, on noise. */
  public static Runnable steps(Workers workers) {
    Random random = new Random(1);
    int size = 128;
    Example example =
        example(noise(8, size * size, random), noise(8, size * size, random), size, size);
    Training training = new Training(List.of(example), 1, Training.DEFAULT_STEPS, 1);
    int[] taken = {0};
    return () -> training.step(taken[0]++ % Training.DEFAULT_STEPS, workers);
  }

  /** A layer's pass over a lesson's cells: forward, or to the gradients of input and weights. */
  public static Runnable pass(int index, boolean backward) {
    Random random = new Random(1);
    Layer layer = Layer.ALL.get(index);
    CellRing cells = Lesson.cells();
    Convolution convolution = new Convolution(cells);
    Filters filters = new Filters(layer, backward).load(parameters(random));
    float[][][] in = features(layer.phases(), layer.inputs, cells.lanes, random);
    float[][][] out = features(layer.phases(), layer.outputs, cells.lanes, random);
    if (!backward) {
      return () -> convolution.apply(filters, in, out);
    }
    Arrays.stream(out).flatMap(Arrays::stream).forEach(x -> Lanes.rectify(x, 0, cells.lanes));
    float[][][] inGradient = Lanes.allocate(layer.phases(), layer.inputs, cells.lanes);
    WeightGradient weights = new WeightGradient(layer, cells);
    float[] gradient = new float[Layer.PARAMETERS];
    return () -> {
      convolution.apply(filters, out, inGradient);
      weights.compute(in, out, gradient);
    };
  }

  /** Of a size that keeps every layer's output near 1. */
  static float[] parameters(Random random) {
    float[] parameters = new float[Layer.PARAMETERS];
    for (Layer layer : Layer.ALL) {
      double deviation = Math.sqrt(1.5 / (Layer.TAPS * layer.inputs));
      for (int i = layer.weightsAt; i < layer.biasesAt + layer.outputs; i++) {
        parameters[i] = (float) (deviation * random.nextGaussian());
      }
    }
    return parameters;
  }

  static float[][][] features(int phases, int channels, int lanes, Random random) {
    float[][][] features = Lanes.allocate(phases, channels, lanes);
    Arrays.stream(features).forEach(phase -> fill(phase, random));
    return features;
  }

  static Example example(float[][] inputs, float[][] targets, int width, int height) {
    boolean[] everywhere = new boolean[width * height];
    Arrays.fill(everywhere, true);
    return new Example(inputs, targets, width, height, everywhere);
  }

  static void fill(float[][] planes, Random random) {
    for (float[] plane : planes) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) random.nextGaussian();
      }
    }
  }

  static float[][] values(Network network) {
    return network.tensors().stream().map(Tensor::values).toArray(float[][]::new);
  }
}
