package org.saverct.solver.learned.net;

import java.util.Random;

/**
 * Made-up balls and plates, denser or lighter than what they lie in. A network erases what it has
 * never met, and a sound specimen shows it no grain and no crack.
 */
final class Flaws {
  private static final int PER_PATCH = 3;
  private static final double PLATE_SHARE = 0.65;

  /** Half-axes, in pixels. */
  private static final double THINNEST = 0.5;

  private static final double THICKEST_BALL = 4;
  private static final double THICKEST_PLATE = 1.5;
  private static final double NARROWEST_PLATE = 3;
  private static final double WIDEST_PLATE = 16;

  /** As shares of the material's contrast. */
  private static final double FAINTEST = 0.2;

  private static final double STRONGEST = 1.2;

  /** The pixels over which an edge rises, as in a back-projection. */
  private static final double EDGE = 2;

  private Flaws() {}

  /** Adds flaws to a patch's slices. Its correction stays, so its target gains them too. */
  static void add(Patch patch, float contrast, Random random) {
    for (int i = 0; i < PER_PATCH; i++) {
      boolean plate = random.nextDouble() < PLATE_SHARE;
      double thickness = logUniform(THINNEST, plate ? THICKEST_PLATE : THICKEST_BALL, random);
      double radius = plate ? logUniform(NARROWEST_PLATE, WIDEST_PLATE, random) : thickness;
      double strength = FAINTEST + (STRONGEST - FAINTEST) * random.nextDouble();
      double density = (random.nextBoolean() ? contrast : -contrast) * strength;
      addSpheroid(patch.slices, thickness, radius, density, random);
    }
  }

  /** At a random place, with its short axis in a random direction. */
  private static void addSpheroid(
      float[][] slices, double thickness, double radius, double density, Random random) {
    double centerZ = random.nextDouble() * (Network.SLICES - 1);
    double centerY = random.nextDouble() * Patch.SIZE;
    double centerX = random.nextDouble() * Patch.SIZE;
    double axisZ = 2 * random.nextDouble() - 1;
    double turn = 2 * Math.PI * random.nextDouble();
    double axisY = Math.sqrt(1 - axisZ * axisZ) * StrictMath.sin(turn);
    double axisX = Math.sqrt(1 - axisZ * axisZ) * StrictMath.cos(turn);
    double reach = radius + EDGE / 2;
    double squeeze = thickness * thickness / (radius * radius);
    for (int z = 0; z < Network.SLICES; z++) {
      for (int y = clamp(centerY - reach); y < clamp(centerY + reach + 1); y++) {
        for (int x = clamp(centerX - reach); x < clamp(centerX + reach + 1); x++) {
          double dz = z - centerZ, dy = y - centerY, dx = x - centerX;
          double along = dz * axisZ + dy * axisY + dx * axisX;
          double squared = dz * dz + dy * dy + dx * dx;
          double depth = thickness - Math.sqrt(along * along * (1 - squeeze) + squared * squeeze);
          if (depth > -EDGE / 2) {
            // Fades a plate's rim, which its thin profile would carry far past the radius.
            double rim = rise(radius - Math.sqrt(squared));
            slices[z][y * Patch.SIZE + x] += (float) (density * Math.min(rise(depth), rim));
          }
        }
      }
    }
  }

  /** From 0 outside a surface smoothly to 1 inside it. */
  private static double rise(double depth) {
    double t = Math.max(0, Math.min(depth / EDGE + 0.5, 1));
    return t * t * (3 - 2 * t);
  }

  private static int clamp(double pixel) {
    return Math.max(0, Math.min((int) pixel, Patch.SIZE));
  }

  private static double logUniform(double least, double most, Random random) {
    return least * StrictMath.pow(most / least, random.nextDouble());
  }
}
