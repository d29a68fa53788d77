package org.saverct.preprocess.repair;

import java.util.Arrays;
import org.saverct.base.Numbers;

/** Raises every count by half a photon where many rays counted nothing, which has no logarithm. */
public final class ZeroCounts {
  /** With a smaller share of zeros, the counts are high enough for those to be dropouts. */
  private static final double STARVED_SHARE = 0.002;

  private ZeroCounts() {}

  /** Only of whole counts whose zeros are spread over the scan. */
  public static void repair(RepairedViews scan) {
    if (!scan.counted) {
      return;
    }
    // A view that is dark all over was hidden, not starved.
    scan.lit = view -> zeros(view) < 0.75 * view.length;
    long[] zeros =
        Arrays.stream(scan.bands.liveliestRow(scan.transmission()))
            .filter(scan.lit)
            .mapToLong(ZeroCounts::zeros)
            .toArray();
    double share = Arrays.stream(zeros).sum() / (double) zeros.length / scan.bands.columns;
    if (!(share > STARVED_SHARE)
        || Arrays.stream(zeros).filter(count -> count > 0).count() <= 0.3 * zeros.length) {
      return;
    }
    double[] counts =
        Arrays.stream(scan.bands.liveliestRow(scan.frames))
            .flatMapToDouble(Arrays::stream)
            .filter(value -> value > 0)
            .toArray();
    double photon = scan.dark.isPresent() ? 1 : Arrays.stream(counts).min().orElse(0);
    if (Arrays.stream(counts)
        .limit(5000)
        .allMatch(value -> Math.abs(value / photon - Math.rint(value / photon)) < 0.01)) {
      scan.notes.add(
          Numbers.rounded(100 * share, 1)
              + "% of the rays counted nothing, so every count was raised by half a photon.");
      scan.mend(
          source ->
              (view, top, count) -> {
                double[] values = source.rows(view, top, count);
                double[] black = scan.black(view, top, count);
                Arrays.setAll(values, i -> Math.max(values[i], black[i]) + photon / 2);
                return values;
              });
    }
  }

  /** How many values of a transmission are 0 or less. */
  public static long zeros(double[] view) {
    return Arrays.stream(view).filter(value -> value <= 0).count();
  }
}
