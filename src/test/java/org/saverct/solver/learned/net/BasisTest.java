package org.saverct.solver.learned.net;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BasisTest {
  private static final int ROWS = 16;
  private static final int COLUMNS = 9;

  @Test
  void aMatrixOfRankOneTurnsIntoOneEntryAndBack() {
    float[][] factors = Samples.noise(2, ROWS, new Random(1));
    float[] matrix = new float[ROWS * COLUMNS];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = factors[0][i / COLUMNS] * factors[1][i % COLUMNS];
    }
    List<Basis> bases = List.of(new Basis(ROWS, matrix.length), new Basis(COLUMNS, matrix.length));
    float[] turned = matrix.clone();
    for (Basis basis : bases) {
      basis.follow(turned);
      basis.turnInto(turned);
    }
    for (int i = 1; i < turned.length; i++) {
      assertEquals(0, turned[i], 1e-4);
    }
    bases.forEach(basis -> basis.turnBack(turned));
    assertArrayEquals(matrix, turned, 1e-4f);
  }
}
