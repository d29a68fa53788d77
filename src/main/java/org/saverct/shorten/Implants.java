package org.saverct.shorten;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saverct.base.BadInputException;
import org.saverct.base.Numbers;
import org.saverct.base.Seeds;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.Grid;
import org.saverct.phantom.Lesion;
import org.saverct.preprocess.BinnedScan;
import org.saverct.reconstruct.Slab;
import org.saverct.solver.learned.Block;
import org.saverct.solver.learned.JudgedSlice;
import org.saverct.solver.learned.Sample;

/** Made-up flaws in the solid parts of a sample's judged slices, and their projections. */
final class Implants {
  /** Places that are tried for each; the most solid wins. */
  private static final int PLACES = 8;

  /** Voxels between two flaws. */
  private static final double APART = 5;

  private final BinnedScan scan;

  private final Geometry geometry;
  private final int before;
  private final float[] today;
  private final double material;

  /**
   * Each point's x and y from the axis, its slice, its attenuation times its volume, and its width.
   */
  private final List<double[]> points = new ArrayList<>();

  /** What each kind adds to each judged voxel. */
  private final Map<Flaw, float[]> added = new EnumMap<>(Flaw.class);

  /** Into an object whose judged voxels read {@code today}. Refuses a lesion outside it. */
  Implants(BinnedScan scan, Sample sample, float[] today, Optional<Lesion> lesion) {
    this.scan = scan;

    this.today = today;
    geometry = scan.fromAbove();
    before = Slab.typical(scan).margin.before;
    double[] dense =
        IntStream.range(0, today.length)
            .mapToDouble(i -> today[i])
            .filter(value -> value > sample.level / 2)
            .sorted()
            .toArray();
    material = dense.length == 0 ? sample.level : dense[dense.length / 2];
    Random random = Seeds.stream(0, "flaws");
    for (Block block : sample.blocks) {
      List<JudgedSlice> slices =
          sample.judged.stream()
              .filter(slice -> slice.block.equals(block))
              .collect(Collectors.toList());
      List<Ellipsoid> placed = new ArrayList<>();
      lesion.ifPresent(wanted -> implant(wanted, slices, placed));
      for (Flaw flaw : EnumSet.complementOf(EnumSet.of(Flaw.LESION))) {
        for (int copy = 0; copy < flaw.copies; copy++) {
          Stream.generate(() -> somewhere(flaw, slices, random))
              .limit(PLACES)
              .filter(shape -> isClear(shape, placed))
              .max(Comparator.comparingLong(shape -> solidPoints(shape, slices).size()))
              .ifPresent(
                  shape ->
                      implant(
                          flaw,
                          shape,
                          solidPoints(shape, slices),
                          flaw.contrast * material,
                          slices,
                          placed));
        }
      }
    }
  }

  /**
   * The share of a kind's contrast by which one image differs from the other; NaN if none fitted
   * in.
   */
  double kept(Flaw flaw, float[] with, float[] without) {
    float[] truth = added.getOrDefault(flaw, new float[0]);
    double shown = 0;
    double whole = 0;
    for (int i = 0; i < truth.length; i++) {
      shown += (with[i] - without[i]) * (double) truth[i];
      whole += truth[i] * (double) truth[i];
    }
    return shown / whole;
  }

  /** Replaces rows by the flaws' line integrals. */
  void project(int view, int top, int columns, double[] rows) {
    Arrays.fill(rows, 0);
    double cos = StrictMath.cos(Math.toRadians(geometry.degrees(view)));
    double sin = StrictMath.sin(Math.toRadians(geometry.degrees(view)));
    double source = geometry.sourceDistance();
    for (double[] point : points) {
      double zoom = 1 / (1 + (point[0] * sin + point[1] * cos) / source);
      double beside = (point[0] * cos - point[1] * sin) * zoom;
      double column =
          before
              + geometry.axis()
              + (geometry.isArc() ? source * StrictMath.atan(beside / source) : beside);
      double row =
          (scan.isCone() ? scan.midrow() + (point[2] - scan.sourcePlane()) * zoom : point[2]) - top;
      double mass = point[3] * zoom * (scan.isCone() ? zoom : 1);
      // A point covers a square as wide as its spacing, which up to four pixels share.
      for (int corner = 0; corner < 4; corner++) {
        int x = (int) Math.floor(column) + corner % 2;
        int y = (int) Math.floor(row) + corner / 2;
        if (x >= 0 && x < columns && y >= 0 && y < rows.length / columns) {
          rows[y * columns + x] +=
              mass * covered(column - x, point[4]) * covered(row - y, point[4]);
        }
      }
    }
  }

