package org.saverct.shorten;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.saverct.solver.learned.Sample;
import org.saverct.solver.learned.ScannerNoise;

/** The protocols that are tried. */
final class Candidates {
  /** A scan with fewer has none to spare. */
  static final int FEWEST_VIEWS = 24;

  private static final double[] SHARES_OF_VIEWS = {1, 2 / 3.0, 0.5, 1 / 3.0, 0.25, 1 / 6.0, 0.125};

  /** Below the last, read noise that this scan cannot show would rule. */
  private static final double[] EXPOSURES = {1, 0.7, 0.5, 0.35, 0.25, 0.18, 0.125, 0.09, 0.06};

  /** Of the densest ray's logarithm: with more noise it counts under ten photons, and is biased. */
  private static final double MOST_NOISE = 0.3;

  /** Of the densest ray's value: less noise than this is the data's rounding. */
  private static final double LEAST_NOISE = 1e-5;

  private Candidates() {}

  /** By falling views, then by falling exposure. */
  static List<Protocol> of(ShortenSettings settings, Sample sample, Consumer<String> notes) {
    int all = sample.scan.views().length;
    ScannerNoise noise = sample.noise;
    DoublePredicate lit =
        exposure ->
            exposure == 1
                || noise.at(noise.densest, exposure) * sample.scan.exponent() <= MOST_NOISE;
    double[] exposures =
        settings.exposures.length > 0
            ? settings.exposures
            : Arrays.stream(EXPOSURES).filter(lit).toArray();
    if (!(noise.inAir(1) > LEAST_NOISE * noise.densest)) {
      exposures = new double[] {1};
      notes.accept(
          "The scan shows no noise, so a shorter exposure cannot be imitated, and only fewer views are tried.");
    } else if (!Arrays.stream(exposures).allMatch(lit)) {
      notes.accept(
          "Warning: at such an exposure the densest rays count under ten photons. A real scan will be worse than is stated here.");
    }
    int[] counts =
        settings.views.length > 0
            ? settings.views
            : Arrays.stream(SHARES_OF_VIEWS)
                .mapToInt(share -> (int) Math.round(share * all))
                .filter(count -> count >= FEWEST_VIEWS / 2)
                .toArray();
    List<Protocol> protocols = new ArrayList<>();
    for (int count : Arrays.stream(counts).distinct().sorted().toArray()) {
      Arrays.stream(exposures)
          .distinct()
          .sorted()
          .forEach(exposure -> protocols.add(0, new Protocol(count, exposure, all)));
    }
    return protocols;
  }
}
