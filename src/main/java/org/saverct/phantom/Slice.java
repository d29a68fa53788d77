package org.saverct.phantom;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.saverct.base.BadInputException;
import org.saverct.base.Memory;
import org.saverct.base.Planes;
import org.saverct.geometry.Grid;

/** One plane of a user's image, in calibrated values, before any choice is made about it. */
public final class Slice {
  /** What is known of the values before looking at them. */
  public enum Kind {
    INTEGERS,
    FLOATS,
    HOUNSFIELD
  }

  final String name;
  final int width;
  final int height;
  final float[] pixels;
  final Kind kind;
  double pixelWidth = 1;
  double pixelHeight = 1;
  String lengthUnit = "pixel";
  final List<String> notices = new ArrayList<>();
  private int left;
  private int top;

  /**
   * Takes over row-major pixels, NaN where there is nothing. Refuses an image that SSIM cannot
   * score.
   */
  public Slice(String name, int width, float[] pixels, Kind kind) {
    this.name = name;
    this.width = width;
    this.pixels = pixels;
    this.kind = kind;
    height = pixels.length / width;
    if (Math.min(width, height) < Grid.SMALLEST) {
      throw new BadInputException(
          String.format(
              "%s is %s x %s px, and SSIM has no meaning under %s. Use a larger image or selection.",
              name, width, height, Grid.SMALLEST));
    }
  }

  /** Copies a plane of an image, counted from 0. */
  public static Slice of(
      String name, RandomAccessibleInterval<? extends RealType<?>> image, int plane) {
    boolean whole = Views.flatIterable(image).firstElement() instanceof IntegerType;
    return new Slice(
        name,
        (int) image.dimension(0),
        Planes.of(image).plane(plane),
        whole ? Kind.INTEGERS : Kind.FLOATS);
  }

  /** Sets the size of a pixel. */
  public Slice calibrate(double across, double down, String unit) {
    pixelWidth = across;
    pixelHeight = down;
    lengthUnit = unit;
    return this;
  }

  /** Says where in the whole image this plane was cut from. */
  public Slice placeAt(int x, int y) {
    left = x;
    top = y;
    return this;
  }

  /** Adds a line for the user. */
  public Slice note(String notice) {
    notices.add(notice);
    return this;
  }

  /** The grid width at which nothing is averaged down. */
  public int fullSize(PhantomSettings settings) {
    return new Placement(
            this, new Densities(this, settings.values, settings.invert).pixels, settings.fit)
        .side;
  }

  /** The phantom on a grid of any size. */
  public Phantom fitted(int size, PhantomSettings settings) {
    Memory.require(
        8.0 * pixels.length + 16.0 * size * size, "Lower size, or select part of the image");
    Densities densities = new Densities(this, settings.values, settings.invert);
    Placement placement = new Placement(this, densities.pixels, settings.fit);
    return fitted(
        new Grid(size), resampled(densities.pixels, placement, size), densities, placement);
  }

  double[] resampled(double[] densities, Placement placement, int size) {
    double across = placement.side / (double) size;
    return Resampling.apply(
        densities,
        width,
        Resampling.byArea(size, placement.left, across, width),
        Resampling.byArea(size, placement.top, across * pixelWidth / pixelHeight, height));
  }

  Phantom fitted(Grid grid, double[] resampled, Densities densities, Placement placement) {
    int size = grid.size();
    double across = placement.side / (double) size;
    List<String> said = new ArrayList<>(notices);
    said.addAll(densities.notices);
    said.add(placement.notice);
    if (size != placement.side) {
      said.add(
          "The "
              + placement.side
              + " px field was "
              + (size < placement.side ? "averaged down" : "enlarged")
              + " to "
              + size
              + " px.");
    }
    Units units =
        new Units(
                densities.scale,
                densities.offset,
                pixelWidth * across,
                lengthUnit,
                densities.values == Values.HOUNSFIELD)
            .withSliceSpacing(grid.depth() == 1 ? 1 : pixelWidth * across);
    return new Phantom(grid, resampled, units, placement.fit, densities.values, said)
        .placedAt(
            left + placement.left, top + placement.top, across, across * pixelWidth / pixelHeight);
  }
}
