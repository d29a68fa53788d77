package org.saverct.solver.learned.net;

import java.util.stream.IntStream;

/**
 * A row of a small matrix, to multiply with a vector in every lane. Each count of nonzero entries
 * has a loop of its own, behind a call that the compiler cannot resolve: copied into their callers,
 * the loops ran at a third of the speed.
 */
final class MatrixRow {
  private final int[] at;
  private final float[] w;
  private final Loop loop;

  /** One to five of the entries are not zero. */
  MatrixRow(float... entries) {
    at = IntStream.range(0, entries.length).filter(j -> entries[j] != 0).toArray();
    w = new float[at.length];
    for (int j = 0; j < at.length; j++) {
      w[j] = entries[at[j]];
    }
    loop = Loop.values()[at.length - 1];
  }

  /** out = Σ entries[j]·vector[j], in the first n lanes. */
  void times(float[][] vector, float[] out, int n) {
    loop.run(out, vector, at, w, n);
  }

  private enum Loop {
    ONE {
      @Override
      void run(float[] out, float[][] in, int[] at, float[] w, int n) {
        float[] a = in[at[0]];
        float p = w[0];
        for (int i = 0; i < n; i++) {
          out[i] = p * a[i];
        }
      }
    },
    TWO {
      @Override
      void run(float[] out, float[][] in, int[] at, float[] w, int n) {
        float[] a = in[at[0]], b = in[at[1]];
        float p = w[0], q = w[1];
        for (int i = 0; i < n; i++) {
          out[i] = p * a[i] + q * b[i];
        }
      }
    },
    THREE {
      @Override
      void run(float[] out, float[][] in, int[] at, float[] w, int n) {
        float[] a = in[at[0]], b = in[at[1]], c = in[at[2]];
        float p = w[0], q = w[1], r = w[2];
        for (int i = 0; i < n; i++) {
          out[i] = p * a[i] + q * b[i] + r * c[i];
        }
      }
    },
    FOUR {
      @Override
      void run(float[] out, float[][] in, int[] at, float[] w, int n) {
        float[] a = in[at[0]], b = in[at[1]], c = in[at[2]], d = in[at[3]];
        float p = w[0], q = w[1], r = w[2], s = w[3];
        for (int i = 0; i < n; i++) {
          out[i] = (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
        }
      }
    },
    FIVE {
      @Override
      void run(float[] out, float[][] in, int[] at, float[] w, int n) {
        float[] a = in[at[0]], b = in[at[1]], c = in[at[2]], d = in[at[3]], e = in[at[4]];
        float p = w[0], q = w[1], r = w[2], s = w[3], t = w[4];
        for (int i = 0; i < n; i++) {
          out[i] = (p * a[i] + q * b[i]) + (r * c[i] + s * d[i] + t * e[i]);
        }
      }
    };

    abstract void run(float[] out, float[][] in, int[] at, float[] w, int n);
  }
}
