package org.saverct.command.option;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saverct.base.BadInputException;
import org.saverct.base.Catalog;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.experiment.Budget;
import org.saverct.experiment.Saver;
import org.saverct.experiment.ScanSettings;
import org.saverct.geometry.Beam;
import org.saverct.phantom.Region;
import org.saverct.policy.Exposure;
import org.saverct.policy.Policy;
import org.saverct.policy.Positions;
import org.saverct.policy.even.Plan;
import org.saverct.policy.paper.PaperPolicies;
import org.saverct.read.ImageFiles;
import org.saverct.read.common.Slices;
import org.saverct.read.text.PlanFiles;

/** The keys that say how rays are chosen. */
public final class ScanKeys {
  public static final Key<Budget> RAYS =
      new Key<>("rays", ScanKeys::budget)
          .byDefault(Key.AUTO)
          .shown(
              Heading.SCAN,
              "Ray budget",
              "Rays per scan: a count, a share of all rays such as 10%, or whole views such as 45 views, which implies unit=view. auto is 500 at size 32 and grows with the pixels; in a replay, 10%, but at most 36 views' worth.");
  public static final Key<Optional<Double>> DOSE =
      Key.realOr("off", "dose")
          .optional()
          .shown(
              Heading.SCAN,
              "Or dose budget",
              "Whole rays absorbed at the usual photons, in place of rays. Checkpoints are then doses too.");
  public static final Key<String> UNIT =
      Key.choice("unit", "ray", "view", Key.AUTO)
          .shown(
              Heading.SCAN,
              "Expose at once",
              "Whether a policy picks single rays or whole views. With view, the budget is rounded down to whole views. auto is view in a replay of a fan or cone.");
  public static final Key<List<String>> POLICIES =
      new Key<>(
              "policies",
              (name, text) ->
                  Names.key(text).equals(Key.AUTO)
                      ? Collections.<String>emptyList()
                      : menu().alsoTaking(Plan.KEY).expand(text))
          .byDefault("paper")
          .offering(ScanKeys::menu)
          .shown(
              Heading.SCAN,
              "Policies",
              "How rays are chosen: a list, paper for the paper's eight, or all. In a replay, auto is edge and the even ones, or with a stated solver the paper's.");
  public static final Key<String> ROI =
      Key.text("roi")
          .shown(
              Heading.TUNING,
              "Region of interest",
              "Where edge and a-optimal spend the dose, scored on its own: x,y,width,height in input pixels, a .roi or mask file, or selection.");
  public static final Key<Positions> POSITIONS =
      Key.choice("positions", Positions.class)
          .shown(
              Heading.TUNING,
              "Order within an angle",
              "The order of positions for policies that choose only the angle.");
  public static final Key<double[]> ANNEAL =
      new Key<>("anneal", Numbers::oneReal)
          .byDefault("0.01")
          .shown(
              Heading.TUNING,
              "Annealing rate",
              "How fast SAVER's softmax cools. A study takes a list.");
  public static final Key<Double> TSTART =
      Key.real("tstart")
          .byDefault("1")
          .shown(
              Heading.TUNING, "Initial temperature", "The softmax temperature of the first draw.");
  public static final Key<Double> TMIN =
      Key.real("tmin")
          .byDefault("0.1")
          .shown(Heading.TUNING, "Least temperature", "The temperature at which cooling stops.");
  public static final Key<Long> SEED =
      Key.whole("seed")
          .byDefault("1")
          .shown(
              Heading.TUNING,
              "Random seed",
              "The same seed gives the same rotations, noise and choices.");

  public static final Key<List<Exposure>> EXPOSURE =
      new Key<>(
              "exposure",
              (name, text) ->
                  exposures().expand(text).stream()
                      .map(key -> Names.choice(name, key, Exposure.class))
                      .collect(Collectors.toList()))
          .byDefault("constant")
          .offering(ScanKeys::exposures)
          .optional()
          .shown(
              Heading.SCAN,
              "Exposure",
              "How photons are shared out: alike, by view (tube current) or by ray (a shaped beam). A list compares them at equal dose.");
  public static final Key<Optional<Path>> PLAN =
      Key.path("plan", Key.Form.FILE)
          .shown(
              Heading.TUNING,
              "Plan file",
              "A plan.csv, run as the policy plan. Unless stated, it is compared with uniform, by whole views, on the object as it lies.");

  private ScanKeys() {}

  static Catalog<Policy> catalog() {
    return new Catalog<>("policy", Policy.class);
  }

