package org.saverct.command;

import org.saverct.base.Memory;
import org.saverct.scan.Measurements;
import org.saverct.solver.Solver;
import org.saverct.solver.SolverSettings;

/** One solver's image from all of a scan's measurements. */
final class Reconstruction {
  private double[] image;
  private String outcome;

  /**
   * A solver that warm-starts passes through the checkpoints, as it did when the scan was scored.
   */
  Reconstruction(
      SaverCommand command,
      Solver solver,
      Measurements data,
      int[] checkpoints,
      SolverSettings settings) {
    int[] counts = solver.warmStarts() ? checkpoints : new int[] {data.count()};
    Memory.require(solver.memory(data.geometry(), counts), "Lower size");
    solver.solve(
        data,
        counts,
        settings,
        command.workers,
        estimate -> {
          image = estimate.image();
          outcome = estimate.method() + (estimate.converged() ? "" : ", not converged");
          if (!estimate.remark().isEmpty()) {
            command.results.notices.add(estimate.remark());
          }
        });
  }

  double[] image() {
    return image;
  }

  /** The algorithm that ran, and whether it converged. */
  String outcome() {
    return outcome;
  }
}
