package org.saverct.shorten;

import java.util.stream.IntStream;
import org.saverct.base.Numbers;
import org.saverct.base.Rows;
import org.saverct.base.Seeds;
import org.saverct.solver.learned.Curriculum;
import org.saverct.solver.learned.Excerpt;
import org.saverct.solver.learned.Sample;
import org.saverct.solver.learned.ViewSet;

/**
 * Some of a scan's views, evenly spread, as a shorter scan would have taken them. Back-projection
 * is linear, so the views' and their noise's give the image at any exposure.
 */
final class Thinning {
  /** With most views and little added noise, no target is independent: so much is always added. */
  private static final double MOST_TAUGHT_EXPOSURE = 0.75;

  final int[] views;
  private final Sample sample;
  private final long seed;

  /** Their share of all the views. */
  private final double share;

  private final Excerpt measured, photons, reading;

  /** The nearest views to an even set that starts so far, from 0 to 1, into the first step. */
  Thinning(Sample sample, int count, double phase, long seed) {
    this.sample = sample;
    this.seed = Seeds.derive(Seeds.derive(seed, "exposure"), count);
    int[] all = sample.scan.views();
    int[] order = Numbers.ranked(all.length, i -> sample.scan.fromAbove().degrees(all[i]));
    views =
        IntStream.range(0, count)
            .map(i -> all[order[(int) ((i + phase) * all.length / count)]])
            .sorted()
            .toArray();
    share = count / (double) all.length;
    measured = share == 1 ? sample.full : sample.backProject(views, ViewSet.Change.NONE);
    photons = sample.backProject(views, sample.noise.draw(this.seed, 1, 0));
    reading =
        sample.noise.read > 0
            ? sample.backProject(views, sample.noise.draw(this.seed, 0, 1))
            : photons.times(0);
  }

  /** The back-projection of a scan at this share of the exposure. */
  Excerpt input(double exposure) {
    return measured.plus(morePhotonNoise(exposure), photons).plus(moreReadNoise(exposure), reading);
  }

  /** Turns rows into those of that scan. */
  ViewSet.Change exposed(double exposure) {
    ViewSet.Change noise =
        sample.noise.draw(seed, morePhotonNoise(exposure), moreReadNoise(exposure));
    return (view, top, columns, rows) -> {
      double[] added = rows.clone();
      noise.apply(view, top, columns, added);
      Rows.add(rows, rows.length, 1, added);
    };
  }

  /**
   * Adds a pair to learn from. The target is from all views: where the input has y + αε it has y −
   * ε/α, whose noise is independent of that. Where α is small those count for less.
   */
  void teach(Curriculum pairs, double exposure) {
    double taught = share > 0.5 ? Math.min(exposure, MOST_TAUGHT_EXPOSURE) : exposure;
    double weight = share > 0.5 ? 1 : Math.min(1, 2 * (1 - taught));
    Excerpt target = sample.full.plus(-share * (1 - weight), measured);
    if (weight > 0) {
      target =
          target
              .plus(-share * weight / morePhotonNoise(taught), photons)
              .plus(-share * weight / moreReadNoise(taught), reading);
    }
    pairs.add(input(taught), target.times(1 / (1 - share * (1 - weight))));
  }

  /** The photons' variance grows as exposure falls, and read noise's as its square. */
  private static double morePhotonNoise(double exposure) {
    return Math.sqrt(1 / exposure - 1);
  }

  private static double moreReadNoise(double exposure) {
    return Math.sqrt(1 / (exposure * exposure) - 1);
  }
}
