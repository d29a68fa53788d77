package org.saverct.solver.learned.net;

import org.saverct.base.Workers;

/** Streams tiles of planes through the network. Holds scratch for one thread. */
final class Cleaner {
  private static final int CELL = Layer.CELL;

  /** The cells in a batch: enough to pay for starting a loop, and few enough for the cache. */
  private static final int LANES = 512;

  /**
   * The cells above and left of a tile that are computed and dropped. Past them no output depends
   * on what lies outside the stream, not even in its rounding.
   */
  private static final int RUN_IN =
      Layer.ALL.stream().mapToInt(layer -> layer.side == 1 ? 2 : 1).sum();

  private final float[] parameters;
  private final Filters[] filters;
  private final CellStream stream = new CellStream(LANES);
  private final UNet net = new UNet(stream);

  Cleaner(float[] parameters, Filters[] filters) {
    this.parameters = parameters;
    this.filters = filters;
  }

  /** Writes the tile's pixels of {@code cleaned}. */
  void clean(float[][] slices, Tile tile, float[] cleaned, Workers workers) {
    int pitch = RUN_IN + (tile.right - tile.left + CELL - 1) / CELL;
    int total = pitch * (RUN_IN + (tile.bottom - tile.top + CELL - 1) / CELL);
    for (int first = 0; first < total; first += LANES) {
      workers.checkCancelled();
      stream.advance(pitch);
      for (int lane = 0; lane < LANES; lane++) {
        int y = tile.top + ((first + lane) / pitch - RUN_IN) * CELL;
        int x = tile.left + ((first + lane) % pitch - RUN_IN) * CELL;
        read(slices, tile, y + Layer.LAST.lag, x + Layer.LAST.lag, lane);
      }
      net.forward(parameters, filters);
      for (int lane = 0; lane < LANES; lane++) {
        int y = tile.top + ((first + lane) / pitch - RUN_IN) * CELL;
        int x = tile.left + ((first + lane) % pitch - RUN_IN) * CELL;
        if (y >= tile.top && x >= tile.left) {
          write(slices[Network.SLICES / 2], tile, y, x, lane, cleaned);
        }
      }
    }
  }

  private void read(float[][] slices, Tile tile, int top, int left, int lane) {
    float[][][] input = net.values.first();
    for (int y = 0; y < CELL; y++) {
      int row = Mirror.inside(top + y, tile.height) * tile.width;
      for (int x = 0; x < CELL; x++) {
        int pixel = row + Mirror.inside(left + x, tile.width);
        for (int z = 0; z < Network.SLICES; z++) {
          input[y * CELL + x][z][lane] = slices[z][pixel];
        }
      }
    }
  }

  private void write(float[] middle, Tile tile, int top, int left, int lane, float[] cleaned) {
    float[][][] correction = net.values.last();
    for (int y = 0; y < Math.min(CELL, tile.bottom - top); y++) {
      for (int x = 0; x < Math.min(CELL, tile.right - left); x++) {
        int pixel = (top + y) * tile.width + left + x;
        cleaned[pixel] = middle[pixel] + correction[y * CELL + x][0][lane];
      }
    }
  }
}
