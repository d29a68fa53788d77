package org.saverct.experiment;

import org.saverct.base.Catalog;
import org.saverct.base.Names;
import org.saverct.solver.Solver;

/** One finished slice of a reconstruction. */
public final class SolvedSlice {
  /** The solver, how it ended, and from how many rays. */
  public final String label;

  /** What the solver wants the user to hear, or empty. */
  public final String remark;

  /** Row-major, in the result's units. */
  public final float[] pixels;

  /** Takes over the pixels. */
  public SolvedSlice(String label, String remark, float[] pixels) {
    this.label = label;
    this.remark = remark;
    this.pixels = pixels;
  }

  static String label(Solver solver, String method, boolean converged, long rays) {
    String how = method + (converged ? "" : ", not converged");
    return Names.oneLine(Catalog.label(solver) + " (" + how + "), " + rays + " rays");
  }
}
