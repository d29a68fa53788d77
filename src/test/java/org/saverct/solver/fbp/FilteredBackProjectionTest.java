package org.saverct.solver.fbp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saverct.SyntheticScan;
import org.saverct.base.Workers;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.ParallelBeam;
import org.saverct.scan.Projections;
import org.saverct.solver.Filter;

class FilteredBackProjectionTest {
  @ParameterizedTest
  @ValueSource(ints = {63, 80})
  void griddingGivesTheImageOfBackProjection(int size) {
    Geometry geometry = new ParallelBeam(size, SyntheticScan.turn(180, 150), 1, size / 2.0 + 1.3);
    Projections blobs =
        (view, top, count) ->
            IntStream.range(0, count * size)
                .mapToDouble(
                    i -> {
                      int row = top + i / size;
                      double angle = Math.toRadians(geometry.degrees(view));
                      return Math.exp(
                          -Math.pow(
                              (i % size
                                      - geometry.axis()
                                      - 9 * row * Math.cos(angle)
                                      + 12 * Math.sin(angle))
                                  / 4,
                              2));
                    })
                .toArray();
    FilteredBackProjection method =
        new FilteredBackProjection(
            geometry,
            IntStream.range(0, 150).toArray(),
            blobs,
            Filter.RAMP::gain,
            Workers.serial());
    for (int z = 0; z < 3; z++) {
      assertArrayEquals(method.direct(3).apply(z), method.gridded(3).apply(z), 0.001f);
    }
  }
}
