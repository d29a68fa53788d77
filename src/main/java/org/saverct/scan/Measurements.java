package org.saverct.scan;

import java.util.Arrays;
import java.util.BitSet;
import org.saverct.base.Numbers;
import org.saverct.geometry.Geometry;

/**
 * The rays measured so far and their values, in order, as policies and solvers see them. Rounds
 * count from 0. Values are line integrals with lengths in pixels. Only a {@link Recording} can add
 * to it.
 */
public final class Measurements {
  private final Geometry geometry;
  private final Noise noise;
  private final BitSet closed;
  private final int[] openInView;
  private int[] rays = new int[64];
  private double[] values = new double[64];

  /** It grows only for exposures other than 1. */
  private double[] exposures = {};

  private int count;
  private double squares;

  Measurements(Geometry geometry, Noise noise, BitSet unavailable) {
    this.geometry = geometry;
    this.noise = noise;
    closed = (BitSet) unavailable.clone();
    openInView = new int[geometry.views()];
    Arrays.fill(openInView, geometry.positions());
    unavailable.stream().forEach(ray -> openInView[geometry.view(ray)]--);
  }

  /** The rays that exist. */
  public Geometry geometry() {
    return geometry;
  }

  /** The noise that the values carry. */
  public Noise noise() {
    return noise;
  }

  /** How many rays have been measured. */
  public int count() {
    return count;
  }

  /** The ray measured in a round. */
  public int ray(int round) {
    return rays[round];
  }

  /** The value measured in a round. */
  public double value(int round) {
    return values[round];
  }

  /** The noise variance of the value measured in a round; may be zero. */
  public double variance(int round) {
    return noise.variance(values[round], exposure(round)) + noise.relativeVariance(squares / count);
  }

  /** The photons sent in a round, as a multiple of the usual number. */
  public double exposure(int round) {
    return round < exposures.length ? exposures[round] : 1;
  }

  /** A copy of the rays of the first rounds. */
  public int[] rays(int rounds) {
    return Arrays.copyOf(rays, rounds);
  }

  /** A copy of the values of the first rounds. */
  public double[] values(int rounds) {
    return Arrays.copyOf(values, rounds);
  }

  /** Whether a ray can still be measured: it has not been, and the detector offers it. */
  public boolean isOpen(int ray) {
    return !closed.get(ray);
  }

  /** How many rays of a view are open. */
  public int openIn(int view) {
    return openInView[view];
  }

  /** The open rays of a view, by position. */
  public int[] openRays(int view) {
    int[] open = new int[openInView[view]];
    for (int i = 0, ray = geometry.ray(view, 0); i < open.length; i++, ray++) {
      ray = closed.nextClearBit(ray);
      open[i] = ray;
    }
    return open;
  }

  /** By view and detector column, the first round that measured there, from 1; otherwise 0. */
  public int[] firstRounds() {
    int[] first = new int[geometry.views() * geometry.columns()];
    for (int round = count - 1; round >= 0; round--) {
      first[geometry.view(rays[round]) * geometry.columns() + geometry.column(rays[round])] =
          round + 1;
    }
    return first;
  }

  /** A copy that is known to carry another noise. */
  public Measurements withNoise(Noise other) {
    return copy(geometry, other);
  }

  /** A copy for the same rays through another grid. */
  public Measurements on(Geometry other) {
    return copy(other, noise);
  }

  private Measurements copy(Geometry through, Noise carried) {
    Measurements copy = new Measurements(through, carried, closed);
    copy.rays = rays.clone();
    copy.values = values.clone();
    copy.count = count;
    copy.exposures = exposures.clone();
    copy.squares = squares;
    return copy;
  }

  void add(int ray, double value, double exposure) {
    Numbers.within("exposure", exposure, 1e-9, 1e9);
    if (ray < 0 || ray >= geometry.rays() || !isOpen(ray) || !Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "Ray " + ray + " is not open, or " + value + " is no value.");
    }
    if (count == rays.length) {
      rays = Arrays.copyOf(rays, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    if (exposure != 1 && count >= exposures.length) {
      int known = exposures.length;
      exposures = Arrays.copyOf(exposures, rays.length);
      Arrays.fill(exposures, known, exposures.length, 1);
    }
    if (exposure != 1) {
      exposures[count] = exposure;
    }
    rays[count] = ray;
    values[count++] = value;
    squares += value * value;
    closed.set(ray);
    openInView[geometry.view(ray)]--;
  }
}
