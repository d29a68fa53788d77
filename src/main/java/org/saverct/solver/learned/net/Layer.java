package org.saverct.solver.learned.net;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The shape and place of one 3 × 3 convolution; {@link #ALL} is the architecture. */
final class Layer {
  static final int KERNEL = 3;
  static final int TAPS = KERNEL * KERNEL;

  /** A cell's side at the finest scale, in pixels. */
  static final int CELL = 4;

  private static final int[] SIDES = {4, 4, 2, 2, 1, 1, 2, 4, 4};
  private static final int[] CHANNELS = {Network.SLICES, 16, 16, 32, 32, 32, 32, 16, 16, 1};

  static final List<Layer> ALL = chain();
  static final Layer LAST = ALL.get(ALL.size() - 1);

  /** The length of the array of all parameters: each layer's weights, then its biases. */
  static final int PARAMETERS = LAST.biasesAt + LAST.outputs;

  final int index;

  /** A cell's side at this layer's scale. */
  final int side;

  final int inputs;
  final int outputs;
  final int weightsAt;
  final int biasesAt;

  /** By how many of the finest pixels the output trails the network's input, down and right. */
  final int lag;

  private Layer(int index, int weightsAt, int inputLag) {
    this.index = index;
    this.weightsAt = weightsAt;
    side = SIDES[index];
    inputs = CHANNELS[index];
    outputs = CHANNELS[index + 1];
    biasesAt = weightsAt + outputs * inputs * TAPS;
    lag = inputLag + CELL / side;
  }

  int phases() {
    return side * side;
  }

  /** A weight's place among the parameters. */
  int weight(int output, int input, int tap) {
    return weightsAt + (output * inputs + input) * TAPS + tap;
  }

  private static List<Layer> chain() {
    List<Layer> layers = new ArrayList<>();
    layers.add(new Layer(0, 0, 0));
    for (int i = 1; i < SIDES.length; i++) {
      Layer before = layers.get(i - 1);
      layers.add(new Layer(i, before.biasesAt + before.outputs, before.lag));
    }
    return Collections.unmodifiableList(layers);
  }
}
