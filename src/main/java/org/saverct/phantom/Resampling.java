package org.saverct.phantom;

import java.util.Arrays;

/** For each pixel along one axis of a new image, the weights of the old pixels that make it. */
final class Resampling {
  private final int[] first;
  private final double[][] weights;

  private Resampling(int size) {
    first = new int[size];
    weights = new double[size][];
  }

  /**
   * Averages by area: new pixel i covers {@code start + i × pitch} onwards. Beyond the image is 0.
   */
  static Resampling byArea(int size, double start, double pitch, int length) {
    Resampling axis = new Resampling(size);
    for (int i = 0; i < size; i++) {
      double from = start + i * pitch;
      axis.span(i, (int) Math.floor(from), (int) Math.ceil(from + pitch), length);
      for (int k = 0; k < axis.weights[i].length; k++) {
        int old = axis.first[i] + k;
        axis.weights[i][k] =
            Math.max(0, Math.min(old + 1, from + pitch) - Math.max(old, from)) / pitch;
      }
    }
    return axis;
  }

  /** Blurs with σ = (length / size − 1) / 2, then samples linearly. */
  static Resampling blurred(int size, int length) {
    Resampling axis = new Resampling(size);
    double pitch = length / (double) size;
    double sigma = (pitch - 1) / 2;
    int radius = (int) (4 * sigma + 0.5);
    double[] bell = new double[2 * radius + 1];
    Arrays.setAll(bell, k -> StrictMath.exp(-0.5 * (k - radius) * (k - radius) / (sigma * sigma)));
    double total = Arrays.stream(bell).sum();
    for (int i = 0; i < size; i++) {
      double center = (i + 0.5) * pitch - 0.5;
      int below = (int) center;
      axis.span(i, below - radius, below + radius + 2, length);
      for (int k = 0; k < axis.weights[i].length; k++) {
        int tap = axis.first[i] + k - below + radius;
        double near = tap < bell.length ? bell[tap] : 0;
        double far = tap > 0 ? bell[tap - 1] : 0;
        axis.weights[i][k] = (near + (center - below) * (far - near)) / total;
      }
    }
    return axis;
  }

  /** Resamples a row-major image of the given width along both axes. */
  static double[] apply(double[] image, int width, Resampling across, Resampling down) {
    int size = across.first.length;
    double[] result = new double[size * down.first.length];
    double[] line = new double[width];
    for (int row = 0; row < down.first.length; row++) {
      Arrays.fill(line, 0);
      for (int k = 0; k < down.weights[row].length; k++) {
        addRow(image, (down.first[row] + k) * width, down.weights[row][k], line);
      }
      for (int column = 0; column < size; column++) {
        for (int k = 0; k < across.weights[column].length; k++) {
          result[row * size + column] += across.weights[column][k] * line[across.first[column] + k];
        }
      }
    }
    return result;
  }

  private static void addRow(double[] image, int start, double weight, double[] line) {
    for (int x = 0; x < line.length; x++) {
      line[x] += weight * image[start + x];
    }
  }

  private void span(int i, int from, int to, int length) {
    first[i] = Math.max(0, from);
    weights[i] = new double[Math.max(0, Math.min(length, to) - first[i])];
  }
}
