package org.saverct.solver.learned.net;

import java.util.ArrayList;
import java.util.List;

/** A rectangle in a plane of the given width and height; right and bottom are exclusive. */
final class Tile {
  final int width;
  final int height;
  final int left;
  final int top;
  final int right;
  final int bottom;

  private Tile(int width, int height, int left, int top, int across, int down) {
    this.width = width;
    this.height = height;
    this.left = left;
    this.top = top;
    right = Math.min(left + across, width);
    bottom = Math.min(top + down, height);
  }

  /** Cuts a plane between cells into tiles of nearly one size, at most that given. */
  static List<Tile> cover(int width, int height, int widest, int tallest) {
    int across = evenShare(width, widest);
    int down = evenShare(height, tallest);
    List<Tile> tiles = new ArrayList<>();
    for (int top = 0; top < height; top += down) {
      for (int left = 0; left < width; left += across) {
        tiles.add(new Tile(width, height, left, top, across, down));
      }
    }
    return tiles;
  }

  private static int evenShare(int length, int most) {
    int parts = (length - 1) / most + 1;
    return ((length - 1) / (parts * Layer.CELL) + 1) * Layer.CELL;
  }
}
