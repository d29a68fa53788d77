package org.saverct.policy;

import org.scijava.plugin.SciJavaPlugin;

/**
 * A rule for choosing rays from measurements alone. Annotate a public class with
 * {@code @Plugin(type = Policy.class, name = "key")} to offer it in every command. One instance
 * serves many scans at once, so the state of a scan belongs in its {@link Chooser}.
 */
public interface Policy extends SciJavaPlugin {
  /** Begins a scan. Draw all randomness from {@link ScanPlan#random}, so that runs repeat. */
  Chooser start(ScanPlan plan);

  /**
   * Whether choices depend on {@link ScanPlan#temperature}; if not, a study runs it for one rate
   * only.
   */
  default boolean anneals() {
    return false;
  }

  /**
   * Whether only the whole of its scan is one that somebody would take, as with evenly spaced
   * views. If so, a comparison begins a scan for each checkpoint's budget.
   */
  default boolean plansForBudget() {
    return false;
  }

  /**
   * The most bytes that a scan may hold. Throw a refusal here for a plan beyond the policy's
   * limits.
   */
  default double memory(ScanPlan plan) {
    return 8.0 * plan.geometry().rays();
  }
}
