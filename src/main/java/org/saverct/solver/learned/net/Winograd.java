package org.saverct.solver.learned.net;

import java.util.Arrays;

/**
 * The minimal filtering algorithm F(m, 3): m outputs of a filter g over m + 2 inputs d are Aᵀ[(Gg)
 * ⊙ (Bᵀd)]. Along both axes it takes 2.25 products a pixel for m = 4 and 4 for m = 2, where the
 * plain sum, m = 1, takes 9. See Lavin and Gray, "Fast algorithms for convolutional neural
 * networks", CVPR 2016.
 */
final class Winograd {
  private static final Winograd ONE =
      new Winograd(
          new float[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
          new float[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
          new float[][] {{1, 1, 1}});
  private static final Winograd TWO =
      new Winograd(
          new float[][] {{1, 0, -1, 0}, {0, 1, 1, 0}, {0, -1, 1, 0}, {0, 1, 0, -1}},
          new float[][] {{1, 0, 0}, {0.5f, 0.5f, 0.5f}, {0.5f, -0.5f, 0.5f}, {0, 0, 1}},
          new float[][] {{1, 1, 1, 0}, {0, 1, -1, -1}});
  private static final Winograd FOUR =
      new Winograd(
          new float[][] {
            {4, 0, -5, 0, 1, 0},
            {0, -4, -4, 1, 1, 0},
            {0, 4, -4, -1, 1, 0},
            {0, -2, -1, 2, 1, 0},
            {0, 2, -1, -2, 1, 0},
            {0, 4, 0, -5, 0, 1}
          },
          new float[][] {
            {1 / 4f, 0, 0},
            {-1 / 6f, -1 / 6f, -1 / 6f},
            {-1 / 6f, 1 / 6f, -1 / 6f},
            {1 / 24f, 1 / 12f, 1 / 6f},
            {1 / 24f, -1 / 12f, 1 / 6f},
            {0, 0, 1}
          },
          new float[][] {
            {1, 1, 1, 1, 1, 0}, {0, 1, -1, 2, -2, 0}, {0, 1, 1, 4, 4, 0}, {0, 1, -1, 8, -8, 1}
          });

  /** The rows of Bᵀ, G and Aᵀ. */
  final MatrixRow[] input;

  final MatrixRow[] filter;
  final MatrixRow[] output;

  private Winograd(float[][] input, float[][] filter, float[][] output) {
    this.input = rows(input);
    this.filter = rows(filter);
    this.output = rows(output);
  }

  static Winograd of(int m) {
    return m == 1 ? ONE : m == 2 ? TWO : FOUR;
  }

  /** GgGᵀ in each of n lanes, for 3 × 3 filters g given as {@code taps[y][x][lane]}. */
  void transform(float[][][] taps, float[][] spectra, int n) {
    float[][] column = Lanes.allocate(Layer.KERNEL, n);
    for (int x = 0; x < filter.length; x++) {
      for (int y = 0; y < Layer.KERNEL; y++) {
        filter[x].times(taps[y], column[y], n);
      }
      for (int y = 0; y < filter.length; y++) {
        filter[y].times(column, spectra[y * filter.length + x], n);
      }
    }
  }

  private static MatrixRow[] rows(float[][] matrix) {
    return Arrays.stream(matrix).map(MatrixRow::new).toArray(MatrixRow[]::new);
  }
}
