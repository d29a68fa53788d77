package org.saverct.base;

/** Hears how far a job has come, and may stop it. Any thread may call either method. */
public interface Progress {
  /** Reports to nobody and never cancels. */
  Progress NONE = fraction -> {};

  /** The share of the job that is done, from 0 to 1. */
  void advanced(double fraction);

  /** True once the user has asked to stop. */
  default boolean cancelled() {
    return false;
  }
}
