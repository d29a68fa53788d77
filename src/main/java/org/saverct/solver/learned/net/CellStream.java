package org.saverct.solver.learned.net;

import java.util.Arrays;

/**
 * The cells of a large image, which pass in batches small enough for the cache. Every batch must
 * ask for the same delays in the same order, none negative: each is then a queue that hands on what
 * the batches before left in it, and nothing is computed twice.
 */
final class CellStream extends Cells {
  private float[] queues = new float[0];
  private int next;
  private int pitch;

  CellStream(int lanes) {
    super(lanes);
  }

  /** Starts a batch. In an image's first, the queues hold leftovers. */
  void advance(int cellsInRow) {
    pitch = cellsInRow;
    next = 0;
  }

  @Override
  int pitch() {
    return pitch;
  }

  @Override
  void delay(float[] from, int cells, float[] to) {
    if (next + cells > queues.length) {
      queues = Arrays.copyOf(queues, (next + cells) * 3 / 2);
    }
    int queued = Math.min(cells, lanes);
    System.arraycopy(queues, next, to, 0, queued);
    System.arraycopy(from, 0, to, queued, lanes - queued);
    System.arraycopy(queues, next + queued, queues, next, cells - queued);
    System.arraycopy(from, lanes - queued, queues, next + cells - queued, queued);
    next += cells;
  }
}
