package org.saverct.solver.learned;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.saverct.base.Rows;
import org.saverct.geometry.Beam;
import org.saverct.geometry.Geometry;

/**
 * A stand-in for the streaks that too few views leave.
 *
 * <p>With views Δ radians apart, detail of k cycles a pixel is repeated at the multiples of L =
 * 1/(kΔ) from its place. Back-projecting the views with alternating signs gives the repeats halfway
 * between those instead, and noise as strong as the scan's, but independent of both. A window over
 * the ramp brings the power of those repeats within the object to that of the real ones.
 */
final class Streaks {
  /** Directions within one such part of a degree are the same. */
  private static final int PER_DEGREE = 100;

  private final int[] signs;
  private final double step;
  private final double diameter;

  Streaks(Sample sample) {
    Geometry geometry = sample.scan.fromAbove();
    // Opposite parallel views are the same one.
    long period = (geometry.beam() == Beam.PARALLEL ? 180L : 360L) * PER_DEGREE;
    IntToLongFunction direction =
        view -> Math.floorMod(Math.round(geometry.degrees(view) * PER_DEGREE), period);
    long[] directions =
        Arrays.stream(sample.scan.views()).mapToLong(direction).distinct().sorted().toArray();
    signs =
        IntStream.range(0, geometry.views())
            .map(
                view ->
                    Arrays.binarySearch(directions, direction.applyAsLong(view)) % 2 == 0 ? 1 : -1)
            .toArray();
    double[] gaps =
        IntStream.range(1, directions.length)
            .mapToDouble(i -> directions[i] - directions[i - 1])
            .toArray();
    step =
        gaps.length == 0 ? Math.PI : Math.toRadians(NoiseSurvey.quantile(gaps, 0.75) / PER_DEGREE);
    diameter = sample.blocks.stream().mapToInt(block -> block.mosaic.extent).average().orElse(1);
  }

  /** Whether any detail is repeated within the object. */
  boolean exist() {
    return share(1) > 0;
  }

  /** Gives each view its sign. */
  void alternate(int view, int top, int columns, double[] rows) {
    Rows.scale(rows, rows.length, signs[view]);
  }

  /** The real repeats' power over that of those between, at a frequency from 0 to 1 (Nyquist). */
  double share(double frequency) {
    double apart = 2 / (frequency * step * diameter);
    double real = 0;
    double between = 0;
    for (int order = 1; (order - 0.5) * apart < 1; order++) {
      real += overlap(order * apart);
      between += overlap((order - 0.5) * apart);
    }
    return real > 0 ? real / between : 0;
  }

  /** Of a disc with itself, so many diameters away. */
  private static double overlap(double shift) {
    return shift >= 1 ? 0 : StrictMath.acos(shift) - shift * Math.sqrt(1 - shift * shift);
  }
}
