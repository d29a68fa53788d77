package org.saverct.solver.learned;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saverct.base.Workers;
import org.saverct.geometry.ConeBeam;
import org.saverct.geometry.Geometry;
import org.saverct.scan.Measurements;
import org.saverct.scan.Projections;
import org.saverct.solver.fbp.FbpSolver;
import org.saverct.solver.fbp.FilteredBackProjection;

/** The first rays of a record as views. */
final class RecordedViews implements ViewSet {
  private final Geometry geometry;
  private final double[][] profiles;
  private final double exponent;
  private final Workers workers;

  RecordedViews(Measurements data, int count, Workers workers) {
    this.workers = workers;
    geometry = data.geometry();
    profiles = FbpSolver.views(data, count);
    exponent = data.noise().attenuation();
  }

  @Override
  public double[] rows(int view, int top, int count) {
    return Arrays.copyOfRange(
        profiles[view], top * geometry.columns(), (top + count) * geometry.columns());
  }

  @Override
  public Geometry fromAbove() {
    return geometry instanceof ConeBeam ? ((ConeBeam) geometry).fan() : geometry;
  }

  @Override
  public int[] views() {
    return IntStream.range(0, profiles.length).filter(view -> profiles[view] != null).toArray();
  }

  @Override
  public int rows() {
    return geometry.rows();
  }

  @Override
  public int depth() {
    return geometry.grid().depth();
  }

  @Override
  public boolean slicesAdjoin() {
    return true;
  }

  @Override
  public double exponent() {
    return exponent;
  }

  @Override
  public IntFunction<float[]> backProject(
      int first,
      int last,
      int[] views,
      Change change,
      DoubleUnaryOperator window,
      Optional<BitSet> wanted) {
    Projections changed =
        (view, top, count) -> {
          double[] rows = rows(view, top, count);
          change.apply(view, top, geometry.columns(), rows);
          return rows;
        };
    IntFunction<float[]> all =
        new FilteredBackProjection(geometry, views, changed, window, workers)
            .direct(depth(), wanted);
    return z -> all.apply(first + z);
  }
}
