package org.saverct.scan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NoiseTest {
  @Test
  void countingNoiseHasTheVarianceThatItDeclares() {
    Noise noise = Noise.poisson(0, 1e4, 0.1);
    Random random = new Random(1);
    Moments values = new Moments();
    for (int i = 0; i < 20_000; i++) {
      values.add(noise.disturb(20, random));
    }
    assertEquals(20, values.mean(), 0.01);
    assertEquals(Math.exp(2) / 100, noise.variance(20), 1e-12);
    assertEquals(1, values.variance() / noise.variance(20), 0.04);
  }

  @Test
  void noPhotonReadsAsHalfOfOne() {
    assertEquals(Math.log(200), Noise.poisson(0, 100, 1).disturb(1e4, new Random(1)), 1e-12);
  }
}
