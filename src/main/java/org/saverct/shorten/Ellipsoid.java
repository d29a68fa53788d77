package org.saverct.shorten;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/** An upright ellipsoid in a block's mosaic, as points that fill it evenly. */
final class Ellipsoid {
  /** Past this radius in voxels, one point for each does. */
  private static final double LARGEST_FINE = 12;

  final double x, y, radius;

  /** Voxels between two points. */
  final double spacing;

  private final double z, across, upward, turn;

  /**
   * Around a place in pixels and slices, with half axes {@code along}, {@code across} and {@code
   * upward}.
   */
  Ellipsoid(double[] place, double[] axes, double turn) {
    x = place[0];
    y = place[1];
    z = place[2];
    radius = axes[0];
    across = axes[1];
    upward = axes[2];
    this.turn = turn;
    spacing = across < 1 ? 1 / 3.0 : radius > LARGEST_FINE ? 1 : 0.5;
  }

  /** The x, y and z of its points within so many slices from 0. */
  List<double[]> points(int slices) {
    double cos = StrictMath.cos(turn);
    double sin = StrictMath.sin(turn);
    List<double[]> points = new ArrayList<>();
    double[] xs = lattice(x, radius), ys = lattice(y, radius);
    for (double up : lattice(z, upward)) {
      for (int i = 0; up > -0.5 && up < slices - 0.5 && i < xs.length * ys.length; i++) {
        double dx = xs[i % xs.length] - x;
        double dy = ys[i / xs.length] - y;
        double a = (dx * cos + dy * sin) / radius,
            b = (dy * cos - dx * sin) / across,
            c = (up - z) / upward;
        if (a * a + b * b + c * c < 1) {
          points.add(new double[] {x + dx, y + dy, up});
        }
      }
    }
    return points;
  }

  /** The middles of the equal parts of the voxels within reach. */
  private double[] lattice(double middle, double reach) {
    return LongStream.rangeClosed(
            Math.round((middle - reach) / spacing) - 1, Math.round((middle + reach) / spacing) + 1)
        .mapToDouble(i -> (i + 0.5) * spacing - 0.5)
        .toArray();
  }
}
