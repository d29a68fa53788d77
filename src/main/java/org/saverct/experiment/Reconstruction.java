package org.saverct.experiment;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.saverct.base.Memory;
import org.saverct.base.Names;
import org.saverct.base.Workers;
import org.saverct.geometry.Grid;
import org.saverct.phantom.Units;
import org.saverct.reconstruct.Margin;
import org.saverct.scan.Measurements;
import org.saverct.solver.Estimate;
import org.saverct.solver.Solver;

/** Finished scans, each reconstructed by each solver into a plane of one image. */
public final class Reconstruction {
  private final ReconstructionSettings settings;
  private final Workers workers;
  private final LabeledImage image;

  private final Set<String> remarks = new LinkedHashSet<>();
  private final int count;
  private int done;
  private Margin margin = Margin.NONE;

  Reconstruction(ReconstructionSettings settings, Grid grid, int scans, Workers workers) {
    this.settings = settings;
    this.workers = workers;
    count = scans * settings.solvers().size();
    Memory.require(8.0 * grid.pixels() * count, "Lower size, or name fewer policies");
    image =
        new LabeledImage(
            "reconstruction",
            grid.size(),
            grid.size(),
            grid.depth() == 1 ? new int[] {count} : new int[] {grid.depth(), count});
    workers.progress().advanced(0);
  }

  /** From now on allows for an object that overhangs the detector. */
  public Reconstruction allowing(Margin overhang) {
    margin = overhang;
    return this;
  }

  /** Reconstructs the next scan; {@code prefix} starts the labels of its planes. */
  public Reconstruction add(String prefix, Measurements data, int[] checkpoints, Units units) {
    for (Solver solver : settings.solvers()) {
      // A solver that warm-starts passes through the checkpoints, as it did in the scan.
      int[] counts = solver.warmStarts() ? checkpoints : new int[] {data.count()};
      Memory.require(solver.memory(margin.widened(data.geometry()), counts), "Lower size");
      margin.solve(
          solver,
          data,
          counts,
          settings.tuning(),
          workers,
          solution -> {
            Estimate made = solution.estimate;
            remarks.add(made.remark());
            String label = SolvedSlice.label(solver, made.method(), made.converged(), data.count());
            image.set(done, Names.oneLine(prefix) + label, solution.image, units);
          });
      remarks.remove("");
      workers.progress().advanced(++done / (double) count);
    }
    return this;
  }

  /** Each solver's error on withheld rays of a scan. */
  public List<WithheldRays> check(Measurements data) {
    return WithheldRays.check(settings, data, margin, workers);
  }

  /** The settings as they were resolved. */
  public ReconstructionSettings settings() {
    return settings;
  }

  /** Axes: x, y, then a plane per scan and solver. */
  public LabeledImage image() {
    return image;
  }

  /** What the solvers want the user to hear. */
  public Set<String> remarks() {
    return Collections.unmodifiableSet(remarks);
  }
}
