package org.saverct;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.saverct.base.Planes;

/** Made-up scans as the files and folders that scanners deliver. */
public final class ScanFiles {
  private ScanFiles() {}

  /** A file for each plane: p0.tif and so on. */
  public static Path folder(Img<FloatType> frames, Path folder) throws IOException {
    Files.createDirectories(folder);
    Planes planes = Planes.of(frames);
    for (int plane = 0; plane < planes.count(); plane++) {
      frame((int) frames.dimension(0), planes.plane(plane), folder.resolve("p" + plane + ".tif"));
    }
    return folder;
  }

  public static Path frame(int width, float[] values, Path file) throws IOException {
    Files.createDirectories(file.getParent());
    SampleData.save(
        new ImagePlus("", new FloatProcessor(width, values.length / width, values)), file);
    return file;
  }

  /** A frame that reads the same everywhere. */
  public static Path level(int rows, float value, Path file) throws IOException {
    float[] values = new float[SyntheticScan.WIDTH * rows];
    Arrays.fill(values, value);
    return frame(SyntheticScan.WIDTH, values, file);
  }

  public static Path sinogram(Img<FloatType> views, Path file) throws IOException {
    return frame((int) views.dimension(0), Planes.of(views).plane(0), file);
  }
}
