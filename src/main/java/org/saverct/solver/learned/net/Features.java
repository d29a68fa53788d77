package org.saverct.solver.learned.net;

/** Room for every layer's input and output, each by phase, channel and cell. */
final class Features {
  private final float[][][][] inputs = new float[Layer.ALL.size()][][][];
  private final float[][][][] outputs = new float[Layer.ALL.size()][][][];

  Features(int lanes) {
    for (Layer layer : Layer.ALL) {
      int i = layer.index;
      boolean chained = i > 0 && Layer.ALL.get(i - 1).side == layer.side;
      inputs[i] = chained ? outputs[i - 1] : Lanes.allocate(layer.phases(), layer.inputs, lanes);
      outputs[i] = Lanes.allocate(layer.phases(), layer.outputs, lanes);
    }
  }

  float[][][] in(Layer layer) {
    return inputs[layer.index];
  }

  float[][][] out(Layer layer) {
    return outputs[layer.index];
  }

  /** The network's input. */
  float[][][] first() {
    return inputs[0];
  }

  /** The network's output. */
  float[][][] last() {
    return outputs[Layer.LAST.index];
  }
}
