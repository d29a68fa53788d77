package org.saverct.command.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.saverct.base.Catalog;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.experiment.ReconstructionSettings;
import org.saverct.solver.Denoiser;
import org.saverct.solver.Filter;
import org.saverct.solver.Solver;
import org.saverct.solver.SolverSettings;
import org.saverct.solver.learned.LearnedSolver;
import org.saverct.store.ModelFile;

/** The keys that say how images are made. */
public final class SolverKeys {
  public static final Key<List<String>> SOLVER =
      new Key<>(
              "solver",
              (name, text) ->
                  Names.key(text).equals(Key.AUTO) ? Collections.<String>emptyList() : listed(text))
          .byDefault("tikhonov")
          .offering(SolverKeys::menu)
          .shown(
              Heading.SOLVER,
              "Solvers",
              "How to reconstruct; a list reconstructs the same measurements with each. auto is the best that is quick on measured data, and otherwise tikhonov. all leaves out learned.");
  public static final Key<Optional<double[]>> NOISE =
      new Key<>("noise", Key.optional(Key.AUTO, Numbers::oneReal))
          .byDefault("1e-6")
          .shown(
              Heading.SOLVER,
              "Gaussian noise (SD)",
              "Standard deviation of a line integral, with lengths in pixels. A study takes a list; auto estimates it from a sinogram, and is otherwise 1e-6.");
  public static final Key<Optional<Double>> PRIOR =
      Key.realOr(Key.AUTO, "prior")
          .byDefault("0.1")
          .shown(
              Heading.SOLVING,
              "Tikhonov prior (SD)",
              "Expected standard deviation of a pixel; smaller smooths more. auto scales it to measured data.");
  public static final Key<Optional<Double>> WEIGHT =
      new Key<>("weight", Key.optional("noise|auto", Numbers::real))
          .byDefault("noise")
          .shown(
              Heading.SOLVING,
              "TV weight",
              "Weight of the prior in tv and pnp; larger smooths more. With noise, it follows from the noise level and the ray count.");
  public static final Key<Optional<Integer>> ITERATIONS =
      new Key<>(
              "iterations",
              Key.optional("default|auto", (name, text) -> Numbers.count(name, text, 1, 1_000_000)))
          .byDefault("default")
          .shown(
              Heading.SOLVING,
              "Iteration limit",
              "The most passes over the data; with default, each solver's own limit.");
  public static final Key<Filter> FILTER =
      Key.choice("filter", Filter.class)
          .shown(
              Heading.SOLVING,
              "FBP filter",
              "The filter of back-projection, from sharpest to smoothest.");

  public static final Key<String> DENOISER =
      new Key<>("denoiser", (name, text) -> Catalog.key(denoisers().create(text)))
          .byDefault("groups")
          .optional()
          .offering(() -> Choices.oneOf(denoisers().keys()))
          .shown(
              Heading.SOLVING,
              "Denoiser",
              "The prior of pnp: groups filters groups of like patches, and plugins add others.");
  public static final Key<Optional<Double>> WITHHOLD =
      new Key<>("withhold", Key.optional(Key.AUTO, SolverKeys::share))
          .byDefault(Key.AUTO)
          .shown(
              Heading.SOLVING,
              "Check on withheld rays",
              "The share of the rays that a second reconstruction leaves out and has to predict, such as 10%, or off. auto is 10% where that is quick.");

  public static final Key<Optional<Path>> MODEL =
      Key.path("model", Key.Form.FILE)
          .shown(
              Heading.SOLVING,
              "Model",
              "A model file, or the folder of Shorten; it implies the solver learned. Without one, learned learns from the scan itself.");

  private SolverKeys() {}

  static Catalog<Solver> catalog() {
    return new Catalog<>("solver", Solver.class);
  }

  public static ReconstructionSettings read(Options job) {
    SolverSettings tuning =
        SolverSettings.DEFAULTS.withFilter(job.get(FILTER)).withDenoiser(job.get(DENOISER));
    tuning = job.get(PRIOR).map(tuning::withPrior).orElse(tuning);
    tuning = job.get(WEIGHT).map(tuning::withWeight).orElse(tuning);
    tuning = job.get(ITERATIONS).map(tuning::withIterations).orElse(tuning);
    ReconstructionSettings settings =
        ReconstructionSettings.DEFAULTS
            .withSolvers(solvers(job))
            .withNoise(job.get(NOISE).orElse(new double[0]))
            .withTuning(tuning, job.get(PRIOR).isPresent());
    return job.takes(WITHHOLD)
        ? job.get(WITHHOLD).map(settings::withWithheld).orElse(settings)
        : settings;
  }

  /** Learning takes far longer than the others, so {@code all} leaves it out. */
  private static List<String> listed(String text) {
    List<String> keys = menu().expand(text);
    if (Numbers.items("solver", text).stream()
        .map(Names::key)
        .noneMatch(LearnedSolver.KEY::equals)) {
      keys.remove(LearnedSolver.KEY);
    }
    return keys;
  }

  /** A model adds its solver to those that are stated, and replaces the default or stored ones. */
  private static Solver[] solvers(Options job) {
    List<String> keys = new ArrayList<>(job.get(SOLVER));
    if (job.get(MODEL).isPresent()
        && !keys.contains(LearnedSolver.KEY)
        && (job.stated(MODEL) || !job.stated(SOLVER))) {
      keys.removeIf(key -> !job.stated(SOLVER));
      keys.add(LearnedSolver.KEY);
    }
    return keys.stream()
        .map(
            key ->
                key.equals(LearnedSolver.KEY) && job.get(MODEL).isPresent()
                    ? new LearnedSolver(
                        ModelFile.read(job.input(ModelFile.locate(job.get(MODEL).get()))))
                    : catalog().create(key))
        .toArray(Solver[]::new);
  }

  static double share(String name, String text) {
    return Names.key(text).equals("off")
        ? 0
        : text.endsWith("%")
            ? Numbers.real(name, text.substring(0, text.length() - 1)) / 100
            : Numbers.real(name, text);
  }

  /** Notes the keys that none of these solvers reads. A plugin's may read any. */
  public static void noteIgnored(Options job, List<Solver> solvers) {
    List<String> keys = solvers.stream().map(Catalog::key).collect(Collectors.toList());
    if (Arrays.asList("tikhonov", "tv", "pnp", "fbp", LearnedSolver.KEY).containsAll(keys)) {
      BiConsumer<String, Key<?>> onlyFor =
          (solver, key) -> {
            if (!keys.contains(solver)) {
              job.noteIgnored("the solver is not " + solver, key);
            }
          };
      onlyFor.accept("tikhonov", PRIOR);
      onlyFor.accept("pnp", DENOISER);
      if (!keys.contains("pnp")) {
        onlyFor.accept("tv", WEIGHT);
      }
      onlyFor.accept("fbp", FILTER);
      if (solvers.stream().allMatch(solver -> solver.kind().isDirect())) {
        job.noteIgnored(keys.get(0) + " does not iterate", ITERATIONS);
      }
    }
  }

  private static Catalog<Denoiser> denoisers() {
    return new Catalog<>("denoiser", Denoiser.class);
  }

  private static Choices menu() {
    return Choices.anyOf("solver", catalog().keys());
  }
}
