package org.saverct.solver;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.saverct.base.Immutable;
import org.saverct.base.Numbers;

/** What the user may tell the solvers. Immutable. */
public final class SolverSettings extends Immutable<SolverSettings> {
  /** The paper's prior, and everything else left to the solver. */
  public static final SolverSettings DEFAULTS = new SolverSettings();

  private double prior = 0.1;
  private OptionalDouble weight = OptionalDouble.empty();
  private OptionalInt iterations = OptionalInt.empty();
  private Filter filter = Filter.RAMP;
  private String denoiser = "groups";

  private SolverSettings() {}

  /** A copy with another prior standard deviation of a pixel, ξ. */
  public SolverSettings withPrior(double value) {
    return changed(copy -> copy.prior = Numbers.within("prior", value, 1e-12, 1e12));
  }

  /** A copy with a fixed weight of the total variation. */
  public SolverSettings withWeight(double value) {
    Numbers.within("weight", value, 0, 1e12);
    return changed(copy -> copy.weight = OptionalDouble.of(value));
  }

  /** A copy with a limit on the passes over the data. */
  public SolverSettings withIterations(int value) {
    Numbers.within("iterations", value, 1, 1_000_000);
    return changed(copy -> copy.iterations = OptionalInt.of(value));
  }

  /** A copy with another back-projection filter. */
  public SolverSettings withFilter(Filter value) {
    return changed(copy -> copy.filter = value);
  }

  /** A copy with the {@link Denoiser} of this key; an unknown key is refused when solving. */
  public SolverSettings withDenoiser(String key) {
    return changed(copy -> copy.denoiser = key);
  }

  /** The prior standard deviation of a pixel, ξ. */
  public double prior() {
    return prior;
  }

  /** The weight of the total variation; empty to derive it from the noise. */
  public OptionalDouble weight() {
    return weight;
  }

  /** The most passes over the data; empty for the solver's own limit. */
  public OptionalInt iterations() {
    return iterations;
  }

  /** The back-projection filter. */
  public Filter filter() {
    return filter;
  }

  /** The key of the plug-and-play solver's {@link Denoiser}. */
  public String denoiser() {
    return denoiser;
  }
}
