package org.saverct.preprocess.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.saverct.preprocess.sample.Profiles;
import org.saverct.scan.Moments;

/** Finds the views that a rig's frame blocked, or that were taken without a beam. */
public final class HiddenViews {
  /** The share of a view that must be far denser than the object ever is. */
  private static final double LEAST_COVERED = 0.1;

  private HiddenViews() {}

  /** Leaves them out. */
  public static void repair(RepairedViews scan) {
    BitSet blocked = find(scan.sinograms(), scan.counted);
    if (!blocked.isEmpty()) {
      scan.notes.add(
          blocked.cardinality()
              + " views from number "
              + (blocked.nextSetBit(0) + 1)
              + " on are blocked, and were left out as hidden.");
    }
    scan.hidden.or(blocked);
    for (double[][] band : scan.sinograms()) {
      blocked.stream().forEach(view -> Arrays.fill(band[view], Double.NaN));
    }
  }

  /**
   * From line integrals by band, view and column. Of a transmission, NaN may be a count of zero.
   */
  private static BitSet find(double[][][] bands, boolean transmission) {
    int views = bands[0].length;
    double[][] byView =
        IntStream.range(0, views)
            .mapToObj(
                view ->
                    Arrays.stream(bands)
                        .flatMapToDouble(
                            band ->
                                Arrays.stream(
                                    Profiles.binned(band[view], Math.min(band[view].length, 128))))
                        .toArray())
            .toArray(double[][]::new);
    // Low quantiles, so that nearly half of the views may be hidden.
    double densest =
        Profiles.quantile(
            Arrays.stream(byView).mapToDouble(view -> Profiles.quantile(Arrays.stream(view), 0.95)),
            0.4);
    double mass =
        Profiles.quantile(Arrays.stream(byView).mapToDouble(view -> Moments.of(view).mean()), 0.4);
    double air =
        Profiles.quantile(
            Arrays.stream(byView).mapToDouble(view -> Profiles.quantile(Arrays.stream(view), 0.05)),
            0.4);
    double ceiling = densest + Math.max(0.5 * (densest - air), transmission ? 0.5 : 0);
    BitSet hidden = new BitSet();
    for (int view = 0; view < views; view++) {
      Moments values = Moments.of(byView[view]);
      long dense = Arrays.stream(byView[view]).filter(value -> value > ceiling).count();
      // An object seen edge-on is dense too, but keeps its mass.
      hidden.set(
          view,
          dense > LEAST_COVERED * values.count()
              && values.mean() - air > 1.5 * (mass - air)
              && !growsSmoothly(byView, view));
    }
    return 2 * hidden.cardinality() < views ? hidden : new BitSet();
  }

  /** As the path through a plate does, which overhangs the detector. A frame comes in a step. */
  private static boolean growsSmoothly(double[][] byView, int view) {
    double least =
        Profiles.quantile(Arrays.stream(byView).mapToDouble(each -> Moments.of(each).mean()), 0.4);
    for (int side = -1; side <= 1; side += 2) {
      double own = Moments.of(byView[view]).mean();
      for (int other = view + side;
          other >= 0 && other < byView.length && own > least;
          other += side) {
        double next = Moments.of(byView[other]).mean();
        if (!(next > 0.75 * own)) {
          return false;
        }
        own = next;
      }
    }
    return true;
  }
}
