package org.saverct.solver.learned.net;

import java.util.Arrays;

/**
 * The inner loops, over the first {@code n} lanes of each array. They are kept short: Java 17
 * leaves a sum of six products scalar, at a fifth of the speed.
 */
final class Lanes {
  /** The products that one pass sums. */
  static final int GROUP = 4;

  private static final int FLOATS_IN_CACHE_LINE = 16;
  private static final int FLOATS_IN_HEADER = 4;

  /** Vanishes when added to any activation that matters. */
  private static final float TINY = 1e-30f;

  private Lanes() {}

  /** Arrays padded to whole cache lines, so that neighbors in memory are aligned alike. */
  static float[][] allocate(int count, int n) {
    return new float[count][n + Math.floorMod(-n - FLOATS_IN_HEADER, FLOATS_IN_CACHE_LINE)];
  }

  static float[][][] allocate(int groups, int count, int n) {
    float[][][] arrays = new float[groups][][];
    Arrays.setAll(arrays, group -> allocate(count, n));
    return arrays;
  }

  /** Adds w[at + j]·in[j] for j from {@code first} to before {@code end}; j = 0 overwrites. */
  static void mix(float[] out, float[][] in, int first, int end, float[] w, int at, int n) {
    int j = first;
    if (j == 0 && end >= GROUP) {
      setGroup(out, in, w, at, n);
      j = GROUP;
    } else if (j == 0) {
      set(out, in[0], w[at], n);
      j = 1;
    }
    for (; j + GROUP <= end; j += GROUP) {
      addGroup(out, in, j, w, at + j, n);
    }
    for (; j < end; j++) {
      set(out, out, 1, in[j], w[at + j], n);
    }
  }

  static void set(float[] out, float[] a, float p, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = p * a[i];
    }
  }

  static void set(float[] out, float[] a, float p, float[] b, float q, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = p * a[i] + q * b[i];
    }
  }

  private static void setGroup(float[] out, float[][] in, float[] w, int at, int n) {
    float[] a = in[0], b = in[1], c = in[2], d = in[3];
    float p = w[at], q = w[at + 1], r = w[at + 2], s = w[at + 3];
    for (int i = 0; i < n; i++) {
      out[i] = (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
    }
  }

  private static void addGroup(float[] out, float[][] in, int from, float[] w, int at, int n) {
    float[] a = in[from], b = in[from + 1], c = in[from + 2], d = in[from + 3];
    float p = w[at], q = w[at + 1], r = w[at + 2], s = w[at + 3];
    for (int i = 0; i < n; i++) {
      out[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
    }
  }

  /** out += Σ w[j]·in[picks[from + j]] over j &lt; {@link #GROUP}. */
  static void addPicked(float[] out, float[][] in, int[] picks, int from, float[] w, int n) {
    float[] a = in[picks[from]], b = in[picks[from + 1]];
    float[] c = in[picks[from + 2]], d = in[picks[from + 3]];
    float p = w[0], q = w[1], r = w[2], s = w[3];
    for (int i = 0; i < n; i++) {
      out[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
    }
  }

  /** out[start + i·stride] = values[i]. */
  static void spread(float[] values, float[] out, int start, int stride, int n) {
    for (int i = 0; i < n; i++) {
      out[start + i * stride] = values[i];
    }
  }

  static void add(float[] x, float bias, int n) {
    for (int i = 0; i < n; i++) {
      x[i] += bias;
    }
  }

  /** x = max(x + bias, 0), without the branch that would keep the loop scalar. */
  static void rectify(float[] x, float bias, int n) {
    for (int i = 0; i < n; i++) {
      float sum = x[i] + bias;
      x[i] = 0.5f * (sum + Math.abs(sum));
    }
  }

  /** Zeroes the gradient where the rectified value is zero, also without a branch. */
  static void gate(float[] gradient, float[] rectified, int n) {
    for (int i = 0; i < n; i++) {
      gradient[i] *= rectified[i] / (rectified[i] + TINY);
    }
  }
}
