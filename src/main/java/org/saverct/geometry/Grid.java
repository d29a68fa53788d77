package org.saverct.geometry;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/**
 * A square grid and its circular field of view: the pixels whose center lies within size / 2 of the
 * grid's. Images on it are row-major arrays of size² doubles.
 */
public final class Grid {
  /** SSIM's window must fit. */
  public static final int SMALLEST = 7;

  /** Keeps every pixel and ray index well within an int. */
  public static final int LARGEST = 8192;

  private final int size;
  private final int[] firstSeen;

  /** A grid {@code size} pixels wide. */
  public Grid(int size) {
    this.size = size;
    firstSeen = new int[size];
    double middle = (size - 1) / 2.0;
    for (int row = 0; row < size; row++) {
      double halfChord = Math.sqrt(size * (size / 4.0) - (row - middle) * (row - middle));
      firstSeen[row] = Math.max(0, (int) Math.ceil(middle - halfChord));
    }
  }

  /** Pixels across. */
  public int size() {
    return size;
  }

  /** The length of an image array. */
  public int pixels() {
    return size * size;
  }

  /** The first column of this row inside the field of view; by symmetry, also for a column. */
  public int start(int row) {
    return firstSeen[row];
  }

  /** One past the last column of this row inside the field of view. */
  public int end(int row) {
    return size - firstSeen[row];
  }

  /** Whether the pixel lies in the field of view. */
  public boolean sees(int column, int row) {
    return column >= start(row) && column < end(row);
  }

  /** The indices of the pixels in the field of view, ascending. */
  public int[] fieldOfView() {
    int count = 0;
    for (int row = 0; row < size; row++) {
      count += end(row) - start(row);
    }
    int[] seen = new int[count];
    for (int row = 0, i = 0; row < size; row++) {
      for (int column = start(row); column < end(row); column++) {
        seen[i++] = row * size + column;
      }
    }
    return seen;
  }

  /** A 32-bit copy of an image array. */
  public Img<FloatType> toImg(double[] image) {
    float[] copy = new float[pixels()];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = (float) image[i];
    }
    return ArrayImgs.floats(copy, size, size);
  }
}
