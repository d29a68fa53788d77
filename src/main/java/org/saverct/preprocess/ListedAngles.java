package org.saverct.preprocess;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import org.saverct.base.BadInputException;

/** The angle of each view, as a user listed them. */
public final class ListedAngles {
  /** What the list says of its numbers. */
  public enum Unit {
    DEGREES,
    RADIANS,
    UNSTATED
  }

  private final double[] values;
  private final Unit unit;

  /** Copies the values. */
  public ListedAngles(double[] values, Unit unit) {
    this.values = values.clone();
    this.unit = unit;
  }

  /** The numbers as they were written. */
  public double[] values() {
    return values.clone();
  }

  /** Their unit. */
  public Unit unit() {
    return unit;
  }

  /**
   * One angle for each view. A longer list is cut only if the excess is exactly the repeats of its
   * end values, which a stage logs while it rests for flats and darks.
   */
  public ListedAngles forViews(int views, Consumer<String> notes) {
    if (values.length == views) {
      return this;
    }
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double jitter = 0.02 * (range.getMax() - range.getMin()) / views;
    int first = 0;
    int last = values.length - 1;
    while (first < last && Math.abs(values[first + 1] - values[0]) <= jitter) {
      first++;
    }
    while (last > first && Math.abs(values[last - 1] - values[values.length - 1]) <= jitter) {
      last--;
    }
    if (views < 2 || last - first + 1 != views) {
      throw new BadInputException(
          String.format(
              "The file of angles lists %s, but the sinogram has %s views. Give one angle per view, or set layout.",
              values.length, views));
    }
    notes.accept(
        String.format(
            "The %s angles are more than the %s views: the first %s and the last %s only repeat the end values, for frames that are not there, and were left out.",
            values.length, views, first, values.length - 1 - last));
    return new ListedAngles(Arrays.copyOfRange(values, first, last + 1), unit);
  }
}
