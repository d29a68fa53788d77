package org.saverct.solver.learned.net;

import java.util.Random;

/** A square cut from an example, row-major. */
final class Patch {
  static final int SIZE = 48;

  final float[][] slices = new float[Network.SLICES][SIZE * SIZE];

  /** What the network should add to the middle slice. */
  final float[] correction = new float[SIZE * SIZE];

  private final int[] rows = new int[SIZE];
  private final int[] columns = new int[SIZE];

  /** Cuts at a random place, in one of the 16 ways to turn and flip a stack of squares. */
  void cut(Example example, Random random) {
    int z = example.randomPlane(random);
    int center = example.randomPixel(random);
    fillAxis(rows, center / example.width, example.height, example.width, random);
    fillAxis(columns, center % example.width, example.width, 1, random);
    boolean transposed = random.nextBoolean();
    int upward = random.nextBoolean() ? 1 : -1;
    for (int i = 0; i < Network.SLICES; i++) {
      copy(example.input(z + upward * (i - Network.SLICES / 2)), transposed, slices[i]);
    }
    copy(example.target(z), transposed, correction);
    Lanes.set(correction, correction, 1, slices[Network.SLICES / 2], -1, SIZE * SIZE);
  }

  private static void fillAxis(int[] offsets, int center, int length, int stride, Random random) {
    // Mirrored pixels repeat their noise, so a patch stays inside the plane where it can.
    int first = Math.max(0, Math.min(center - SIZE / 2, length - SIZE));
    boolean flipped = random.nextBoolean();
    for (int i = 0; i < SIZE; i++) {
      offsets[flipped ? SIZE - 1 - i : i] = Mirror.inside(first + i, length) * stride;
    }
  }

  private void copy(float[] plane, boolean transposed, float[] square) {
    int[] down = transposed ? columns : rows;
    int[] across = transposed ? rows : columns;
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        square[y * SIZE + x] = plane[down[y] + across[x]];
      }
    }
  }
}
