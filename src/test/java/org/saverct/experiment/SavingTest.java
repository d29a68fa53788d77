package org.saverct.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.saverct.geometry.ParallelBeam;
import org.saverct.policy.ScanPlan;

class SavingTest {
  @Test
  void theTargetLiesNineTenthsUpTheWeakerCurve() {
    Saving saving =
        compare(
            OptionalDouble.empty(),
            new double[] {0.6, 0.8, 0.9, 1},
            new double[] {0.2, 0.4, 0.6, 0.8});
    assertEquals(0.74, saving.level(), 1e-9);
    assertEquals(17, saving.raysNeeded(), 1e-9);
    assertEquals(37, saving.baselineRays(), 1e-9);
    assertEquals(1 - 17 / 37.0, saving.rays().value(), 1e-9);
    assertEquals(1 - 17 / 37.0, saving.dose().value(), 1e-9);
    assertEquals(Saving.Bound.EXACT, saving.bound());
  }

  @Test
  void endingWorseIsNeverASaving() {
    double[] falling = {0.4, 0.35, 0.3, 0.3};
    double[] rising = {0.1, 0.3, 0.5, 0.7};
    assertEquals(0, compare(OptionalDouble.empty(), falling, rising).images());
  }

  @Test
  void aMissedTargetMakesABound() {
    double[] good = {0.6, 0.8, 0.9, 1};
    double[] poor = {0.2, 0.4, 0.6, 0.8};
    assertEquals(Saving.Bound.AT_LEAST, compare(OptionalDouble.of(0.9), good, poor).bound());
    assertEquals(0.25, compare(OptionalDouble.of(0.9), good, poor).rays().value(), 1e-9);
    assertEquals(Saving.Bound.AT_MOST, compare(OptionalDouble.of(0.9), poor, good).bound());
    assertEquals(0, compare(OptionalDouble.of(0.9), poor, poor).images());
  }

  @Test
  void policiesThatDoNotAnnealAreScannedOnce() {
    Experiment grid =
        experiment(
            new Saver()
                .with(ReconstructionSettings.DEFAULTS.withNoise(1e-6, 1e-2))
                .with(ScanSettings.DEFAULTS.withAnnealing(1, 0.1, 0.01, 0.1, 1, 10)));
    assertEquals(64, grid.arms().size());
    assertEquals(2 * (4 + 4 * 4), grid.scans().size());
    grid.arms().forEach(arm -> assertEquals(arm.policy(), grid.scans().get(arm.scan).policy()));
    grid.arms().forEach(arm -> assertEquals(arm.noise(), grid.scans().get(arm.scan).noise()));
  }

  private static Experiment experiment(Saver settings) {
    return new Experiment(
        settings, new ScanPlan(ParallelBeam.evenlySpaced(8, 10, 1), 40), 1, Optional.empty());
  }

  private static Saving compare(OptionalDouble target, double[] ours, double[] theirs) {
    ComparisonSettings scoring =
        ComparisonSettings.DEFAULTS.withCheckpoints(Checkpoints.at(10, 20, 30));
    Experiment experiment =
        experiment(
            new Saver()
                .with(target.isPresent() ? scoring.withTarget(target.getAsDouble()) : scoring));
    Saving saving = new Saving(experiment);
    saving.addTrials(
        List.of(new Match(experiment, run(experiment, ours), run(experiment, theirs))));
    return saving;
  }

  private static Run run(Experiment experiment, double[] ssim) {
    Run run = new Run(experiment, 4);
    run.scores.put(Metric.SSIM, ssim);
    run.scores.put(Metric.DOSE, new double[] {1, 2, 3, 4});
    return run;
  }
}
