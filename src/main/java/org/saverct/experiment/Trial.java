package org.saverct.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.saverct.base.Seeds;
import org.saverct.base.Workers;
import org.saverct.geometry.Geometry;
import org.saverct.metric.ScoredScan;
import org.saverct.policy.Chooser;
import org.saverct.policy.LiveScan;
import org.saverct.policy.Oracle;
import org.saverct.policy.Policy;
import org.saverct.policy.ScanPlan;
import org.saverct.reconstruct.Margin;
import org.saverct.reconstruct.Solution;
import org.saverct.scan.Measurements;
import org.saverct.scan.Noise;
import org.saverct.solver.Estimate;

/**
 * One specimen in one trial: scans it under a policy, then reconstructs and scores with each
 * solver.
 */
public final class Trial {
  private final Experiment experiment;
  private final int[] checkpoints;
  private final int specimen;
  private final int trial;
  private final MountedSpecimen mounted;
  private final Optional<boolean[]> region;
  private final double[] trueVariance;
  private final Workers workers;
  private final RunListener listener;

  Trial(
      Experiment experiment,
      int specimen,
      int trial,
      MountedSpecimen mounted,
      Workers workers,
      RunListener listener) {
    this.experiment = experiment;
    this.specimen = specimen;
    this.trial = trial;
    this.mounted = mounted;
    this.workers = workers;
    this.listener = listener;
    checkpoints = experiment.checkpoints();
    region = mounted.region();
    // Views of a symmetric object tie; as floats they do so exactly, and rounding cannot rank them.
    trueVariance =
        Arrays.stream(mounted.sinogram().varianceByView())
            .map(variance -> (float) variance)
            .toArray();
  }

  /** The seed that policies get in a trial, counted from 0. A live scan is trial 0. */
  public static long policySeed(long seed, int trial) {
    return Seeds.derive(Seeds.derive(seed, trial), "policy");
  }

  /** A run for each solver, all from the same measurements. */
  List<Run> runs(Arm first) {
    Measurements data = scan(first);
    listener.scanned(specimen, trial, first, mounted, data);
    List<Run> runs = new ArrayList<>();
    int index = experiment.arms().indexOf(first);
    for (Arm arm : experiment.arms().subList(index, index + experiment.solvers().size())) {
      int[] counts = experiment.isByDose() ? raysAtCheckpoints(data) : checkpoints;
      Scoring scoring = new Scoring(arm, data, counts);
      Margin.NONE.solve(
          arm.solver(),
          data,
          Arrays.stream(counts).distinct().toArray(),
          experiment.solverSettings(),
          workers,
          scoring::scoreAll);
      if (trial == 0 && mounted.lesion().isPresent()) {
        scoring.run.detectability =
            new LesionStudy(mounted, data, arm.solver(), experiment, workers).detectability();
      }
      runs.add(scoring.run);
    }
    return runs;
  }

  /** The first count at which each checkpoint's dose was absorbed; whole views end together. */
  private int[] raysAtCheckpoints(Measurements data) {
    ScanPlan plan = experiment.plan().withAttenuation(mounted.attenuation());
    int[] counts = new int[checkpoints.length];
    Arrays.fill(counts, data.count());
    double dose = 0;
    for (int round = 0, next = 0; round + 1 < data.count(); round++) {
      dose += data.exposure(round) * plan.absorbed(data.value(round));
      boolean ends =
          !plan.wholeViews()
              || plan.geometry().view(data.ray(round)) != plan.geometry().view(data.ray(round + 1));
      for (; ends && next < counts.length - 1 && dose >= checkpoints[next]; next++) {
        counts[next] = round + 1;
      }
    }
    return counts;
  }

  private Measurements scan(Arm arm) {
    ScanPlan plan =
        experiment
            .plan()
            .withAnneal(arm.anneal())
            .withSeed(policySeed(experiment.seed(), trial))
            .withWorkers(workers)
            .withExposure(arm.exposure())
            .withAttenuation(mounted.attenuation());
    plan = region.map(plan::withRegion).orElse(plan);
    Policy policy = arm.policy();
    Chooser chooser =
        arm.isOracle() ? ((Oracle) policy).start(plan, trueVariance.clone()) : policy.start(plan);
    Noise noise = mounted.noise(arm.noise());
    LiveScan scan =
        new LiveScan(
            chooser, plan, mounted.assumedNoise().orElse(noise), mounted.sinogram().missing());
    while (scan.remaining() > 0) {
      for (int ray : scan.ask()) {
        scan.tell(ray, mounted.measure(ray, scan.exposure(ray), noise));
      }
    }
    return scan.measurements().withNoise(noise);
  }

  /** Scores a solver's estimates as they come. */
  private final class Scoring {
    private final Arm arm;
    private final Measurements data;
    private final Geometry geometry = experiment.geometry();
    private final Run run = new Run(experiment, checkpoints.length);
    private final ScoredScan scored;
    private final int[] counts;
    private int checkpoint;

    Scoring(Arm arm, Measurements data, int[] counts) {
      this.counts = counts;
      this.arm = arm;
      this.data = data;
      scored =
          new ScoredScan(data, mounted.truth(), mounted.sinogram(), mounted.attenuation(), region);
      run.rotation = mounted.rotation();
      run.notices.addAll(mounted.notices());
    }

    /** Doses that fall on the same ray share an estimate. */
    void scoreAll(Solution solution) {
      for (int count = counts[checkpoint];
          checkpoint < counts.length && counts[checkpoint] == count; ) {
        score(solution);
      }
    }

    private void score(Solution solution) {
      Estimate estimate = solution.estimate;
      double[] image = solution.image;
      scored.reach(counts[checkpoint], image, rays -> solution.predict(rays, workers));
      run.scores.forEach((metric, values) -> values[checkpoint] = metric.score.of(scored));
      if (experiment.isByDose() && checkpoint == 0 && data.count() == experiment.plan().budget()) {
        run.notices.add(
            "Every ray was measured before the dose was spent; lower step for more rays, or lower dose.");
      }
      run.methods[checkpoint] = estimate.method();
      run.converged[checkpoint] = estimate.converged();
      if (!estimate.remark().isEmpty() && !run.notices.contains(estimate.remark())) {
        run.notices.add(estimate.remark());
      }
      if (trial == 0) {
        listener.reconstructed(specimen, arm, checkpoint, mounted, image);
      }
      if (++checkpoint == checkpoints.length) {
        run.meanError = scored.whole.meanError(image) * Math.abs(mounted.units().scale());
        run.preview =
            trial == 0 && specimen < StudyStatistics.MOST_PREVIEWED ? preview(image) : null;
      }
    }

    private RunPreview preview(double[] image) {
      int[] roundOf = data.firstRounds();
      double[] raysPerView = new double[geometry.views()];
      for (int round = 0; round < data.count(); round++) {

        raysPerView[geometry.view(data.ray(round))]++;
      }
      int size = geometry.grid().size();
      int depth = geometry.grid().depth();
      return new RunPreview(
          Thumbnail.shrunk(size, size, pixel -> mounted.truth()[pixel * depth + depth / 2], false),
          Thumbnail.shrunk(size, size, pixel -> image[pixel * depth + depth / 2], false),
          Thumbnail.shrunk(geometry.columns(), geometry.views(), ray -> roundOf[ray], true),
          raysPerView,
          trueVariance);
    }
  }
}
