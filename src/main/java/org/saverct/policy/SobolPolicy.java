package org.saverct.policy;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.saverct.geometry.Geometry;
import org.scijava.plugin.Plugin;

/** Covers angle and position evenly, without looking at the values. */
@Plugin(
    type = Policy.class,
    name = "sobol",
    label = "Sobol",
    priority = 70,
    description = "Rays spread evenly over angle and position by a Sobol sequence; not adaptive.")
public final class SobolPolicy implements Policy {
  @Override
  public Chooser start(ScanPlan plan) {
    Geometry geometry = plan.geometry();
    SobolSequenceGenerator points = new SobolSequenceGenerator(2);
    Random random = plan.random("sobol");
    double angleShift = random.nextDouble();
    double positionShift = random.nextDouble();
    // A sinogram's rows may be unsorted, or cover 360°.
    int[] byAngle = Views.byAngle(geometry);
    return soFar -> {
      BitSet chosen = new BitSet();
      int wanted = plan.wholeViews() ? 1 : plan.budget() - soFar.count();
      IntStream.Builder batch = IntStream.builder();
      int open = IntStream.range(0, geometry.views()).map(soFar::openIn).sum();
      for (int found = 0; found < Math.min(wanted, open); ) {
        double[] point = points.nextVector();
        int view = byAngle[(int) ((point[0] + angleShift) % 1 * geometry.views())];
        int ray = geometry.ray(view, (int) ((point[1] + positionShift) % 1 * geometry.positions()));
        if (soFar.isOpen(ray) && !chosen.get(ray)) {
          chosen.set(ray);
          batch.add(ray);
          found++;
        }
      }
      return batch.build().toArray();
    };
  }
}
