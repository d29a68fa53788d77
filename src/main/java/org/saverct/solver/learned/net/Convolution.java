package org.saverct.solver.learned.net;

import java.util.Arrays;

/**
 * out[o](y, x) = Σ w[o][i][v][u]·in[i](y + v − 2, x + u − 2), or its adjoint, by {@link Winograd}'s
 * algorithm. Looking only up and left lets an image stream through; in return the output trails the
 * input by a pixel. Holds scratch for one thread.
 */
final class Convolution {
  private static final int REACH = Layer.KERNEL - 1;
  private static final int WIDEST = Layer.CELL + REACH;

  /** The inputs that stay in the fastest cache while all outputs pass. */
  private static final int BLOCK = 8;

  private final Cells cells;
  private final int n;

  /** By frequency and channel: the input's, and after mixing the output's. */
  private final float[][][] spectra = new float[WIDEST * WIDEST][][];

  private float[][] mixed;

  /** A channel that is transformed along one axis only. */
  private final float[][][] halfway;

  private final float[][] shifted;
  private final float[][] window = new float[WIDEST][];

  Convolution(Cells cells) {
    this.cells = cells;
    n = cells.lanes;
    int channels = Layer.ALL.stream().mapToInt(layer -> layer.outputs).max().getAsInt();
    Arrays.setAll(spectra, k -> Lanes.allocate(channels, n));
    mixed = Lanes.allocate(channels, n);
    halfway = Lanes.allocate(WIDEST, WIDEST, n);
    shifted = Lanes.allocate(WIDEST, n);
  }

  void apply(Filters filters, float[][][] in, float[][][] out) {
    int side = filters.layer.side;
    for (int i = 0; i < filters.inputs; i++) {
      transform(in, i, side, filters.adjoint ? 0 : -REACH);
    }
    for (int k = 0; k < filters.spectra.length; k++) {
      mix(filters, k);
    }
    for (int o = 0; o < filters.outputs; o++) {
      transformBack(out, o, side);
    }
  }

  /** BᵀdB, where d is the window that starts {@code first} pixels down and right of each cell. */
  private void transform(float[][][] in, int channel, int side, int first) {
    MatrixRow[] rows = Winograd.of(side).input;
    int size = rows.length;
    for (int y = 0; y < side; y++) {
      for (int j = 0; j < size; j++) {
        float[] phase = in[y * side + Math.floorMod(first + j, side)][channel];
        window[j] = cells.neighbor(phase, 0, Math.floorDiv(first + j, side), shifted[j]);
      }
      for (int x = 0; x < size; x++) {
        rows[x].times(window, halfway[x][y], n);
      }
    }
    for (int x = 0; x < size; x++) {
      for (int j = 0; j < size; j++) {
        float[] phase = halfway[x][Math.floorMod(first + j, side)];
        window[j] = cells.neighbor(phase, Math.floorDiv(first + j, side), 0, shifted[j]);
      }
      for (int y = 0; y < size; y++) {
        rows[y].times(window, spectra[y * size + x][channel], n);
      }
    }
  }

  private void mix(Filters filters, int frequency) {
    float[][] in = spectra[frequency];
    float[] weights = filters.spectra[frequency];
    int inputs = filters.inputs;
    for (int first = 0; first < inputs; first += BLOCK) {
      int end = Math.min(first + BLOCK, inputs);
      for (int o = 0; o < filters.outputs; o++) {
        Lanes.mix(mixed[o], in, first, end, weights, o * inputs, n);
      }
    }
    // The next frequency writes to arrays that are still in the cache.
    spectra[frequency] = mixed;
    mixed = in;
  }

  private void transformBack(float[][][] out, int channel, int side) {
    MatrixRow[] rows = Winograd.of(side).output;
    int size = side + REACH;
    for (int x = 0; x < size; x++) {
      for (int y = 0; y < size; y++) {
        window[y] = spectra[y * size + x][channel];
      }
      for (int y = 0; y < side; y++) {
        rows[y].times(window, halfway[y][x], n);
      }
    }
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        rows[x].times(halfway[y], out[y * side + x][channel], n);
      }
    }
  }
}
