package org.saverct.solver.learned;

import java.util.Arrays;

/** A slice that is judged, and where its pixels lie among all the judged voxels. */
public final class JudgedSlice {
  public final Block block;

  /** Counted within the block. */
  public final int z;

  /** The place of its first pixel. */
  public final int start;

  JudgedSlice(Block block, int z, int start) {
    this.block = block;
    this.z = z;
    this.start = start;
  }

  /** One past the place of its last pixel. */
  public int end() {
    return start + block.judgedPixels.length;
  }

  /** The place of a pixel of the mosaic; negative if it is not judged. */
  public int place(int pixel) {
    int found = Arrays.binarySearch(block.judgedPixels, pixel);
    return found < 0 ? -1 : start + found;
  }
}
