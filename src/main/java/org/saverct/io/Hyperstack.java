package org.saverct.io;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileInfo;
import ij.io.FileSaver;
import ij.io.TiffEncoder;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.img.planar.PlanarImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.saverct.phantom.Units;
import org.saverct.scan.Sinogram;

/**
 * A result image: labeled 32-bit planes along up to three further axes, the first varying fastest.
 * ImageJ gets the first as slices and the others together as frames. All forms share the pixels.
 */
public final class Hyperstack {
  private final String name;
  private final int width;
  private final int height;
  private final int[] axes;
  private final float[][] planes;
  private final String[] labels;
  private Units units = Units.RAW;
  private int shownPlane;

  /** Empty planes; {@code name} is the stem of its file. */
  public Hyperstack(String name, int width, int height, int... axes) {
    this.name = name;
    this.width = width;
    this.height = height;
    this.axes = axes.clone();
    planes = new float[Arrays.stream(axes).reduce(1, Math::multiplyExact)][];
    labels = new String[planes.length];
  }

  /** A sinogram, one row per angle. */
  public static Hyperstack of(Sinogram sinogram) {
    Hyperstack image =
        new Hyperstack("sinogram", sinogram.geometry().positions(), sinogram.geometry().views());
    image.set(0, "line integrals", sinogram::value);
    return image;
  }

  /**
   * Fills a plane from a function of the row-major pixel index. Threads may fill different planes.
   */
  public void set(int plane, String label, IntToDoubleFunction value) {
    float[] pixels = new float[width * height];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      pixels[pixel] = (float) value.applyAsDouble(pixel);
    }
    planes[plane] = pixels;
    labels[plane] = label;
  }

  /** Fills a plane with densities, in the input's units, and takes on their pixel size. */
  public void set(int plane, String label, double[] densities, Units inputUnits) {
    set(plane, label, pixel -> inputUnits.toInput(densities[pixel]));
    units = inputUnits;
  }

  /** Picks the plane that a window opens on, and whose range it displays. */
  public void showFirst(int plane) {
    shownPlane = plane;
  }

  /** The stem of its file. */
  public String name() {
    return name;
  }

  /** As an ImgLib2 image of x, y and the further axes. */
  public Img<FloatType> toImg() {
    long[] dimensions =
        IntStream.concat(IntStream.of(width, height), Arrays.stream(axes)).asLongStream().toArray();
    PlanarImg<FloatType, FloatArray> image = PlanarImgs.floats(dimensions);
    for (int plane = 0; plane < planes.length; plane++) {
      image.setPlane(plane, new FloatArray(pixels(plane)));
    }
    return image;
  }

  /** As an ImageJ image, titled like "SAVER reconstruction". */
  public ImagePlus toImagePlus() {
    ImageStack stack = new ImageStack(width, height);
    for (int plane = 0; plane < planes.length; plane++) {
      stack.addSlice(labels[plane], pixels(plane));
    }
    ImagePlus image = new ImagePlus("SAVER " + name, stack);
    int slices = axes.length == 0 ? 1 : axes[0];
    image.setDimensions(1, slices, planes.length / slices);
    image.setOpenAsHyperStack(slices > 1 && slices < planes.length);
    image.setPositionWithoutUpdate(1, shownPlane % slices + 1, shownPlane / slices + 1);
    FloatProcessor shown = new FloatProcessor(width, height, pixels(shownPlane));
    image.setDisplayRange(shown.getMin(), shown.getMax());
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = units.pixelSize();
    calibration.pixelHeight = units.pixelSize();
    calibration.setUnit(units.lengthUnit());
    if (units.hounsfield()) {
      calibration.setFunction(Calibration.NONE, null, "HU");
    }
    return image;
  }

  /** Writes an ImageJ TIFF. */
  public void writeTo(OutputStream out) throws IOException {
    ImagePlus image = toImagePlus();
    FileInfo info = image.getFileInfo();
    info.description = new FileSaver(image).getDescriptionString();
    info.sliceLabels = labels;
    new TiffEncoder(info).write(out);
  }

  /** A plane that nothing filled, such as that of a refused slice, is NaN. */
  private float[] pixels(int plane) {
    if (planes[plane] == null) {
      set(plane, "not scanned", pixel -> Double.NaN);
    }
    return planes[plane];
  }
}
