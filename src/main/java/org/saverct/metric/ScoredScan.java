package org.saverct.metric;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.saverct.geometry.Grid;
import org.saverct.policy.Exposure;
import org.saverct.scan.Measurements;
import org.saverct.scan.Sinogram;

/** What scores are taken from: a scan, the truth, and the image at one checkpoint after another. */
public final class ScoredScan {
  final Measurements data;
  final Sinogram exact;
  int rounds;
  double[] image;
  Function<int[], double[]> prediction;

  /** The sum over the rays so far of the share of each that the object absorbs. */
  double dose;

  /** Over the field of view. */
  public final Scorer whole;

  private final Optional<Scorer> inRegion;
  private final double attenuation;

  /** Of a line integral of 1, the Beer-Lambert exponent is {@code attenuation}. */
  public ScoredScan(
      Measurements data,
      double[] truth,
      Sinogram exact,
      double attenuation,
      Optional<boolean[]> region) {
    this.data = data;
    this.exact = exact;
    this.attenuation = attenuation;
    Grid grid = data.geometry().grid();
    whole = new Scorer(grid, truth);
    inRegion =
        region.map(
            mask ->
                new Scorer(
                    grid, truth, IntStream.range(0, mask.length).filter(i -> mask[i]).toArray()));
  }

  /** Moves on to the image from so many rays, which predicts any others by a function. */
  public void reach(int count, double[] made, Function<int[], double[]> predicted) {
    for (; rounds < count; rounds++) {
      dose +=
          data.exposure(rounds) * Exposure.absorbed(attenuation * exact.value(data.ray(rounds)));
    }
    image = made;
    prediction = predicted;
  }

  Scorer scorer(Score.Need need) {
    return need == Score.Need.REGION ? inRegion.get() : whole;
  }
}
