package org.saverct.solver.learned;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saverct.FoamScan;
import org.saverct.base.Workers;
import org.saverct.experiment.Saver;
import org.saverct.preprocess.BinnedScan;
import org.saverct.preprocess.Delivery;
import org.saverct.preprocess.ImgFrames;
import org.saverct.preprocess.MeasuredScan;
import org.saverct.reconstruct.MeasuredViews;

/** The noise that is measured, and drawn again, is the camera's. */
class ScannerNoiseTest {
  private static final double PHOTONS = 3000;

  @ParameterizedTest
  @CsvSource({"0,0", "0.2,0", "0,20"})
  void itsStrengthCorrelationAndReadNoiseAreFound(double spread, double readNoise) {
    FoamScan foam = new FoamScan(96, 12, 1);
    foam.spread = spread;
    foam.readNoise = readNoise;
    double kept = Math.pow(1 - 2 * spread, 2) + 2 * spread * spread;
    ScannerNoise noise = measured(foam.counts(288, PHOTONS, 1));

    for (double value : new double[] {0, 1.5}) {
      for (double exposure : new double[] {1, 0.25}) {
        double counted = PHOTONS * exposure * Math.exp(-value);
        double expected = Math.sqrt(kept * counted + readNoise * readNoise) / counted;
        assertEquals(1, noise.at(value, exposure) / expected, 0.12, value + " at " + exposure);
      }
    }
    assertEquals(2 * spread * (1 - 2 * spread) / kept, noise.correlation, 0.04);
  }

  @Test
  void aDrawHasThatStrengthAndCorrelationWhicheverRowsAreAskedFor() {
    ScannerNoise noise =
        new ScannerNoise(1e-4, 2e-5, 1, 2, new double[] {1, 0.5, 0.1}, new double[] {1, 0.3});
    double[] rows = new double[400 * 200];
    Arrays.fill(rows, 1);
    double[] some = Arrays.copyOf(rows, 400 * 3);
    noise.draw(7, 1, 1).apply(5, 0, 400, rows);
    noise.draw(7, 1, 1).apply(5, 20, 400, some);

    assertArrayEquals(Arrays.copyOfRange(rows, 400 * 20, 400 * 23), some);
    IntToDoubleFunction covariance =
        step ->
            IntStream.range(0, rows.length - step)
                .mapToDouble(i -> rows[i] * rows[i + step])
                .average()
                .orElseThrow();
    assertEquals(1, Math.sqrt(covariance.applyAsDouble(0)) / noise.at(1, 1), 0.02);
    assertEquals(0.5, covariance.applyAsDouble(1) / (1e-4 * Math.E), 0.03);
    assertEquals(0.3, covariance.applyAsDouble(400) / (1e-4 * Math.E), 0.03);
  }

  private static ScannerNoise measured(Img<FloatType> counts) {
    try (MeasuredScan scan =
        new Saver().examine(new Delivery("", new ImgFrames(counts)).asProjections())) {
      return ScannerNoise.of(
          new MeasuredViews(new BinnedScan(scan, scan.width()), Workers.serial()),
          6,
          Workers.serial());
    }
  }
}
