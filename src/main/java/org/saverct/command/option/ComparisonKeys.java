package org.saverct.command.option;

import java.util.Arrays;
import java.util.Optional;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.experiment.Checkpoints;
import org.saverct.experiment.ComparisonSettings;
import org.saverct.metric.Threshold;
import org.saverct.phantom.Lesion;

/** The keys that say how scans are scored and compared. */
public final class ComparisonKeys {
  public static final Key<Optional<Integer>> TRIALS =
      Key.countOr(Key.AUTO, "trials", 1, ComparisonSettings.MOST_TRIALS)
          .shown(
              Heading.SCORING,
              "Trials",
              "Paired repeats. auto is one per listed rotation, or else 10 in a study, 3 for a quick comparison, and otherwise 1.");
  public static final Key<Checkpoints> CHECKPOINTS =
      new Key<>("checkpoints", ComparisonKeys::checkpoints)
          .byDefault(Key.AUTO)
          .shown(
              Heading.SCORING,
              "Score at ray counts",
              "When to reconstruct and score: all, last, or a list of ray counts. auto is every round where that is cheap.");
  public static final Key<Optional<Double>> TARGET =
      Key.realOr("matched", "target")
          .shown(
              Heading.SCORING,
              "Target SSIM",
              "The quality at which rays and dose are compared. matched is, in each pair, nine tenths of the way up to the lower final SSIM.");
  public static final Key<Optional<String>> BASELINE =
      new Key<>(
              "baseline",
              Key.optional(
                  Key.AUTO, (name, text) -> Names.choice(name, text, ScanKeys.catalog().keys())))
          .byDefault(Key.AUTO)
          .offering(() -> Choices.oneOf(Key.AUTO, ScanKeys.catalog().keys()))
          .shown(
              Heading.SCORING,
              "Baseline policy",
              "The policy that savings are measured against; it is added if missing. auto takes golden, uniform, random or sobol if listed, or else the first.");

  public static final Key<Optional<Lesion>> LESION =
      new Key<>("lesion", Key.optional("", ComparisonKeys::lesion))
          .shown(
              Heading.TASK,
              "Lesion",
              "x,y,diameter,contrast in the input's pixels and units. Each policy gets its detectability d', and those that take a region aim at it.");
  public static final Key<Double> DPRIME =
      Key.real("dprime")
          .byDefault("2")
          .optional()
          .shown(
              Heading.TASK, "Wanted d'", "The detectability for which the report gives the dose.");

  public static final Key<String> EVEN =
      Key.choice("even", "each", "last")
          .optional()
          .shown(
              Heading.TUNING,
              "Even views at checkpoint",
              "Whether uniform is scored on an evenly spaced set at each checkpoint, or on the first views of the last one's set.");

  public static final Key<Optional<Threshold>> THRESHOLD =
      new Key<>(
              "threshold",
              Key.optional(
                  "off",
                  (name, text) ->
                      Names.key(text).equals(Key.AUTO)
                          ? Threshold.AUTO
                          : Threshold.at(Numbers.real(name, text))))
          .byDefault("off")
          .optional()
          .shown(
              Heading.TASK,
              "Threshold",
              "The value that parts two phases, in the input's units, or auto. The share that is classified right then takes SSIM's place in rankings, savings and target.");

  private ComparisonKeys() {}

  public static ComparisonSettings read(Options job) {
    ComparisonSettings comparison =
        ComparisonSettings.DEFAULTS.withCheckpoints(
            // Part of a plan covers only part of the turn.
            job.takes(ScanKeys.PLAN)
                    && job.get(ScanKeys.PLAN).isPresent()
                    && job.get(CHECKPOINTS).equals(Checkpoints.AUTO)
                ? Checkpoints.LAST
                : job.get(CHECKPOINTS));
    comparison = comparison.withEvenAtEach(job.get(EVEN).equals("each"));
    comparison = job.get(THRESHOLD).map(comparison::withThreshold).orElse(comparison);
    comparison = job.get(TRIALS).map(comparison::withTrials).orElse(comparison);
    if (job.takes(LESION) && job.get(LESION).isPresent()) {
      comparison = comparison.withLesion(job.get(LESION).get(), job.get(DPRIME));
    } else {
      job.noteIgnored("there is no lesion", DPRIME);
    }
    comparison = job.get(TARGET).map(comparison::withTarget).orElse(comparison);
    return job.get(BASELINE)
        .map(key -> ScanKeys.catalog().create(key))
        .map(comparison::withBaseline)
        .orElse(comparison);
  }

  private static Checkpoints checkpoints(String name, String text) {
    if (!text.matches("[A-Za-z]+")) {
      return Checkpoints.at(
          Numbers.items(name, text).stream()
              .mapToInt(item -> Numbers.count(name, item, 1, Integer.MAX_VALUE))
              .toArray());
    }
    String word = Names.choice(name, text, Arrays.asList(Key.AUTO, "all", "last"));
    return word.equals("all")
        ? Checkpoints.ALL
        : word.equals("last") ? Checkpoints.LAST : Checkpoints.AUTO;
  }

  private static Lesion lesion(String name, String text) {
    double[] values = Numbers.reals(name, text);
    if (values.length != 4) {
      throw new BadInputException(
          name
              + " must be x,y,diameter,contrast with decimal points, not "
              + Names.quoted(text)
              + ".");
    }
    return new Lesion(values[0], values[1], values[2], values[3]);
  }
}
