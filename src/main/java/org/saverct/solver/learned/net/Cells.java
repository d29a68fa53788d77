package org.saverct.solver.learned.net;

/** The cells that the lanes stand for, and how to reach each one's neighbors. */
abstract class Cells {
  final int lanes;

  Cells(int lanes) {
    this.lanes = lanes;
  }

  /** The cells in a row. */
  abstract int pitch();

  /** to[i] = from[i − cells]; the subclass says what lies beyond the lanes. */
  abstract void delay(float[] from, int cells, float[] to);

  /** Each cell's value from so many cells down and right: in {@code spare}, unless both are 0. */
  final float[] neighbor(float[] values, int down, int right, float[] spare) {
    if (down == 0 && right == 0) {
      return values;
    }
    delay(values, -(down * pitch() + right), spare);
    return spare;
  }
}
