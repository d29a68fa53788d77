package org.saverct.geometry;

import java.util.IntSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.saverct.base.BadInputException;

/**
 * A square grid of one slice or several, and its circular field of view: the pixels whose center
 * lies within size / 2 of the axis. An image on it is a row-major array of doubles with z
 * innermost: slice z of pixel (x, y) is at (y·size + x)·depth + z.
 */
public final class Grid {
  /** SSIM's window must fit. */
  public static final int SMALLEST = 7;

  /** Keeps every pixel and ray index well within an int. */
  public static final int LARGEST = 8192;

  private static final int MOST_VOXELS = 1 << 30;

  private final int size;
  private final int depth;
  private final int[] firstSeen;

  /** A grid {@code size} pixels wide. */
  public Grid(int size) {
    this(size, 1);
  }

  /** A slab of {@code depth} slices. */
  public Grid(int size, int depth) {
    if ((long) size * size * depth > MOST_VOXELS) {
      throw new BadInputException(
          String.format(
              "%s x %s x %s voxels at once exceed the limit of %s. Lower size, or name fewer slices.",
              size, size, depth, MOST_VOXELS));
    }
    this.size = size;
    this.depth = depth;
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

  /** How many slices there are. */
  public int depth() {
    return depth;
  }

  /** The length of an image array. */
  public int pixels() {
    return size * size * depth;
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
    int[] seen = new int[count * depth];
    for (int row = 0, i = 0; row < size; row++) {
      for (int along = start(row) * depth; along < end(row) * depth; along++) {
        seen[i++] = row * size * depth + along;
      }
    }
    return seen;
  }

  /** A 32-bit copy of an image array: x, y and, if there are several slices, z. */
  public Img<FloatType> toImg(double[] image) {
    float[] copy = new float[pixels()];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = (float) image[i % (size * size) * depth + i / (size * size)];
    }
    return depth == 1
        ? ArrayImgs.floats(copy, size, size)
        : ArrayImgs.floats(copy, size, size, depth);
  }

  /**
   * The pixels of a row-major slice that lie between two dense ones both along their row and along
   * their column: an object with its pores.
   */
  public boolean[] hull(IntPredicate dense) {
    boolean[] inRows = new boolean[size * size];
    boolean[] inside = new boolean[size * size];
    for (int line = 0; line < size; line++) {
      spanned(dense, line * size, 1).forEach(pixel -> inRows[pixel] = true);
    }
    for (int line = 0; line < size; line++) {
      spanned(dense, line, size).forEach(pixel -> inside[pixel] = inRows[pixel]);
    }
    return inside;
  }

  private IntStream spanned(IntPredicate dense, int start, int step) {
    IntSummaryStatistics found =
        IntStream.range(0, size).filter(i -> dense.test(start + i * step)).summaryStatistics();
    return IntStream.rangeClosed(found.getMin(), found.getMax()).map(i -> start + i * step);
  }
}
