package org.saverct.solver.learned.net;

import java.util.Arrays;

/**
 * The gradient of a layer's parameters: for each output channel, the sum over pixels of its
 * gradient times the 3 × 3 window of all inputs. Java vectorizes no sum across lanes, so here the
 * lanes are a window's values. That also skips the pixels that the rectifier has shut, which are
 * most. Holds scratch for one thread and one layer.
 */
final class WeightGradient {
  private static final int REACH = Layer.KERNEL - 1;

  /** The floats in a block of windows, which every output channel reads again. */
  private static final int BLOCK = 8000;

  private final Layer layer;
  private final CellRing cells;

  /** A window's values, and after them a 1 that collects the bias's gradient. */
  private final int n;

  /** The cells that are repeated ahead of the first, so that no window wraps around. */
  private final int lead;

  /** The input by row in the cell; then by cell, column in the cell, and channel. */
  private final float[][] rows;

  private final float[][] windows;
  private final float[][] sums;
  private final int[] places;
  private final float[] weights;

  WeightGradient(Layer layer, CellRing cells) {
    this.layer = layer;
    this.cells = cells;
    n = Layer.TAPS * layer.inputs + 1;
    lead = REACH * (cells.pitch() + 1);
    rows = new float[layer.side][(lead + cells.lanes) * layer.side * layer.inputs];
    int blocks = (cells.lanes * n + BLOCK - 1) / BLOCK;
    windows = Lanes.allocate((cells.lanes + blocks - 1) / blocks, n);
    sums = Lanes.allocate(layer.outputs, n);
    places = new int[windows.length + Lanes.GROUP];
    weights = new float[Lanes.GROUP];
    for (float[] window : windows) {
      window[n - 1] = 1;
    }
  }

  /** Writes this layer's part of {@code gradient}. */
  void compute(float[][][] in, float[][][] outGradient, float[] gradient) {
    interleave(in);
    for (float[] sum : sums) {
      Arrays.fill(sum, 0);
    }
    for (int phase = 0; phase < layer.phases(); phase++) {
      for (int first = 0; first < cells.lanes; first += windows.length) {
        int count = Math.min(windows.length, cells.lanes - first);
        gather(phase, first, count);
        for (int o = 0; o < layer.outputs; o++) {
          accumulate(sums[o], outGradient[phase][o], first, count);
        }
      }
    }
    for (int o = 0; o < layer.outputs; o++) {
      store(o, gradient);
    }
  }

  private void interleave(float[][][] in) {
    int stride = layer.side * layer.inputs;
    for (int y = 0; y < layer.side; y++) {
      for (int j = 0; j < stride; j++) {
        float[] values = in[y * layer.side + j / layer.inputs][j % layer.inputs];
        Lanes.spread(values, rows[y], lead * stride + j, stride, cells.lanes);
      }
      System.arraycopy(rows[y], cells.lanes * stride, rows[y], 0, lead * stride);
    }
  }

  private void gather(int phase, int first, int count) {
    int side = layer.side;
    int run = Layer.KERNEL * layer.inputs;
    for (int v = 0; v < Layer.KERNEL; v++) {
      int y = phase / side + v - REACH;
      float[] row = rows[Math.floorMod(y, side)];
      int cell = lead + first + Math.floorDiv(y, side) * cells.pitch();
      int start = (cell * side + phase % side - REACH) * layer.inputs;
      for (int j = 0; j < count; j++) {
        System.arraycopy(row, start + j * side * layer.inputs, windows[j], v * run, run);
      }
    }
  }

  /** Lists the nonzero values' places, without a branch that would be mispredicted. */
  private int findOpen(float[] values, int first, int count) {
    int found = 0;
    for (int j = 0; j < count; j++) {
      places[found] = j;
      // The sign of the negated magnitude is 1 for all but ±0.
      found += -(Float.floatToRawIntBits(values[first + j]) & Integer.MAX_VALUE) >>> 31;
    }
    return found;
  }

  private void accumulate(float[] sum, float[] values, int first, int count) {
    int found = findOpen(values, first, count);
    for (int j = 0; j < found; j += Lanes.GROUP) {
      for (int k = 0; k < Lanes.GROUP; k++) {
        weights[k] = j + k < found ? values[first + places[j + k]] : 0;
      }
      Lanes.addPicked(sum, windows, places, j, weights, n);
    }
  }

  private void store(int output, float[] gradient) {
    for (int tap = 0; tap < Layer.TAPS; tap++) {
      for (int i = 0; i < layer.inputs; i++) {
        gradient[layer.weight(output, i, tap)] = sums[output][tap * layer.inputs + i];
      }
    }
    gradient[layer.biasesAt + output] = sums[output][n - 1];
  }
}