  private static double covered(double offset, double width) {
    return Math.max(0, Math.min(1, 0.5 + (0.5 - Math.abs(offset)) / width));
  }

  /** At its own place or the nearest that is judged, and again around that. */
  private void implant(Lesion lesion, List<JudgedSlice> slices, List<Ellipsoid> placed) {
    Block block = slices.get(0).block;
    Grid slice = geometry.grid();
    Lesion binned = lesion.binned(scan.binning(), scan.units().scale());
    double radius = Math.max(0.5, binned.diameter() / 2);
    if (binned.distance(slice, (slice.size() + 1) * (slice.size() / 2)) > slice.size() / 2.0
        || radius > block.mosaic.side / 6.0) {
      throw new BadInputException(
          String.format(
              "lesion must lie in the image, which is %s px wide, and be at most %s px across. Give x,y,diameter,contrast in the reconstruction's pixels and units.",
              Math.round(slice.size() * scan.binning()),
              (int) (block.mosaic.side / 3.0 * scan.binning())));
    }
    int[] pixels = block.judgedPixels;
    for (int nearest :
        Numbers.ranked(
            pixels.length, i -> binned.distance(slice, block.mosaic.source(pixels[i])))) {
      Ellipsoid shape =
          new Ellipsoid(at(pixels[nearest], slices), new double[] {radius, radius, radius}, 0);
      if (placed.size() < Flaw.LESION.copies && isClear(shape, placed)) {
        List<double[]> inside = shape.points(block.length);
        inside.removeIf(point -> place(point, slices) < 0);
        implant(Flaw.LESION, shape, inside, binned.contrast(), slices, placed);
      }
    }
  }

  private void implant(
      Flaw flaw,
      Ellipsoid shape,
      List<double[]> filling,
      double contrast,
      List<JudgedSlice> slices,
      List<Ellipsoid> placed) {
    placed.add(shape);
    Block block = slices.get(0).block;
    float[] truth = added.computeIfAbsent(flaw, absent -> new float[today.length]);
    double mass = contrast * Math.pow(shape.spacing, 3);
    int size = scan.size();
    for (double[] point : filling) {
      int source = block.mosaic.source(pixel(point, block));
      int row = source / size;
      points.add(
          new double[] {
            source % size + point[0] - Math.round(point[0]) - (size - 1) / 2.0,
            row + point[1] - Math.round(point[1]) - (size - 1) / 2.0,
            block.first + point[2],
            mass,
            shape.spacing
          });
      if (nearest(point, slices).z == Math.round(point[2])) {
        truth[place(point, slices)] += (float) mass;
      }
    }
  }

  private static Ellipsoid somewhere(Flaw flaw, List<JudgedSlice> slices, Random random) {
    int[] pixels = slices.get(0).block.judgedPixels;
    double[] place = at(pixels[random.nextInt(pixels.length)], slices);
    Arrays.setAll(place, axis -> place[axis] + random.nextDouble() - 0.5);
    return new Ellipsoid(
        place, new double[] {flaw.along, flaw.across, flaw.upward}, Math.PI * random.nextDouble());
  }

  private static double[] at(int pixel, List<JudgedSlice> slices) {
    int side = slices.get(0).block.mosaic.side;
    int row = pixel / side;
    return new double[] {pixel % side, row, slices.get(slices.size() / 2).z};
  }

  private static boolean isClear(Ellipsoid shape, List<Ellipsoid> placed) {
    return placed.stream()
        .allMatch(
            other ->
                Math.hypot(shape.x - other.x, shape.y - other.y)
                    > shape.radius + other.radius + APART);
  }

  private List<double[]> solidPoints(Ellipsoid shape, List<JudgedSlice> slices) {
    List<double[]> solid = shape.points(slices.get(0).block.length);
    solid.removeIf(point -> place(point, slices) < 0 || today[place(point, slices)] < material / 2);
    return solid;
  }

  /** Among the judged voxels, in the nearest judged slice; negative if its pixel is not judged. */
  private static int place(double[] point, List<JudgedSlice> slices) {
    return nearest(point, slices).place(pixel(point, slices.get(0).block));
  }

  private static JudgedSlice nearest(double[] point, List<JudgedSlice> slices) {
    return slices.get(
        (int) Math.max(0, Math.min(slices.size() - 1, Math.round(point[2]) - slices.get(0).z)));
  }

  private static int pixel(double[] point, Block block) {
    long x = Math.round(point[0]);
    return x < 0 || x >= block.mosaic.side
        ? -1
        : (int) (Math.round(point[1]) * block.mosaic.side + x);
  }
}
