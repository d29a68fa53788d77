package org.saverct.policy;

import org.saverct.base.BadInputException;
import org.saverct.base.Catalog;

/** A yardstick that knows the object. No instrument can run it. */
public interface Oracle extends Policy {
  /** Begins a scan, knowing the variance of each view's noise-free projection. */
  Chooser start(ScanPlan plan, double[] trueVariance);

  @Override
  default Chooser start(ScanPlan plan) {
    throw new BadInputException(
        Catalog.key(this)
            + " is an oracle: it needs the true object, which a live scan lacks. Choose another"
            + " policy, such as edge.");
  }
}
