package org.saverct.solver;

import java.util.function.Consumer;
import org.saverct.base.Workers;
import org.saverct.geometry.Geometry;
import org.saverct.scan.Measurements;
import org.scijava.plugin.SciJavaPlugin;

/**
 * Reconstructs images from measurements. Annotate a public class with {@code @Plugin(type =
 * Solver.class, name = "key")} to offer it in every command. One instance serves many threads, and
 * equal arguments must give equal images.
 */
public interface Solver extends SciJavaPlugin {
  /**
   * Hands {@code results} one estimate per checkpoint, in order, on the caller's thread.
   *
   * @param checkpoints ascending ray counts; each estimate uses only that many of the first rounds
   */
  void solve(
      Measurements data,
      int[] checkpoints,
      SolverSettings settings,
      Workers workers,
      Consumer<Estimate> results);

  /** How it works, from which jobs tell what it costs and how to cut a volume for it. */
  default Kind kind() {
    return Kind.ITERATIVE;
  }

  /** The most bytes that a call may hold, so that a job that cannot fit is refused in advance. */
  default double memory(Geometry geometry, int[] checkpoints) {
    return 80.0 * geometry.grid().pixels() + 160.0 * checkpoints[checkpoints.length - 1];
  }

  /** Whether an estimate after each of this many rays costs little more than the last alone. */
  default boolean isCheapEveryRound(Geometry geometry, int rays) {
    return false;
  }

  /** Whether an estimate may start from the one before, and so depend on the other checkpoints. */
  default boolean warmStarts() {
    return false;
  }

  /** The ways in which solvers work. */
  enum Kind {
    /** It fits an image to its rays, so its grid must hold all that they pass through. */
    ITERATIVE,
    /** Its image is the filtered back-projection, of which any part can be had alone and soon. */
    BACK_PROJECTION,
    /** It cleans that back-projection, a few neighboring slices at a time. */
    LEARNED;

    /** Whether it makes one pass over the views. */
    public boolean isDirect() {
      return this != ITERATIVE;
    }
  }
}
