package org.saverct.experiment;

import org.saverct.scan.Measurements;

/** Sees what runs produce besides scores. Called from any thread; everything counts from 0. */
public interface RunListener {
  /** Keeps nothing. */
  RunListener NONE = new RunListener() {};

  /** A scan has ended; {@code arm} is the first that uses it. */
  default void scanned(
      int specimen, int trial, Arm arm, MountedSpecimen mounted, Measurements data) {}

  /** In the first trial, a scan of its own has ended for the checkpoints up to an earlier one. */
  default void scannedLess(int specimen, Arm arm, int checkpoint, Measurements data) {}

  /** The first trial has an image, as density, in a buffer that will be used again. */
  default void reconstructed(
      int specimen, Arm arm, int checkpoint, MountedSpecimen mounted, double[] image) {}
}
