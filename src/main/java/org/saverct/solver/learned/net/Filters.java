package org.saverct.solver.learned.net;

/** A layer's weights in Winograd's domain, for the convolution or for its adjoint. */
final class Filters {
  final Layer layer;
  final boolean adjoint;
  final int inputs;
  final int outputs;

  /** By frequency, then by output and input. */
  final float[][] spectra;

  private final float[][][] taps;

  Filters(Layer layer, boolean adjoint) {
    this.layer = layer;
    this.adjoint = adjoint;
    inputs = adjoint ? layer.outputs : layer.inputs;
    outputs = adjoint ? layer.inputs : layer.outputs;
    int window = layer.side + Layer.KERNEL - 1;
    spectra = Lanes.allocate(window * window, outputs * inputs);
    taps = Lanes.allocate(Layer.KERNEL, Layer.KERNEL, outputs * inputs);
  }

  /** Every layer's. */
  static Filters[] of(float[] parameters, boolean adjoint) {
    return Layer.ALL.stream()
        .map(layer -> new Filters(layer, adjoint).load(parameters))
        .toArray(Filters[]::new);
  }

  Filters load(float[] parameters) {
    for (int tap = 0; tap < Layer.TAPS; tap++) {
      float[] values = taps[tap / Layer.KERNEL][tap % Layer.KERNEL];
      for (int o = 0; o < outputs; o++) {
        for (int i = 0; i < inputs; i++) {
          values[o * inputs + i] =
              parameters[
                  adjoint ? layer.weight(i, o, Layer.TAPS - 1 - tap) : layer.weight(o, i, tap)];
        }
      }
    }
    Winograd.of(layer.side).transform(taps, spectra, outputs * inputs);
    return this;
  }
}
