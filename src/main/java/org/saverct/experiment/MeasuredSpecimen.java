package org.saverct.experiment;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.saverct.base.Workers;
import org.saverct.phantom.Units;
import org.saverct.preprocess.BinnedScan;
import org.saverct.reconstruct.Slab;
import org.saverct.reconstruct.Solution;
import org.saverct.scan.Measurements;
import org.saverct.scan.Noise;
import org.saverct.scan.Sinogram;
import org.saverct.solver.Solver;

/** A measured sinogram to draw rays from. It has no truth, so scores are against a reference. */
final class MeasuredSpecimen implements MountedSpecimen {
  private final BinnedScan scan;
  private final Sinogram sinogram;
  private final Optional<boolean[]> region;
  private final Optional<Noise> assumed;
  private final double[] reference;
  private final String remark;

  /** Reconstructs the reference from all the rays. */
  MeasuredSpecimen(
      Experiment experiment,
      Solver solver,
      BinnedScan scan,
      Slab slab,
      Optional<boolean[]> region,
      Optional<Noise> assumed,
      Workers workers) {
    this.scan = scan;
    this.region = region;
    this.assumed = assumed;
    sinogram = slab.sinogram(workers);
    Measurements all = sinogram.measured(Noise.gaussian(experiment.arms().get(0).noise()));
    Solution made = slab.margin.solve(solver, all, experiment.solverSettings(), workers);
    reference = made.image;
    remark = made.estimate.remark();
  }

  @Override
  public double[] truth() {
    return reference;
  }

  @Override
  public Sinogram sinogram() {
    return sinogram;
  }

  @Override
  public Noise noise(double sigma) {
    return Noise.gaussian(sigma);
  }

  @Override
  public Optional<Noise> assumedNoise() {
    return assumed;
  }

  @Override
  public double measure(int ray, double exposure, Noise noise) {
    return sinogram.value(ray);
  }

  @Override
  public double attenuation() {
    return scan.binning();
  }

  @Override
  public double rotation() {
    return 0;
  }

  @Override
  public Optional<boolean[]> region() {
    return region;
  }

  @Override
  public Units units() {
    return scan.units();
  }

  @Override
  public List<String> notices() {
    return remark.isEmpty() ? Collections.emptyList() : Collections.singletonList(remark);
  }
}
