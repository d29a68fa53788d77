package org.saverct.shorten;

/** What is put into the measured projections, to see how much of its contrast an image keeps. */
public enum Flaw {
  /** The user's own. */
  LESION(0, 0, 0, 0, 6),
  /** An upright gap about a voxel thick, 20 long and 8 high. */
  CRACK(10, 0.6, 4, -1, 6),
  /** Three voxels wide. */
  PORE(1.5, 1.5, 1.5, -1, 16),
  /** Four voxels wide, and twice as dense as the material. */
  GRAIN(2, 2, 2, 1, 16);

  /** Half its length, thickness and height, in voxels. */
  final double along, across, upward;

  /** In the material's density. */
  final double contrast;

  /** How many go into a block of slices. */
  final int copies;

  Flaw(double along, double across, double upward, double contrast, int copies) {
    this.along = along;
    this.across = across;
    this.upward = upward;
    this.contrast = contrast;
    this.copies = copies;
  }
}