  /** All but the region, which may be an open image's selection. */
  public static ScanSettings read(Options job) {
    Optional<Plan> plan =
        job.takes(PLAN) ? job.get(PLAN).map(job::input).map(PlanFiles::read) : Optional.empty();
    if (job.stated(RAYS) && job.stated(DOSE)) {
      throw new BadInputException(
          "Both rays and dose are set, and either is a budget. Leave one of them out.");
    }
    Budget budget =
        job.get(DOSE).filter(dose -> !job.stated(RAYS)).map(Budget::dose).orElse(job.get(RAYS));
    ScanSettings scan =
        ScanSettings.DEFAULTS
            .withPolicies(policies(job, plan))
            .withBudget(budget)
            .withWholeViews(
                job.get(UNIT).equals("view")
                    || ((plan.isPresent() || budget.isInViews()) && !job.isGiven(UNIT)))
            .withPositions(job.get(POSITIONS))
            .withAnnealing(job.get(TSTART), job.get(TMIN), job.get(ANNEAL))
            .withSeed(job.get(SEED));
    return job.takes(EXPOSURE)
        ? scan.withExposures(job.get(EXPOSURE).toArray(new Exposure[0]))
        : scan;
  }

  private static Policy[] policies(Options job, Optional<Plan> plan) {
    List<String> keys =
        new ArrayList<>(
            plan.isPresent() && !job.isGiven(POLICIES)
                ? Collections.singletonList("uniform")
                : job.get(POLICIES));
    if (plan.isPresent() && !keys.contains(Plan.KEY)) {
      keys.add(0, Plan.KEY);
    }
    Catalog<Policy> catalog = catalog();
    return keys.stream()
        .map(
            key ->
                !key.equals(Plan.KEY)
                    ? catalog.create(key)
                    : plan.orElseThrow(
                        () ->
                            new BadInputException(
                                "The policy plan needs its file. Set plan to a plan.csv.")))
        .toArray(Policy[]::new);
  }

  private static Choices exposures() {
    return Choices.anyOf("exposure", Names.keys(Exposure.class));
  }

  /**
   * With the autos of a replay: what a scanner of that beam can do, and few enough policies for TV.
   */
  public static ScanSettings forReplay(Options job, Saver saver, Beam beam) {
    boolean views =
        job.get(UNIT).equals("view")
            || (job.get(UNIT).equals(Key.AUTO)
                && (beam != Beam.PARALLEL
                    || job.get(PLAN).isPresent()
                    || job.get(RAYS).isInViews()));
    ScanSettings scan = saver.scan().withWholeViews(views);
    return job.get(POLICIES).isEmpty()
            && !job.get(PLAN).isPresent()
            && !saver.solving().hasSolvers()
        ? scan.withPolicies(
            Stream.of("edge", views ? "uniform" : "sobol", "golden")
                .map(catalog()::create)
                .toArray(Policy[]::new))
        : scan;
  }

  /** Notes the keys that these policies do not read. */
  public static void noteIgnored(Options job, List<Policy> policies) {
    if (policies.stream().noneMatch(Policy::anneals)) {
      job.noteIgnored("none of the policies anneals", ANNEAL, TSTART, TMIN);
    }
    if (job.get(UNIT).equals("view")
        || policies.stream()
            .map(Catalog::key)
            .allMatch(Arrays.asList("sobol", "edge", "a-optimal", "d-optimal")::contains)) {
      job.noteIgnored("no policy leaves the position to it", POSITIONS);
    }
  }

  public static boolean namesSelection(Options job) {
    return job.takes(ROI) && Names.key(job.get(ROI)).equals("selection");
  }

  public static boolean namesFile(String roi) {
    return !roi.matches("[-+0-9.,; ]*") && !Names.key(roi).equals("selection");
  }

  public static Optional<Region> region(Options job, Optional<ImagePlus> open) {
    String roi = job.get(ROI);
    if (roi.isEmpty()) {
      return Optional.empty();
    }
    if (namesSelection(job)) {
      return Optional.of(
          Slices.selection(
              open.orElseThrow(
                  () ->
                      new BadInputException(
                          "roi=selection needs an open image. Give x,y,width,height or a .roi file instead."))));
    }
    if (namesFile(roi)) {
      return Optional.of(ImageFiles.region(job.input(Key.toPath(ROI.name, roi))));
    }
    double[] box = Numbers.reals(ROI.name, roi);
    if (box.length != 4 || box[2] <= 0 || box[3] <= 0) {
      throw new BadInputException(
          "roi must be x,y,width,height with a positive width and height, not "
              + Names.quoted(roi)
              + ".");
    }
    return Optional.of(Region.rectangle(box[0], box[1], box[2], box[3]));
  }

  private static Choices menu() {
    return Choices.anyOf("policy", catalog().keys(), PaperPolicies.KEYS);
  }

  private static Budget budget(String name, String text) {
    Matcher views = Pattern.compile("(?i)(.*?)[ _-]*views?").matcher(text);
    if (views.matches()) {
      return Budget.views(Numbers.count(name, views.group(1), 1, 1_000_000));
    }
    if (text.endsWith("%")) {
      return Budget.percent(Numbers.real(name, text.substring(0, text.length() - 1)));
    }
    return Names.key(text).equals(Key.AUTO)
        ? Budget.AUTO
        : Budget.rays(Numbers.count(name, text, 1, Integer.MAX_VALUE));
  }
}
