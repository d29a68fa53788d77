package org.saverct.solver.learned.net;

import java.util.Arrays;

/**
 * One thread's share of a batch: patches, one below the other, and the gradient of their mean
 * squared error. A patch's border sees its neighbors in the ring, and does not count.
 */
final class Lesson {
  private static final int PATCHES = 2;
  private static final int BORDER = 2;
  private static final int CELL = Layer.CELL;
  private static final int PITCH = Patch.SIZE / CELL;
  private static final int COUNTED = Patch.SIZE - 2 * BORDER;

  final Patch[] patches = new Patch[PATCHES];
  final float[] gradient = new float[Layer.PARAMETERS];

  private final CellRing cells = cells();
  private final UNet net = new UNet(cells);
  private final Features gradients = new Features(cells.lanes);
  private final WeightGradient[] weights =
      Layer.ALL.stream()
          .map(layer -> new WeightGradient(layer, cells))
          .toArray(WeightGradient[]::new);

  Lesson() {
    Arrays.setAll(patches, i -> new Patch());
  }

  static CellRing cells() {
    return new CellRing(PITCH, PATCHES * PITCH);
  }

  /** The patches' mean squared error; leaves its gradient in {@link #gradient}. */
  double study(float[] parameters, Filters[] filters, Filters[] adjoints) {
    for (int i = 0; i < PATCHES; i++) {
      for (int y = 0; y < Patch.SIZE; y++) {
        read(i, y);
      }
    }
    net.forward(parameters, filters);
    double loss = 0;
    for (int i = 0; i < PATCHES; i++) {
      for (int y = BORDER; y < Patch.SIZE - BORDER; y++) {
        loss += compare(i, y);
      }
    }
    net.backward(adjoints, gradients);
    for (Layer layer : Layer.ALL) {
      weights[layer.index].compute(net.values.in(layer), gradients.out(layer), gradient);
    }
    return loss;
  }

  private void read(int patch, int y) {
    int firstCell = (patch * PITCH + y / CELL) * PITCH;
    for (int x = 0; x < Patch.SIZE; x++) {
      float[][] phase = net.values.first()[y % CELL * CELL + x % CELL];
      for (int z = 0; z < Network.SLICES; z++) {
        phase[z][firstCell + x / CELL] = patches[patch].slices[z][y * Patch.SIZE + x];
      }
    }
  }

  /** A row's part of the loss; sets the gradient at its outputs. */
  private double compare(int patch, int y) {
    float share = 1f / (PATCHES * COUNTED * COUNTED);
    int lateY = patch * Patch.SIZE + y + Layer.LAST.lag;
    double loss = 0;
    for (int x = BORDER; x < Patch.SIZE - BORDER; x++) {
      int lateX = x + Layer.LAST.lag;
      int phase = lateY % CELL * CELL + lateX % CELL;
      int cell = (lateY / CELL * PITCH + lateX / CELL) % cells.lanes;
      float error =
          net.values.last()[phase][0][cell] - patches[patch].correction[y * Patch.SIZE + x];
      gradients.last()[phase][0][cell] = 2 * share * error;
      loss += share * error * error;
    }
    return loss;
  }
}
