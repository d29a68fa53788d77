package org.saverct.solver.learned;

/** An image of a {@link Sample}: the planes of each block's mosaic. Immutable. */
public final class Excerpt {
  /** By block and slice. */
  final float[][][] planes;

  Excerpt(float[][][] planes) {
    this.planes = planes;
  }

  /** This and so many times another. */
  public Excerpt plus(double weight, Excerpt other) {
    return weight == 0 ? this : mixed(1, (float) weight, other);
  }

  /** This many times itself. */
  public Excerpt times(double factor) {
    return mixed((float) factor, 0, this);
  }

  private Excerpt mixed(float own, float weight, Excerpt other) {
    float[][][] sums = new float[planes.length][][];
    for (int block = 0; block < sums.length; block++) {
      sums[block] = new float[planes[block].length][planes[block][0].length];
      for (int z = 0; z < sums[block].length; z++) {
        float[] sum = sums[block][z];
        float[] mine = planes[block][z];
        float[] theirs = other.planes[block][z];
        for (int i = 0; i < sum.length; i++) {
          sum[i] = own * mine[i] + weight * theirs[i];
        }
      }
    }
    return new Excerpt(sums);
  }
}
