package org.saverct.solver.learned.net;

/** Cells that are all at hand, the first following the last: each shift's adjoint is a shift. */
final class CellRing extends Cells {
  private final int pitch;

  CellRing(int pitch, int rows) {
    super(pitch * rows);
    this.pitch = pitch;
  }

  @Override
  int pitch() {
    return pitch;
  }

  @Override
  void delay(float[] from, int cells, float[] to) {
    int wrapped = Math.floorMod(cells, lanes);
    System.arraycopy(from, lanes - wrapped, to, 0, wrapped);
    System.arraycopy(from, 0, to, wrapped, lanes - wrapped);
  }
}
