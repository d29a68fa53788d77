package org.saverct.solver.learned.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.saverct.base.Workers;

/**
 * A trained U-Net (Ronneberger, Fischer and Brox, MICCAI 2015) that takes neighboring slices and
 * adds a correction to the middle one. Immutable and thread-safe.
 */
public final class Network {
  /** The planes that go in: the one to clean, and equally many on each side. */
  public static final int SLICES = 5;

  /** Bounds the scratch, which holds some rows of every layer. */
  private static final int TILE_WIDTH = 1024;

  /** Lower tiles would serve more threads, but each computes a margin again. */
  private static final int TILE_HEIGHT = 512;

  private final float[] parameters;
  private final Filters[] filters;
  private final Queue<Cleaner> idle = new ConcurrentLinkedQueue<>();

  Network(float[] parameters) {
    this.parameters = parameters.clone();
    filters = Filters.of(parameters, false);
  }

  /**
   * The network whose {@link #tensors} these are, in any order.
   *
   * @throws IllegalArgumentException if one is missing, unknown, repeated, of the wrong shape, or
   *     not finite
   */
  public static Network of(List<Tensor> tensors) {
    Map<String, Tensor> unused = new HashMap<>();
    for (Tensor tensor : tensors) {
      require(unused.put(tensor.name(), tensor) == null, tensor.name(), "is given twice");
    }
    float[] parameters = new float[Layer.PARAMETERS];
    int at = 0;
    for (Tensor wanted : split(parameters)) {
      String name = wanted.name();
      Tensor given = unused.remove(name);
      require(given != null, name, "is missing");
      float[] values = given.values();
      require(
          Arrays.equals(given.shape(), wanted.shape()) && values.length == wanted.values().length,
          name,
          "must have the shape " + Arrays.toString(wanted.shape()));
      for (float value : values) {
        require(Float.isFinite(value), name, "has a value that is not finite");
        parameters[at++] = value;
      }
    }
    for (Tensor tensor : tensors) {
      require(!unused.containsKey(tensor.name()), tensor.name(), "is no part of this network");
    }
    return new Network(parameters);
  }

  /** Each layer's weights and biases, laid out as in PyTorch's {@code Conv2d}. */
  public List<Tensor> tensors() {
    return split(parameters);
  }

  /**
   * The middle of {@link #SLICES} row-major planes of normalized values, cleaned. Planes are
   * mirrored at their edges. No bit of the result depends on the tiles or the threads.
   */
  public float[] clean(float[][] slices, int width, int height, Workers workers) {
    if (width < 1
        || height < 1
        || slices.length != SLICES
        || Arrays.stream(slices).anyMatch(slice -> slice.length != (long) width * height)) {
      throw new IllegalArgumentException(
          "Expected " + SLICES + " planes of " + width + " × " + height + " pixels.");
    }
    return clean(slices, Tile.cover(width, height, TILE_WIDTH, TILE_HEIGHT), workers);
  }

  float[] clean(float[][] slices, List<Tile> tiles, Workers workers) {
    float[] cleaned = new float[slices[0].length];
    workers.forEach(
        tiles.size(),
        i -> {
          Cleaner reused = idle.poll();
          Cleaner cleaner = reused == null ? new Cleaner(parameters, filters) : reused;
          cleaner.clean(slices, tiles.get(i), cleaned, workers);
          idle.add(cleaner);
        });
    return cleaned;
  }

  private static List<Tensor> split(float[] parameters) {
    List<Tensor> tensors = new ArrayList<>();
    for (Layer layer : Layer.ALL) {
      String prefix = "layers." + layer.index;
      int[] shape = {layer.outputs, layer.inputs, Layer.KERNEL, Layer.KERNEL};
      float[] weights = Arrays.copyOfRange(parameters, layer.weightsAt, layer.biasesAt);
      float[] biases =
          Arrays.copyOfRange(parameters, layer.biasesAt, layer.biasesAt + layer.outputs);
      tensors.add(new Tensor(prefix + ".weight", shape, weights));
      tensors.add(new Tensor(prefix + ".bias", new int[] {layer.outputs}, biases));
    }
    return tensors;
  }

  private static void require(boolean holds, String tensor, String complaint) {
    if (!holds) {
      throw new IllegalArgumentException("The tensor " + tensor + " " + complaint + ".");
    }
  }
}
