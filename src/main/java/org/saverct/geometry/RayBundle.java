package org.saverct.geometry;

import java.util.stream.IntStream;

/** Any subset of a geometry's rays, ready to be projected again and again: 64 bytes a ray. */
public final class RayBundle {
  final Crossing[] crossings;

  /** The given rays; projections list their values in the same order. */
  public RayBundle(Geometry geometry, int[] rays) {
    crossings = new Crossing[rays.length];
    for (int i = 0; i < rays.length; i++) {
      crossings[i] = new Crossing(geometry, rays[i]);
    }
  }

  /** The rays {@code from..to - 1}. */
  public static RayBundle range(Geometry geometry, int from, int to) {
    return new RayBundle(geometry, IntStream.range(from, to).toArray());
  }

  /** How many rays there are. */
  public int size() {
    return crossings.length;
  }
}
