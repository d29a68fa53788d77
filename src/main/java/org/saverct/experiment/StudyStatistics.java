package org.saverct.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a study adds up to. Beyond the first few specimens it keeps one number per arm of each. */
public final class StudyStatistics {
  /** Specimens that are kept whole, with pictures. */
  static final int MOST_PREVIEWED = 8;

  private static final int MOST_NOTICES = 20;

  private final Experiment experiment;
  private final List<Failure> failures;
  private final List<Summary> pooled = new ArrayList<>();
  private final List<SpecimenRuns> firstSpecimens = new ArrayList<>();
  private final List<String> titles = new ArrayList<>();
  private final Set<String> notices = new LinkedHashSet<>();
  private List<Summary> latest = Collections.emptyList();

  StudyStatistics(Experiment experiment, List<Failure> failures) {
    this.experiment = experiment;
    this.failures = failures;
    experiment.arms().forEach(arm -> pooled.add(new Summary(experiment, arm)));
  }

  /** The settings. */
  public Experiment experiment() {
    return experiment;
  }

  /**
   * The titles of the specimens that were scanned. With several, each is one sample of {@link
   * #overall}.
   */
  public List<String> titles() {
    return Collections.unmodifiableList(titles);
  }

  /** A summary per arm: over the trials of a single specimen, or else over the specimens' means. */
  public List<Summary> overall() {
    return Collections.unmodifiableList(titles.size() == 1 ? latest : pooled);
  }

  /**
   * {@link #overall}, in one list for each pair of noise level and rate, by falling area under the
   * curve.
   */
  public List<List<Summary>> rankings() {
    List<List<Summary>> rankings = byCondition(overall());
    rankings.forEach(
        ranking ->
            ranking.sort(
                Comparator.comparingDouble((Summary summary) -> -summary.qualityAuc().mean())
                    .thenComparing(summary -> summary.arm().label())));
    return rankings;
  }

  /** Splits a summary per arm into a list for each pair of noise level and rate. */
  public List<List<Summary>> byCondition(List<Summary> summaries) {
    int arms =
        experiment.policies().size() * experiment.exposures().size() * experiment.solvers().size();
    List<List<Summary>> conditions = new ArrayList<>();
    for (int from = 0; from < summaries.size(); from += arms) {
      conditions.add(new ArrayList<>(summaries.subList(from, from + arms)));
    }
    return conditions;
  }

  /** The first few specimens, whole. */
  public List<SpecimenRuns> firstSpecimens() {
    return Collections.unmodifiableList(firstSpecimens);
  }

  /** The specimens that were left out. */
  public List<Failure> failures() {
    return Collections.unmodifiableList(failures);
  }

  /** The first distinct choices made for the user, and the solvers' remarks. */
  public List<String> notices() {
    return new ArrayList<>(notices);
  }

  /**
   * Whether scores are against a reconstruction from all the measured data, not against a truth.
   */
  public boolean isReplay() {
    return experiment.metrics().contains(Metric.PREDICTION_ERROR);
  }

  /** What flatters these scores, and must be said wherever their finding is. */
  public Optional<String> caveat() {
    if (experiment.isOnOwnGrid) {
      return Optional.of(
          "The rays were simulated on the solver's own grid, which flatters scores and leads. Check them with oversample=2 and photons=1e5.");
    }
    return Optional.of(
            "SSIM and PSNR favor the solver that made the reference. Compare solvers by the undrawn error.")
        .filter(line -> isReplay() && experiment.solvers().size() > 1);
  }

  void add(SpecimenRuns specimenRuns, boolean whole) {
    titles.add(specimenRuns.specimen().title());
    latest = specimenRuns.summaries();
    for (int arm = 0; arm < pooled.size(); arm++) {
      pooled.get(arm).addSpecimen(latest.get(arm));
    }
    if (whole) {
      firstSpecimens.add(specimenRuns);
    }
    for (String notice : specimenRuns.notices()) {
      if (notices.size() < MOST_NOTICES) {
        notices.add(notice);
      }
    }
  }
}
