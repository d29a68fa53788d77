package org.saverct.metric;

import java.util.Optional;
import java.util.function.Function;
import org.saverct.policy.Exposure;
import org.saverct.scan.Measurements;
import org.saverct.scan.Sinogram;

/** What scores are taken from: a scan, the truth, and the image at one checkpoint after another. */
public final class ScoredScan {
  final Measurements data;
  final Truth truth;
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
  public ScoredScan(Measurements data, Truth truth, Sinogram exact, double attenuation) {
    this.data = data;
    this.exact = exact;
    this.attenuation = attenuation;
    this.truth = truth;
    whole = new Scorer(truth.grid, truth.image, truth.field);
    whole.scoreAlso(truth.object);
    inRegion = truth.region.map(pixels -> new Scorer(truth.grid, truth.image, pixels));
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
