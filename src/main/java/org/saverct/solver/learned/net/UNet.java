package org.saverct.solver.learned.net;

/**
 * One thread's pass through a U-Net (Ronneberger, Fischer and Brox, MICCAI 2015): rectified
 * convolutions, means of 2 × 2 pixels on the way down, and on the way up repeated pixels, added to
 * the features that last had that scale. The last layer is linear, and gives the correction of the
 * middle slice, {@link Layer#lag} pixels late.
 */
final class UNet {
  private static final float QUARTER = 0.25f;

  private final Cells cells;
  private final Convolution convolution;
  private final float[] spare;
  final Features values;

  UNet(Cells cells) {
    this.cells = cells;
    convolution = new Convolution(cells);
    spare = Lanes.allocate(1, cells.lanes)[0];
    values = new Features(cells.lanes);
  }

  /** From the first layer's input in {@link #values} to all the rest. */
  void forward(float[] parameters, Filters[] filters) {
    for (Layer layer : Layer.ALL) {
      float[][][] out = values.out(layer);
      convolution.apply(filters[layer.index], values.in(layer), out);
      activate(layer, parameters, out);
      if (layer.index == Layer.LAST.index) {
        return;
      }
      Layer next = Layer.ALL.get(layer.index + 1);
      if (next.side < layer.side) {
        pool(out, QUARTER, values.in(next), next.side);
      } else if (next.side > layer.side) {
        Layer skipped = nearestAlike(next, -1);
        join(out, 1, values.out(skipped), -detour(skipped, next), values.in(next), next.side);
      }
    }
  }

  /** After {@link #forward}: from a loss's gradient at the last output to that at every output. */
  void backward(Filters[] adjoints, Features gradients) {
    for (int i = Layer.LAST.index; i > 0; i--) {
      Layer layer = Layer.ALL.get(i);
      Layer before = Layer.ALL.get(i - 1);
      float[][][] in = gradients.in(layer);
      float[][][] out = gradients.out(before);
      convolution.apply(adjoints[i], gradients.out(layer), in);
      if (before.side < layer.side) {
        pool(in, 1, out, before.side);
      } else if (before.side > layer.side) {
        Layer joined = nearestAlike(before, 1);
        join(in, QUARTER, gradients.in(joined), detour(before, joined), out, before.side);
      }
      for (int phase = 0; phase < out.length; phase++) {
        for (int c = 0; c < before.outputs; c++) {
          Lanes.gate(out[phase][c], values.out(before)[phase][c], cells.lanes);
        }
      }
    }
  }

  private void activate(Layer layer, float[] parameters, float[][][] out) {
    for (int c = 0; c < layer.outputs; c++) {
      float bias = parameters[layer.biasesAt + c];
      for (float[][] phase : out) {
        if (layer.index < Layer.LAST.index) {
          Lanes.rectify(phase[c], bias, cells.lanes);
        } else {
          Lanes.add(phase[c], bias, cells.lanes);
        }
      }
    }
  }

  /** The other end of a skip connection: the next layer of the same scale in that direction. */
  private static Layer nearestAlike(Layer layer, int direction) {
    int i = layer.index + direction;
    while (Layer.ALL.get(i).side != layer.side) {
      i += direction;
    }
    return Layer.ALL.get(i);
  }

  /** The lag that the layers between a skip connection's ends add, in pixels of its scale. */
  private static int detour(Layer from, Layer to) {
    return (Layer.ALL.get(to.index - 1).lag - from.lag) * from.side / Layer.CELL;
  }

  /** coarse = weight × the sum of each 2 × 2 pixels. */
  private void pool(float[][][] fine, float weight, float[][][] coarse, int side) {
    MatrixRow sum = new MatrixRow(weight, weight, weight, weight);
    float[][] block = new float[4][];
    for (int phase = 0; phase < coarse.length; phase++) {
      int corner = phase / side * 4 * side + phase % side * 2;
      for (int c = 0; c < coarse[phase].length; c++) {
        for (int j = 0; j < block.length; j++) {
          block[j] = fine[corner + j / 2 * 2 * side + j % 2][c];
        }
        sum.times(block, coarse[phase][c], cells.lanes);
      }
    }
  }

  /** fine(y, x) = weight × coarse(y / 2, x / 2) + skip(y + shift, x + shift). */
  private void join(
      float[][][] coarse, float weight, float[][][] skip, int shift, float[][][] fine, int side) {
    for (int phase = 0; phase < fine.length; phase++) {
      int y = phase / side;
      int x = phase % side;
      float[][] below = coarse[y / 2 * (side / 2) + x / 2];
      float[][] beside =
          skip[Math.floorMod(y + shift, side) * side + Math.floorMod(x + shift, side)];
      int down = Math.floorDiv(y + shift, side);
      int right = Math.floorDiv(x + shift, side);
      for (int c = 0; c < below.length; c++) {
        float[] moved = cells.neighbor(beside[c], down, right, spare);
        Lanes.set(fine[phase][c], below[c], weight, moved, 1, cells.lanes);
      }
    }
  }
}
