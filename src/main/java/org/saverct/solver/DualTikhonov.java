package org.saverct.solver;

import java.util.function.Consumer;
import org.saverct.base.Workers;
import org.saverct.geometry.Grid;
import org.saverct.scan.Measurements;

/**
 * The exact estimate x = Aᵀα with (AAᵀ + Λ)α = y, where Λ holds each ray's noise variance over the
 * prior's. With AAᵀ + Λ = UᵀU and Uᵀz = y, round t's coefficients are αₜ = αₜ₋₁ + zₜ·(column t of
 * U⁻¹).
 */
final class DualTikhonov {
  /**
   * Λ's floor per pixel of grid width, just above the rounding error of AAᵀ. It stands in for 0.
   */
  private static final double LEAST_RIDGE = 5e-14;

  private static final int MOST_IMAGES_AT_ONCE = 256;
  private static final int MOST_PIXELS_AT_ONCE = 1 << 21;

  private final Grid grid;
  private final Workers workers;
  private final RayMatrix matrix;
  private final Cholesky factor;
  private final double[] z;

  DualTikhonov(Measurements data, int count, double prior, Workers workers) {
    this.workers = workers;
    grid = data.geometry().grid();
    matrix = new RayMatrix(data, count);
    double[][] gram = matrix.gram();
    double floor = LEAST_RIDGE * grid.size();
    double[] leastPivots = new double[count];
    for (int round = 0; round < count; round++) {
      double ridge = data.variance(round) / (prior * prior);
      gram[round][count - 1 - round] += Math.max(ridge, floor);
      // In exact arithmetic no squared pivot is below its ridge.
      leastPivots[round] = Math.max(ridge, floor) / 4;
    }
    factor = new Cholesky(gram, leastPivots, workers);
    z = factor.forward(data.values(count));
  }

  static double memory(Grid grid, int count, int checkpoints) {
    double entries = 2.6 * count * grid.size();
    double images = isDense(count, checkpoints) ? imagesAtOnce(grid, checkpoints) : 1;
    return 4.0 * count * count
        + 24 * entries
        + 8 * images * (grid.pixels() + count)
        + 8.0 * grid.pixels();
  }

  /** Hands over the image at each checkpoint, in a buffer that is used again. Call it once. */
  void images(int[] checkpoints, Consumer<double[]> results) {
    if (isDense(z.length, checkpoints.length)) {
      imagesInBlocks(checkpoints, results);
      return;
    }
    double[] image = new double[grid.pixels()];
    for (int count : checkpoints) {
      workers.checkCancelled();
      matrix.combine(factor.backward(z, count), image);
      results.accept(image);
    }
  }

  /** Inverting U costs about as much as one back-substitution for every sixteenth round. */
  private static boolean isDense(int count, int checkpoints) {
    return checkpoints > Math.max(32, count / 16);
  }

  private static int imagesAtOnce(Grid grid, int checkpoints) {
    int most = Math.max(1, Math.min(MOST_IMAGES_AT_ONCE, MOST_PIXELS_AT_ONCE / grid.pixels()));
    int blocks = (checkpoints + most - 1) / most;
    return (checkpoints + blocks - 1) / blocks;
  }

  private void imagesInBlocks(int[] checkpoints, Consumer<double[]> results) {
    double[][] inverse = factor.invert();
    int width = imagesAtOnce(grid, checkpoints.length);
    double[][] alphas = new double[z.length][width];
    double[][] images = new double[width][grid.pixels()];
    double[] values = new double[width];
    int[] seen = grid.fieldOfView();
    for (int first = 0; first < checkpoints.length; first += width) {
      workers.checkCancelled();
      int end = Math.min(checkpoints.length, first + width);
      int count = checkpoints[end - 1];
      for (int ray = 0; ray < count; ray++) {
        accumulate(ray, inverse[ray], checkpoints, first, end, alphas[ray]);
      }
      for (int pixel : seen) {
        matrix.combine(pixel, alphas, count, values);
        scatter(values, images, pixel);
      }
      for (int i = 0; i < end - first; i++) {
        results.accept(images[i]);
      }
    }
  }

  /** Continues one ray's coefficient from the block before, whose last value is still in place. */
  private void accumulate(
      int ray, double[] inverseRow, int[] checkpoints, int first, int end, double[] alpha) {
    double sum = alpha[alpha.length - 1];
    int round = first == 0 ? ray : Math.max(ray, checkpoints[first - 1]);
    for (int i = first; i < end; i++) {
      for (; round < checkpoints[i]; round++) {
        sum += z[round] * inverseRow[z.length - 1 - round];
      }
      alpha[i - first] = sum;
    }
  }

  private static void scatter(double[] values, double[][] images, int pixel) {
    for (int i = 0; i < values.length; i++) {
      images[i][pixel] = values[i];
    }
  }
}
