package org.saverct.experiment;

import org.saverct.scan.Measurements;

/** Sees what runs produce besides scores. Called from any thread; everything counts from 0. */
public interface Observer {
  /** Keeps nothing. */
  Observer NONE = new Observer() {};

  /** A scan has ended; {@code arm} is the first that uses it. */
  default void scanned(int subject, int trial, Arm arm, Scene scene, Measurements data) {}

  /** The first trial has an image, as density, in a buffer that will be used again. */
  default void reconstructed(int subject, Arm arm, int checkpoint, Scene scene, double[] image) {}
}
