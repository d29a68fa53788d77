package org.saverct.reconstruct;

import org.saverct.base.Workers;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.Grid;
import org.saverct.geometry.Projector;
import org.saverct.geometry.RayBundle;
import org.saverct.solver.Estimate;

/** A solver's estimate, cut to the grid that is shown. Valid until the solver's next. */
public final class Solution {
  /** As the solver gave it, on the wider grid if there is a {@link Margin}. */
  public final Estimate estimate;

  /** On the grid that is shown. */
  public final double[] image;

  private final Geometry solved;

  Solution(Estimate estimate, Geometry solved, Grid shown) {
    this.estimate = estimate;
    this.solved = solved;
    int wide = solved.grid().size();
    int margin = (wide - shown.size()) / 2;
    image = margin == 0 ? estimate.image() : new double[shown.pixels()];
    for (int row = 0, depth = shown.depth(); margin > 0 && row < shown.size(); row++) {
      int start = shown.start(row);
      System.arraycopy(
          estimate.image(),
          ((row + margin) * wide + start + margin) * depth,
          image,
          (row * shown.size() + start) * depth,
          (shown.end(row) - start) * depth);
    }
  }

  /** What these rays would read, through all that was solved. */
  public double[] predict(int[] rays, Workers workers) {
    return new Projector(solved, workers).project(new RayBundle(solved, rays), estimate.image());
  }
}
