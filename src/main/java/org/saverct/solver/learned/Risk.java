package org.saverct.solver.learned;

import org.saverct.base.Rows;
import org.saverct.scan.Moments;

/** An image's error as the {@link Judge} estimates it. */
public final class Risk {
  /** What made the image. */
  public final Model model;

  /** The image at the judged voxels; do not change it. */
  public final float[] image;

  /** The mean squared error in each part of those. */
  private final double[] squares;

  Risk(Model model, double[] squares, float[] image) {
    this.model = model;
    this.squares = squares;
    this.image = image;
  }

  /** The RMS error, in attenuation per voxel. */
  public double error() {
    return Math.sqrt(Math.max(0, Moments.of(squares).mean()));
  }

  /** The standard error of its mean square less so many times another's, on the same voxels. */
  public double doubtAgainst(Risk other, double factor) {
    double[] differences = squares.clone();
    Rows.add(differences, differences.length, -factor, other.squares);
    return Moments.of(differences).deviation() / Math.sqrt(differences.length);
  }
}
