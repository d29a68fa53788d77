package org.saverct.solver.learned.net;

/** How a plane continues past its edges, in learning as in cleaning. */
final class Mirror {
  private Mirror() {}

  /** The pixel in {@code 0..size-1} that stands for this one: … 1 0 | 0 1 … */
  static int inside(int index, int size) {
    if (index >= 0 && index < size) {
      return index;
    }
    int folded = Math.floorMod(index, 2 * size);
    return folded < size ? folded : 2 * size - 1 - folded;
  }
}
