package org.saverct.solver.learned;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.saverct.base.Numbers;

/**
 * The parts of a slice that a sample keeps, side by side in one square. So learning and judging
 * take the same memory and time at any size.
 */
public final class Mosaic {
  private static final int TILES = 3;
  private static final int TILE = 96;

  /** An object up to this many pixels wide is kept in one piece. */
  private static final int WIDEST_WHOLE = 384;

  /** Pixels beside a joint, whose neighbors are false. */
  private static final int JOINT = 6;

  /** The square's width. */
  public final int side;

  /** The object's larger extent in the slice, in pixels. */
  final int extent;

  /** For each of the square's pixels, the slice's. */
  private final int[] sources;

  private final boolean whole;

  /** Of the slice whose wanted pixels these are: all of them if they fit, or else nine tiles. */
  Mosaic(boolean[] wanted, int size) {

    IntSummaryStatistics xs = pixels(wanted).map(pixel -> pixel % size).summaryStatistics();
    IntSummaryStatistics ys = pixels(wanted).map(pixel -> pixel / size).summaryStatistics();
    extent = 1 + Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    whole = extent <= WIDEST_WHOLE;
    side = whole ? Math.min(size, WIDEST_WHOLE) : TILES * TILE;
    int tile = whole ? side : TILE;
    int[] corners =
        whole ? new int[] {centered(ys, size) * size + centered(xs, size)} : spread(wanted, size);
    sources = new int[side * side];
    Arrays.setAll(
        sources,
        pixel -> {
          int x = pixel % side;
          int y = pixel / side;
          return corners[y / tile * TILES + x / tile] + y % tile * size + x % tile;
        });
  }

  /** The slice's pixel that one of the square's shows. */
  public int source(int pixel) {
    return sources[pixel];
  }

  /** Whether a pixel has its true neighbors. */
  boolean isSound(int pixel) {
    return whole
        || IntStream.of(pixel % side % TILE, pixel / side % TILE)
            .allMatch(at -> at >= JOINT && at < TILE - JOINT);
  }

  /** The slice's pixels that it shows. */
  BitSet kept() {
    BitSet kept = new BitSet();
    Arrays.stream(sources).forEach(kept::set);
    return kept;
  }

  float[] cut(float[] slice) {
    float[] square = new float[sources.length];
    for (int pixel = 0; pixel < square.length; pixel++) {
      square[pixel] = slice[sources[pixel]];
    }
    return square;
  }

  private int centered(IntSummaryStatistics range, int size) {
    return Math.max(0, Math.min(size - side, (range.getMin() + range.getMax() + 1 - side) / 2));
  }

  /** The corners of tiles that are spread evenly over those which hold the most of the object. */
  private static int[] spread(boolean[] wanted, int size) {
    int across = size / TILE;
    int margin = (size - across * TILE) / 2;
    int[] corners =
        IntStream.range(0, across * across)
            .map(i -> (margin + i / across * TILE) * size + margin + i % across * TILE)
            .toArray();
    long[] held =
        Arrays.stream(corners)
            .mapToLong(
                corner ->
                    IntStream.range(0, TILE * TILE)
                        .filter(i -> wanted[corner + i / TILE * size + i % TILE])
                        .count())
            .toArray();
    int[] fullest = Numbers.ranked(corners.length, i -> -held[i]);
    long count =
        Math.max(
            TILES * TILES,
            Arrays.stream(held).filter(pixels -> 2 * pixels >= held[fullest[0]]).count());
    int[] good = Arrays.stream(fullest).limit(count).sorted().toArray();
    return IntStream.range(0, TILES * TILES)
        .map(i -> corners[good[(2 * i + 1) * good.length / (2 * TILES * TILES)]])
        .toArray();
  }

  private static IntStream pixels(boolean[] mask) {
    return IntStream.range(0, mask.length).filter(pixel -> mask[pixel]);
  }
}
