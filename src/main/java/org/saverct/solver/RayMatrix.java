package org.saverct.solver;

import java.util.Arrays;
import org.saverct.base.Rows;
import org.saverct.geometry.SparseRay;
import org.saverct.scan.Measurements;

/** The sparse system matrix A of the first rounds, readable by ray and by pixel. */
final class RayMatrix {
  private final SparseRay[] rays;

  /** Pixel p's entries are {@code starts[p]..starts[p + 1] - 1}, by rising round. */
  private final int[] starts;

  private final int[] rounds;
  private final double[] weights;

  RayMatrix(Measurements data, int count) {
    rays = new SparseRay[count];
    starts = new int[data.geometry().grid().pixels() + 1];
    for (int round = 0; round < count; round++) {
      rays[round] = data.geometry().trace(data.ray(round));
      countEntries(rays[round]);
    }
    for (int pixel = 1; pixel < starts.length; pixel++) {
      starts[pixel] += starts[pixel - 1];
    }
    rounds = new int[starts[starts.length - 1]];
    weights = new double[rounds.length];
    int[] next = starts.clone();
    for (int round = 0; round < count; round++) {
      file(round, next);
    }
  }

  /** Returns AAᵀ as a {@link Cholesky#triangle}. */
  double[][] gram() {
    double[][] gram = Cholesky.triangle(rays.length);
    int[] next = starts.clone();
    for (int round = 0; round < rays.length; round++) {
      overlapLaterRays(rays[round], next, gram[round]);
    }
    return gram;
  }

  /** Overwrites {@code image} with Aᵀα. */
  void combine(double[] alpha, double[] image) {
    Arrays.fill(image, 0);
    for (int round = 0; round < alpha.length; round++) {
      rays[round].addTo(image, alpha[round]);
    }
  }

  /** One pixel of Aᵀα for many α at once: {@code alphas[round][i]} belongs to {@code values[i]}. */
  void combine(int pixel, double[][] alphas, int count, double[] values) {
    Arrays.fill(values, 0);
    int end = starts[pixel + 1];
    int e = starts[pixel];
    for (; e + 3 < end && rounds[e + 3] < count; e += Rows.GROUP) {
      Rows.add(
          values,
          0,
          values.length,
          weights[e],
          alphas[rounds[e]],
          weights[e + 1],
          alphas[rounds[e + 1]],
          weights[e + 2],
          alphas[rounds[e + 2]],
          weights[e + 3],
          alphas[rounds[e + 3]]);
    }
    for (; e < end && rounds[e] < count; e++) {
      Rows.add(values, values.length, weights[e], alphas[rounds[e]]);
    }
  }

  private void countEntries(SparseRay ray) {
    for (int i = 0; i < ray.length(); i++) {
      starts[ray.pixel(i) + 1]++;
    }
  }

  private void file(int round, int[] next) {
    SparseRay ray = rays[round];
    for (int i = 0; i < ray.length(); i++) {
      int entry = next[ray.pixel(i)]++;
      rounds[entry] = round;
      weights[entry] = ray.weight(i);
    }
  }

  private void overlapLaterRays(SparseRay ray, int[] next, double[] row) {
    int last = rays.length - 1;
    for (int i = 0; i < ray.length(); i++) {
      double weight = ray.weight(i);
      for (int entry = next[ray.pixel(i)]++, end = starts[ray.pixel(i) + 1]; entry < end; entry++) {
        row[last - rounds[entry]] += weight * weights[entry];
      }
    }
  }
}
