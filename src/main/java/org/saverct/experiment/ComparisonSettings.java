package org.saverct.experiment;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.saverct.base.Immutable;
import org.saverct.base.Numbers;
import org.saverct.metric.Threshold;
import org.saverct.phantom.Lesion;
import org.saverct.policy.Policy;

/** How scans are scored and compared. */
public final class ComparisonSettings extends Immutable<ComparisonSettings> {
  /** Everything is chosen to suit the scans. */
  public static final ComparisonSettings DEFAULTS = new ComparisonSettings();

  /** More would give tables that no program opens. */
  public static final int MOST_TRIALS = 100_000;

  OptionalInt trials = OptionalInt.empty();
  Checkpoints checkpoints = Checkpoints.AUTO;
  OptionalDouble target = OptionalDouble.empty();
  Optional<Policy> baseline = Optional.empty();
  Optional<Lesion> lesion = Optional.empty();
  double wantedDetectability = 2;
  boolean evenAtEach = true;
  Optional<Threshold> threshold = Optional.empty();

  private ComparisonSettings() {}

  /** The number of paired repeats. */
  public ComparisonSettings withTrials(int count) {
    Numbers.within("trials", count, 1, MOST_TRIALS);
    return changed(copy -> copy.trials = OptionalInt.of(count));
  }

  /** When to reconstruct and score. */
  public ComparisonSettings withCheckpoints(Checkpoints value) {
    return changed(copy -> copy.checkpoints = value);
  }

  /** Whether evenly spaced views are so at each checkpoint, or are the first of the last one's. */
  public ComparisonSettings withEvenAtEach(boolean value) {
    return changed(copy -> copy.evenAtEach = value);
  }

  /** The SSIM at which rays and dose are compared. */
  public ComparisonSettings withTarget(double ssim) {
    return changed(
        copy -> copy.target = OptionalDouble.of(Numbers.within("target", ssim, 0.001, 1)));
  }

  /**
   * Makes segmentation the task: rankings, savings and the target go by the share that is
   * classified right.
   */
  public ComparisonSettings withThreshold(Threshold value) {
    return changed(copy -> copy.threshold = Optional.of(value));
  }

  /** The policy that savings are measured against; it is added if it is missing. */
  public ComparisonSettings withBaseline(Policy value) {
    return changed(copy -> copy.baseline = Optional.of(value));
  }

  /**
   * A lesion to put into the object, in the input's pixels and units, and the d′ to find the dose
   * for.
   */
  public ComparisonSettings withLesion(Lesion value, double wanted) {
    return changed(
        copy -> {
          copy.lesion = Optional.of(value);
          copy.wantedDetectability = Numbers.within("dprime", wanted, 0.01, 100);
        });
  }
}
