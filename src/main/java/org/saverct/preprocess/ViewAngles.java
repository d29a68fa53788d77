package org.saverct.preprocess;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.preprocess.MeasuredSettings.EndPoint;
import org.saverct.preprocess.sample.Profiles;

/** The angles of a measured sinogram's views, from a span or a list. */
final class ViewAngles {
  static final double FULL_TURN_IN_RADIANS = 6.3;

  private ViewAngles() {}

  /**
   * An included end point repeats the first view, much more closely than a neighbor resembles it.
   * Where noise hides that, a full turn goes by the step that is the rounder number.
   */
  static EndPoint guessEndPoint(double[][] views, double span, DoubleSupplier axis) {
    int last = views.length - 1;
    if (last < 3 || span % 180 != 0) {
      return EndPoint.EXCLUDED;
    }
    double[] end = span % 360 == 0 ? views[last] : mirrored(views[last], axis.getAsDouble());

    // Coarse views have less noise.
    for (int bins : new int[] {end.length, Math.min(end.length, 32)}) {
      double[][] ends =
          Stream.of(views[0], end, views[1], views[last], views[last - 1])
              .map(view -> Profiles.binned(view, bins))
              .toArray(double[][]::new);
      double ratio =
          trimmedMismatch(ends[0], ends[1])
              / Math.min(trimmedMismatch(ends[0], ends[2]), trimmedMismatch(ends[3], ends[4]));
      if (ratio < (bins == end.length ? 0.4 : 0.25)) {
        return EndPoint.INCLUDED;
      }
    }
    return span % 360 == 0 && isRound(span / last) && !isRound(span / views.length)
        ? EndPoint.INCLUDED
        : EndPoint.EXCLUDED;
  }

  static double[] mirrored(double[] view, double axis) {
    return IntStream.range(0, view.length)
        .mapToDouble(column -> Profiles.at(view, 2 * axis - column))
        .toArray();
  }

  /** Without the largest differences, which mirroring makes at sharp edges. */
  private static double trimmedMismatch(double[] one, double[] other) {
    double[] squares =
        IntStream.range(0, one.length)
            .mapToDouble(i -> (one[i] - other[i]) * (one[i] - other[i]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return Arrays.stream(squares)
        .limit(squares.length - squares.length / 8)
        .average()
        .orElse(Double.NaN);
  }

  private static boolean isRound(double step) {
    return Math.abs(step * 200 - Math.rint(step * 200)) < 1e-6;
  }

  static double[] even(int count, double span, EndPoint end) {
    int steps = Math.max(1, end == EndPoint.INCLUDED ? count - 1 : count);
    return IntStream.range(0, count).mapToDouble(view -> span * view / steps).toArray();
  }

  /** In degrees, however they were listed. */
  static double[] listed(ListedAngles angles, int views, List<String> notices) {
    double[] listed = angles.values();
    if (listed.length != views) {
      throw new BadInputException(
          String.format(
              "The file of angles lists %s, but the sinogram has %s views. Give one angle per view, or set layout.",
              listed.length, views));
    }
    boolean radians = angles.unit() == ListedAngles.Unit.RADIANS;
    if (angles.unit() != ListedAngles.Unit.UNSTATED) {
      notices.add("The angles were read as " + Names.key(angles.unit()) + ", as their file says.");
    } else if (views > 1
        && Arrays.stream(listed).allMatch(angle -> Math.abs(angle) <= FULL_TURN_IN_RADIANS)) {
      notices.add("The angles all lie within 6.3, so they were read as radians.");
      radians = true;
    } else if (isNarrowAndDense(listed)) {
      notices.add(
          "The angles span little in tiny steps, so they were read as radians; head them with"
              + " angle (deg) if they are not.");
      radians = true;
    } else {
      notices.add("The angles were read as degrees.");
    }
    return radians ? Arrays.stream(listed).map(angle -> angle * 180 / Math.PI).toArray() : listed;
  }

  /** Nobody spends many views on a few degrees: these are up to three turns in radians. */
  private static boolean isNarrowAndDense(double[] listed) {
    DoubleSummaryStatistics range = Arrays.stream(listed).summaryStatistics();
    double span = range.getMax() - range.getMin();
    return span > 3 && span <= 3 * FULL_TURN_IN_RADIANS && span / (listed.length - 1) <= 0.25;
  }
}
