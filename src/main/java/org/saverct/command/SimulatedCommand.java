package org.saverct.command;

import org.saverct.command.option.Key;
import org.scijava.plugin.Parameter;

/** The options of the commands that compare policies on simulated scans. */
abstract class SimulatedCommand extends ImageCommand {
  @Parameter(persist = false, required = false)
  String solver, noise, prior, weight, iterations, filter, denoiser, model;
  @Parameter(persist = false, required = false)
  String rays, unit, policies, roi, positions, anneal, tstart, tmin, seed;
  @Parameter(persist = false, required = false)
  String dose, exposure, plan, lesion, dprime;
  @Parameter(persist = false, required = false)
  String beam, detector, sod, sdd, pitch;
  @Parameter(persist = false, required = false)
  String trials, checkpoints, target, baseline, even, threshold;
  @Parameter(persist = false, required = false)
  String image, phantom, slices, fit, values;

  @Parameter(persist = false, required = false)
  String invert;

  @Parameter(persist = false, required = false)
  String rotation, step, subrays, oversample, photons, attenuation;

  SimulatedCommand(Key<?>... variants) {
    super(variants);
  }
}
