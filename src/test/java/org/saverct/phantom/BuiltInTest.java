package org.saverct.phantom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saverct.base.Names;
import org.saverct.geometry.Grid;
import org.saverct.read.ImageFiles;
import org.saverct.read.common.Slices;

class BuiltInTest {
  @ParameterizedTest
  @EnumSource(BuiltIn.class)
  void equalsThePapers(BuiltIn phantom) {
    Path file = Paths.get("../shared/reference/phantoms", Names.key(phantom) + ".txt");
    assumeTrue(Files.exists(file), "The paper's phantoms are not beside the project.");
    float[] expected = Slices.values(ImageFiles.open(file), 1);
    double[] ours = phantom.at(32).turned(0);
    for (int pixel : new Grid(32).fieldOfView()) {
      assertEquals(expected[pixel], ours[pixel], phantom == BuiltIn.SHEPP_LOGAN ? 0.002 : 1e-5);
    }
  }

  @Test
  void turnsCounterClockwiseWithItsRegion() {
    Phantom gradient = BuiltIn.GRADIENT.at(9).withRegion(Region.rectangle(5, 4, 1, 1));
    assertEquals(0.75, gradient.turned(0)[4 * 9 + 5]);
    assertEquals(0.75, gradient.turned(90)[3 * 9 + 4], 1e-12);
    assertTrue(gradient.region(90).orElseThrow()[3 * 9 + 4]);
  }
}
