package org.saverct.solver;

/** An image, and how a solver came by it. */
public final class Estimate {
  private final double[] image;
  private final String method;
  private final boolean converged;
  private final String remark;

  /**
   * Describes one reconstruction.
   *
   * @param image row-major on the geometry's grid; the solver may reuse it for its next estimate
   * @param method a short key for the algorithm that ran
   * @param remark one line that the user should hear, or empty
   */
  public Estimate(double[] image, String method, boolean converged, String remark) {
    this.image = image;
    this.method = method;
    this.converged = converged;
    this.remark = remark;
  }

  /** The pixels, valid until the solver's next estimate: copy them to keep them. */
  public double[] image() {
    return image;
  }

  /** The algorithm that ran. */
  public String method() {
    return method;
  }

  /** False if it stopped at its iteration limit. */
  public boolean converged() {
    return converged;
  }

  /** What the user should hear, or empty. */
  public String remark() {
    return remark;
  }
}
