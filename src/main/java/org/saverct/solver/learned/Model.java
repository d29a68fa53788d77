package org.saverct.solver.learned;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.saverct.base.Immutable;
import org.saverct.base.Workers;
import org.saverct.geometry.Grid;
import org.saverct.solver.learned.net.Network;

/**
 * What cleans a back-projection: a network or, where learning gains nothing, a Gaussian filter.
 * Immutable.
 */
public final class Model extends Immutable<Model> {
  /** In the material's levels: what the network gets as 0, and as a difference of 1. */
  static final float MIDDLE = 0.6f, SPREAD = 0.4f;

  private final Optional<Network> network;
  private final double smoothing;
  private Traits traits;
  private double scale;
  private String remark = "";

  /** A network that has learned from values scaled by these traits' scale. */
  public Model(Network network, Traits traits) {
    this(Optional.of(network), 0, traits);
  }

  /** A Gaussian filter with this standard deviation in voxels. */
  public Model(double smoothing, Traits traits) {
    this(Optional.empty(), smoothing, traits);
  }

  private Model(Optional<Network> network, double smoothing, Traits traits) {
    this.network = network;
    this.smoothing = smoothing;
    this.traits = traits;
    scale = traits.scale;
  }

  /** The same, said to be from the scan with this title and voxels of so many mm. */
  public Model from(String title, double millimeters) {
    return changed(copy -> copy.traits = traits.from(title, millimeters));
  }

  /** The same, said to be for so many views and such noise in air. */
  public Model madeFor(int views, double noise) {
    return changed(
        copy ->
            copy.traits =
                new Traits(traits.beam, views, noise, traits.scale)
                    .from(traits.source(), traits.voxel()));
  }

  /** The same with a line that its user should hear. */
  public Model remarking(String line) {
    return changed(copy -> copy.remark = line);
  }

  /** The same for a scan, scaled to its material if that is far denser or thinner. */
  public Model suitedTo(Traits scan) {
    return changed(copy -> copy.scale = traits.scaleFor(scan));
  }

  /** Empty for a Gaussian filter. */
  public Optional<Network> network() {
    return network;
  }

  /** The filter's standard deviation in voxels. */
  public double smoothing() {
    return smoothing;
  }

  /** What it was made for. */
  public Traits traits() {
    return traits;
  }

  /** What its user should hear, or empty. */
  public String remark() {
    return remark;
  }

  /** The algorithm, for labels and tables. */
  public String method() {
    return network.isPresent() ? "network" : "smoothing";
  }

  /** Slices on either side that it reads. */
  public int reach() {
    return network.isPresent() ? Network.SLICES / 2 : new Gaussian(smoothing).reach;
  }

  /**
   * Slice z of so many row-major squares, cleaned. The first and last stand in for those beyond.
   */
  public float[] clean(IntFunction<float[]> slices, int z, int depth, int size, Workers workers) {
    IntFunction<float[]> around = around(slices, z, depth);
    if (!network.isPresent()) {
      return new Gaussian(smoothing).apply(around, size);
    }
    float[][] inputs = new float[Network.SLICES][];
    Arrays.setAll(inputs, i -> normalized(around.apply(i - reach()), scale));
    float[] cleaned = network.get().clean(inputs, size, size, workers);
    float level = (float) scale;
    for (int i = 0; i < cleaned.length; i++) {
      cleaned[i] = (cleaned[i] * SPREAD + MIDDLE) * level;
    }
    return cleaned;
  }

  /** The same of whole slices, which stay 0 outside the field of view. */
  public float[] cleanField(
      IntFunction<float[]> slices, int z, int depth, int size, Workers workers) {
    float[] cleaned = clean(slices, z, depth, size, workers);
    Grid grid = new Grid(size);
    for (int row = 0; row < size; row++) {
      Arrays.fill(cleaned, row * size, row * size + grid.start(row), 0);
      Arrays.fill(cleaned, row * size + grid.end(row), (row + 1) * size, 0);
    }
    return cleaned;
  }

  /** The slices by their offset from z. */
  static IntFunction<float[]> around(IntFunction<float[]> slices, int z, int depth) {
    return offset -> slices.apply(Math.max(0, Math.min(depth - 1, z + offset)));
  }

  static float[] normalized(float[] plane, double scale) {
    float gain = (float) (1 / (scale * SPREAD));
    float[] values = new float[plane.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = plane[i] * gain - MIDDLE / SPREAD;
    }
    return values;
  }
}
