package org.saverct.solver.learned.net;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Noisy planes, and targets that show the same object under independent noise. */
public final class Example {
  final int width;
  final int height;
  private final float[][] inputs;
  private final float[][] targets;
  private final int[] planesWithTarget;
  private final int[] pixelsInMask;

  /**
   * Planes are row-major, finite and normalized, and are not copied.
   *
   * @param inputs consecutive planes; the first and last stand in for those beyond them
   * @param targets one for each input, or null where that is only a neighbor
   * @param mask the pixels on which patches are centered; those around them are learned too
   * @throws IllegalArgumentException if sizes differ, or there is no target, or the mask is empty
   */
  public Example(float[][] inputs, float[][] targets, int width, int height, boolean[] mask) {
    if (width < 1
        || mask.length != (long) width * height
        || targets.length != inputs.length
        || Arrays.stream(inputs).anyMatch(plane -> plane == null || plane.length != mask.length)
        || Arrays.stream(targets).anyMatch(plane -> plane != null && plane.length != mask.length)) {
      throw new IllegalArgumentException("An example's inputs, targets and mask differ in size.");
    }
    this.width = width;
    this.height = height;
    this.inputs = inputs.clone();
    this.targets = targets.clone();
    planesWithTarget = IntStream.range(0, targets.length).filter(z -> targets[z] != null).toArray();
    pixelsInMask = IntStream.range(0, mask.length).filter(pixel -> mask[pixel]).toArray();
    if (planesWithTarget.length == 0 || pixelsInMask.length == 0) {
      throw new IllegalArgumentException("An example needs a target, and a pixel in its mask.");
    }
  }

  int randomPlane(Random random) {
    return planesWithTarget[random.nextInt(planesWithTarget.length)];
  }

  int randomPixel(Random random) {
    return pixelsInMask[random.nextInt(pixelsInMask.length)];
  }

  float[] input(int z) {
    return inputs[Math.max(0, Math.min(z, inputs.length - 1))];
  }

  float[] target(int z) {
    return targets[z];
  }
}
