package org.saverct.solver.learned.net;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The network as a textbook has it: whole images by channel, row and column, in doubles. */
final class PlainNetwork {
  private PlainNetwork() {}

  /** The correction; as no convolution pads, it lacks a margin of the last layer's lag. */
  static double[][] correct(double[][][] slices, double[] parameters) {
    Deque<double[][][]> skipped = new ArrayDeque<>();
    double[][][] image = slices;
    int side = Layer.CELL;
    for (Layer layer : Layer.ALL) {
      if (layer.side < side) {
        skipped.push(image);
        image = pool(image);
      } else if (layer.side > side) {
        image = join(image, skipped.pop());
      }
      side = layer.side;
      image = convolve(image, layer, parameters);
    }
    return image[0];
  }

  private static double[][][] convolve(double[][][] in, Layer layer, double[] parameters) {
    double least = layer.index == Layer.LAST.index ? Double.NEGATIVE_INFINITY : 0;
    return image(
        layer.outputs,
        in[0].length - 2,
        (o, y, x) -> {
          double sum = parameters[layer.biasesAt + o];
          int at = layer.weightsAt + o * layer.inputs * 9;
          for (double[][] channel : in) {
            for (int v = 0; v < 3; v++) {
              for (int u = 0; u < 3; u++) {
                sum += parameters[at++] * channel[y + v][x + u];
              }
            }
          }
          return Math.max(sum, least);
        });
  }

  private static double[][][] pool(double[][][] in) {
    return image(
        in.length,
        in[0].length / 2,
        (c, y, x) -> {
          double[] upper = in[c][2 * y];
          double[] lower = in[c][2 * y + 1];
          return (upper[2 * x] + upper[2 * x + 1] + lower[2 * x] + lower[2 * x + 1]) / 4;
        });
  }

  private static double[][][] join(double[][][] coarse, double[][][] skip) {
    int size = 2 * coarse[0].length;
    int crop = (skip[0].length - size) / 2;
    return image(
        skip.length, size, (c, y, x) -> coarse[c][y / 2][x / 2] + skip[c][y + crop][x + crop]);
  }

  static double[][][] image(int channels, int size, Pixel pixel) {
    double[][][] image = new double[channels][size][size];
    for (int c = 0; c < channels; c++) {
      for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
          image[c][y][x] = pixel.at(c, y, x);
        }
      }
    }
    return image;
  }

  static double[] widen(float[] values) {
    double[] wide = new double[values.length];
    Arrays.setAll(wide, i -> values[i]);
    return wide;
  }

  interface Pixel {
    double at(int channel, int y, int x);
  }
}
