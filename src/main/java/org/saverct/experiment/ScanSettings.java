package org.saverct.experiment;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.saverct.base.BadInputException;
import org.saverct.base.Catalog;
import org.saverct.base.Immutable;
import org.saverct.base.Numbers;
import org.saverct.geometry.Geometry;
import org.saverct.phantom.PhantomSource;
import org.saverct.policy.Exposure;
import org.saverct.policy.Policy;
import org.saverct.policy.Positions;
import org.saverct.policy.ScanPlan;
import org.saverct.policy.even.Plan;
import org.saverct.policy.paper.PaperPolicies;

/** How rays are chosen. */
public final class ScanSettings extends Immutable<ScanSettings> {
  /** The paper's eight policies, and its constants. */
  public static final ScanSettings DEFAULTS = new ScanSettings();

  private static final int PAPER_RAYS = 500;
  private static final int VIEWS_OF_VOLUME = 16;

  double[] anneals = {0.01};
  long seed = 1;
  private List<Policy> policies = Collections.emptyList();
  List<Exposure> exposures = Collections.singletonList(Exposure.CONSTANT);
  private Budget budget = Budget.AUTO;
  private boolean wholeViews;
  private Positions positions = Positions.RANDOM;
  private double startTemperature = 1;
  private double leastTemperature = 0.1;

  private ScanSettings() {}

  /** The policies to compare. */
  public ScanSettings withPolicies(Policy... values) {
    return changed(copy -> copy.policies = Arrays.asList(values.clone()));
  }

  /** What each scan may spend. */
  public ScanSettings withBudget(Budget value) {
    return changed(copy -> copy.budget = value);
  }

  /** Whether each decision exposes a whole view. */
  public ScanSettings withWholeViews(boolean value) {
    return changed(copy -> copy.wholeViews = value);
  }

  /** The order of positions within an angle. */
  public ScanSettings withPositions(Positions value) {
    return changed(copy -> copy.positions = value);
  }

  /** The softmax's first and least temperature, and its rates of cooling; each rate is run. */
  public ScanSettings withAnnealing(double start, double least, double... rates) {
    return changed(
        copy -> {
          copy.startTemperature = start;
          copy.leastTemperature = least;
          copy.anneals = Numbers.distinctLevels("anneal", rates);
        });
  }

  /** How the photons are shared out; each way is run, at equal dose. */
  public ScanSettings withExposures(Exposure... values) {
    return changed(copy -> copy.exposures = Arrays.asList(values.clone()));
  }

  /** The seed of all rotations, noise and choices. */
  public ScanSettings withSeed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /** The rates of cooling. */
  public double[] anneals() {
    return anneals.clone();
  }

  /** The policies. */
  public List<Policy> policies() {
    return policies.isEmpty()
        ? PaperPolicies.KEYS.stream()
            .map(new Catalog<>("policy", Policy.class)::create)
            .collect(Collectors.toList())
        : policies;
  }

  /** The planned views, if one of the policies is a plan. */
  Optional<Plan> planned() {
    return policies.stream().filter(Plan.class::isInstance).map(Plan.class::cast).findFirst();
  }

  /** For a simulated or live scan: by default the paper's rays per pixel, or half of all rays. */
  ScanPlan plan(Geometry geometry, Set<String> notes) {
    long scaled =
        (long) PAPER_RAYS
            * geometry.grid().pixels()
            / (PhantomSource.BUILT_IN_SIZE * PhantomSource.BUILT_IN_SIZE);
    long automatic =
        geometry.rows() > 1
            ? Math.min(scaled, VIEWS_OF_VOLUME * (long) geometry.positions())
            : scaled;
    return plan(
        geometry,
        geometry.rays(),
        (int) (automatic <= geometry.rays() ? automatic : geometry.rays() / 2),
        notes);
  }

  ScanPlan plan(Geometry geometry, int available, int automatic, Set<String> notes) {
    int view = geometry.positions();
    int rays =
        budget.rays(
            available,
            planned()
                .map(plan -> Math.min(available, plan.degrees().length * view))
                .orElse(automatic));
    if (budget.views > geometry.views()) {
      throw new BadInputException(
          String.format(
              "rays=%s views is impossible: %s exist. Ask for fewer, or in a simulation lower step.",
              budget.views, geometry.views()));
    } else if (budget.isInViews()) {
      // A view of a measured scan may lack some rays.
      rays =
          (int)
              Math.min(
                  available,
                  (long) budget.views
                      * Math.min(view, (available + geometry.views() - 1) / geometry.views()));
    } else if (wholeViews && budget.dose == 0 && rays % view != 0 && rays <= geometry.rays()) {
      if (rays < view) {
        throw new BadInputException(
            String.format(
                "rays=%s is less than one view. Ask for at least %s, or use unit=ray.",
                rays, view));
      }
      rays -= rays % view;
      notes.add(
          "The budget was rounded down to " + rays / view + " whole views (" + rays + " rays).");
    }
    ScanPlan plan =
        new ScanPlan(geometry, rays)
            .withWholeViews(wholeViews)
            .withPositions(positions)
            .withTemperatures(startTemperature, leastTemperature);
    return budget.dose > 0 ? plan.withDose(budget.dose) : plan;
  }
}
