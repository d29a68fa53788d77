package org.saverct.solver.learned.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PatchTest {
  private final Random random = new Random(1);

  @Test
  void patchesLieOnTheMaskAndTurnWithTheirTargetsInSixteenWays() {
    int width = 200;
    int height = 100;
    float[][] inputs = new float[3][width * height];
    for (int i = 0; i < 3 * width * height; i++) {
      inputs[i / (width * height)][i % (width * height)] = i;
    }
    float[][] targets = {null, new float[width * height], null};
    Lanes.set(targets[1], inputs[1], 2, width * height);
    boolean[] mask = new boolean[width * height];
    mask[40 * width + 150] = true;
    Example example = new Example(inputs, targets, width, height, mask);
    Set<List<Float>> ways = new HashSet<>();
    Patch patch = new Patch();
    for (int i = 0; i < 200; i++) {
      patch.cut(example, random);
      float[] middle = patch.slices[2];
      assertArrayEquals(middle, patch.correction);
      assertArrayEquals(patch.slices[0], patch.slices[1]);
      assertTrue(
          Arrays.stream(PlainNetwork.widen(middle))
              .anyMatch(v -> v == inputs[1][40 * width + 150]));
      ways.add(List.of(middle[0], middle[1], patch.slices[0][0]));
    }
    assertEquals(16, ways.size());
  }

  @Test
  void flawsHaveBothSignsAndFollowTheContrast() {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (int i = 0; i < 50; i++) {
      Patch patch = new Patch();
      Flaws.add(patch, 10, random);
      Arrays.stream(PlainNetwork.widen(patch.slices[2])).forEach(values);
    }
    assertEquals(14, values.getMax(), 6);
    assertEquals(-14, values.getMin(), 6);
  }
}
