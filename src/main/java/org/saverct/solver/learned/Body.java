package org.saverct.solver.learned;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.saverct.geometry.Grid;

/** Where the object lies in a slice, pores and all, and how dense its material is. */
final class Body {
  /** In voxels: enough to see an object through the noise of a short scan. */
  private static final double BLUR = 2;

  /** Of the material's level: anything thinner is air. */
  private static final double FAINTEST = 0.25;

  /** The mean of what is at least half as dense as the densest parts; 0 if nothing is dense. */
  final double level;

  /** Row-major. */
  final boolean[] inside;

  /** Of the plane at offset 0 among its neighbors. */
  Body(IntFunction<float[]> around, int size) {
    float[] smooth = new Gaussian(BLUR).apply(around, size);
    double[] values =
        Arrays.stream(new Grid(size).fieldOfView()).mapToDouble(pixel -> smooth[pixel]).toArray();
    double peak = NoiseSurvey.quantile(values, 0.998);
    // A few dense grains must not set the scale, and a small object must.
    double top =
        NoiseSurvey.quantile(
            Arrays.stream(values).filter(value -> value > 0.1 * peak).toArray(), 0.9);
    level =
        Math.max(
            0,
            Arrays.stream(values)
                .filter(value -> value > top / 2 && value < 2 * top)
                .average()
                .orElse(0));
    boolean[] hull = new Grid(size).hull(pixel -> level > 0 && smooth[pixel] > FAINTEST * level);
    inside = new boolean[hull.length];
    // The blur has moved the outline outward, and that air must not count as pores.
    for (int pixel = size; pixel < hull.length - size; pixel++) {
      inside[pixel] =
          hull[pixel - size] && hull[pixel + size] && hull[pixel - 1] && hull[pixel + 1];
    }
  }
}
