package org.saverct.reconstruct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.saverct.base.Memory;
import org.saverct.base.Workers;
import org.saverct.geometry.Beam;
import org.saverct.geometry.ConeBeam;
import org.saverct.geometry.FanBeam;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.Grid;
import org.saverct.geometry.ParallelBeam;
import org.saverct.preprocess.repair.Overhang;
import org.saverct.scan.Measurements;
import org.saverct.scan.Recording;
import org.saverct.solver.Estimate;
import org.saverct.solver.Solver;
import org.saverct.solver.SolverSettings;
import org.saverct.solver.fbp.FbpSolver;

/**
 * How far an object that overhangs the detector is taken to reach beyond the image. An iterative
 * solver must explain its rays whole, so it gets a grid that is wider by this much; back-projection
 * gets views that are continued that far. Every reconstruction of a set of rays is made here.
 */
public final class Margin {
  /** Of an object that the detector sees whole. */
  public static final Margin NONE = new Margin(0, 0);

  /** Pixels beyond the detector's left and right edge. */
  public final int before, after;

  /** The grid widens by the larger on every side. */
  public Margin(int before, int after) {
    this.before = before;
    this.after = after;
  }

  /** Hands {@code results} one solution per checkpoint, as {@link Solver#solve} does. */
  public void solve(
      Solver solver,
      Measurements data,
      int[] checkpoints,
      SolverSettings tuning,
      Workers workers,
      Consumer<Solution> results) {
    Grid shown = data.geometry().grid();
    Geometry wide = widened(data.geometry());
    Consumer<Estimate> cropped = made -> results.accept(new Solution(made, wide, shown));
    if (width() == 0 || !solver.kind().isDirect()) {
      solver.solve(width() == 0 ? data : data.on(wide), checkpoints, tuning, workers, cropped);
      return;
    }
    for (int count : checkpoints) {
      Measurements longer = continued(data, count, wide);
      solver.solve(longer, new int[] {longer.count()}, tuning, workers, cropped);
    }
  }

  /** The solution from all of a scan, refused if it cannot fit the heap. */
  public Solution solve(Solver solver, Measurements data, SolverSettings tuning, Workers workers) {
    int[] all = {data.count()};
    Memory.require(solver.memory(widened(data.geometry()), all), "Lower size");
    List<Solution> made = new ArrayList<>();
    solve(solver, data, all, tuning, workers, made::add);
    return made.get(0);
  }

  /** The same rays through the wider grid. */
  public Geometry widened(Geometry geometry) {
    return width() == 0 ? geometry : rebuilt(geometry, width(), 0, 0);
  }

  /** The same grid with the longer detector. */
  Geometry continued(Geometry geometry) {
    return width() == 0 ? geometry : rebuilt(geometry, 0, before, after);
  }

  /** Rows of so many columns on that detector. */
  double[] continued(double[] rows, int columns) {
    return width() == 0 ? rows : Overhang.continued(rows, columns, before, after);
  }

  /** The first so many rays on that detector, each view going on beyond its ends. */
  private Measurements continued(Measurements data, int count, Geometry wide) {
    Geometry longer = continued(wide);
    Recording recording = new Recording(longer, data.noise());
    double[][] views = FbpSolver.views(data, count);
    for (int view = 0; view < views.length; view++) {
      double[] values =
          views[view] == null ? new double[0] : continued(views[view], wide.columns());
      for (int position = 0; position < values.length; position++) {
        int column = position % longer.columns() - before;
        boolean gap =
            column >= 0
                && column < wide.columns()
                && Double.isNaN(views[view][position / longer.columns() * wide.columns() + column]);
        if (!gap) {
          recording.add(longer.ray(view, position), values[position]);
        }
      }
    }
    return recording.measurements();
  }

  private int width() {
    return Math.max(before, after);
  }

  private static Geometry rebuilt(Geometry old, int wider, int left, int right) {
    Geometry parallel =
        new ParallelBeam(
            old.grid().size() + 2 * wider,
            left + old.columns() + right,
            old.angles(),
            old.subrays(),
            left + old.axis());
    if (old.beam() == Beam.PARALLEL) {
      return parallel;
    }
    FanBeam fan = new FanBeam(parallel, old.sourceDistance(), old.isArc());
    return old instanceof ConeBeam
        ? new ConeBeam(
            fan,
            old.rows(),
            ((ConeBeam) old).midrow(),
            old.grid().depth(),
            ((ConeBeam) old).sourcePlane())
        : fan;
  }
}
