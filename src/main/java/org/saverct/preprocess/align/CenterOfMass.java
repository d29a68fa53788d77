package org.saverct.preprocess.align;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.saverct.preprocess.sample.NoiseLevel;
import org.saverct.preprocess.sample.Profiles;
import org.saverct.scan.Moments;
import org.saverct.scan.Sinogram;

/** A whole object's center of mass circles the axis of a parallel scan: c + a·cos θ + b·sin θ. */
public final class CenterOfMass {
  /** In noise deviations: generously, how far the median of air lies above its lowest thirtieth. */
  private static final double AIR_SPREAD = 3;

  private CenterOfMass() {}

  /** The column c, by least squares; NaN if the views do not determine it. */
  public static double axis(double[][] views, double[] degrees) {
    int width = views[0].length;
    double noise = NoiseLevel.of(views);
    double leftAir = air(views, false, noise);
    double rightAir = air(views, true, noise);
    boolean hasAir = Double.isFinite(leftAir + rightAir);
    DMatrixRMaj normal = new DMatrixRMaj(3, 3);
    DMatrixRMaj right = new DMatrixRMaj(3, 1);
    for (int view = 0; view < views.length; view++) {
      double[] profile = Sinogram.bridged(views[view].clone());
      double mass = 0;
      double moment = 0;
      for (int column = 0; column < width; column++) {
        double value =
            profile[column] - (hasAir ? leftAir + (rightAir - leftAir) * column / (width - 1) : 0);
        mass += value;
        moment += value * column;
      }
      // The error of a bridged profile falls about with the square of its ray count.
      double coverage = Moments.of(views[view]).count() / (double) width;
      if (mass > 0 && coverage > 0) {
        double radians = degrees[view] * Math.PI / 180;
        DMatrixRMaj basis =
            new DMatrixRMaj(new double[] {1, StrictMath.cos(radians), StrictMath.sin(radians)});
        CommonOps_DDRM.multAddTransB(coverage * coverage, basis, basis, normal);
        CommonOps_DDRM.addEquals(right, coverage * coverage * moment / mass, basis);
      }
    }
    DMatrixRMaj fit = new DMatrixRMaj(3, 1);
    boolean determined = CommonOps_DDRM.det(normal) > 1e-4 * Math.pow(normal.get(0, 0), 3);
    return determined && CommonOps_DDRM.solve(normal, right, fit) ? fit.get(0) : Double.NaN;
  }

  /** From the low values at one end of the detector, as the object may reach into the others. */
  private static double air(double[][] views, boolean right, double noise) {
    return Math.min(
        Profiles.edge(views, right),
        Profiles.quantile(Profiles.edgeValues(views, right), 1 / 30.0) + AIR_SPREAD * noise);
  }
}
