package org.saverct.read.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.saverct.read.common.FileAccess;
import org.saverct.read.common.Frames;
import org.saverct.read.common.SampleType;
import org.saverct.read.common.Slices;

/** The planes of a gray TIFF file. Of uncompressed strips, only the wanted rows are read. */
public final class TiffFrames {
  /** ImageJ's words for values that need its calibration. */
  private static final Pattern CALIBRATED = Pattern.compile("\ncf=");

  private final Path path;
  private final List<TiffPlane> planes;
  private final TiffPage first;
  private final Optional<String> leftOut;

  public TiffFrames(Path path) {
    this.path = path;
    try {
      List<TiffPage> all = TiffPage.readAll(path);
      List<TiffPage> pages = TiffFiles.mainPages(all);
      planes = TiffFiles.planes(path, pages);
      first = pages.get(0);
      leftOut = TiffFiles.leftOut(all, pages);
    } catch (IOException | RuntimeException e) {
      throw FileAccess.unreadable(path, e);
    }
  }

  /** Whether the stored numbers are the values: no colors, and no calibration function. */
  public boolean storesValues() {
    boolean gray = first.photometric <= TiffPage.GRAY || first.description().startsWith("ImageJ");
    return first.samples == 1
        && first.bits >= Byte.SIZE
        && gray
        && !CALIBRATED.matcher(first.description()).find();
  }

  /** An image with this file's calibration and dimensions, but none of its pixels. */
  public ImagePlus outline() {
    ImageStack stack = new ImageStack(1, 1);
    planes.forEach(plane -> stack.addSlice(new FloatProcessor(1, 1)));
    ImagePlus outline = new ImagePlus(path.getFileName().toString(), stack);
    TiffStack.describe(outline, first);
    leftOut.ifPresent(note -> Slices.note(outline, note));
    return outline;
  }

  public Frames frames() {
    return new Frames(
        first.width,
        first.height,
        planes.stream().allMatch(plane -> isRaw(plane.page)),
        planes.size(),
        i ->
            isRaw(planes.get(i).page)
                ? new Strips(path, planes.get(i))
                : decoded(path, planes.get(i)));
  }

  private static boolean isRaw(TiffPage page) {
    return page.compression == TiffPage.UNCOMPRESSED
        && !page.tiled
        && Integer.bitCount(page.bits) == 1
        && page.number(TIFF.TAG_FILL_ORDER, 1) == 1;
  }

  private static Frames.Frame decoded(Path path, TiffPlane plane) {
    return Frames.whole(
        plane.page.width,
        () -> {
          try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            return plane.values(file, 0);
          } catch (IOException | RuntimeException e) {
            throw FileAccess.unreadable(path, e);
          }
        });
  }

  /** Keeps no tags: those of thousands of files would fill the heap. */
  private static final class Strips implements Frames.Frame {
    private final Path path;
    private final SampleType type;
    private final int width;
    private final int stripRows;
    private final long[] starts;

    Strips(Path path, TiffPlane plane) {
      TiffPage page = plane.page;
      this.path = path;
      width = page.width;
      type =
          new SampleType(
              page.format == TiffPage.FLOAT
                  ? SampleType.Kind.FLOAT
                  : page.format == TiffPage.SIGNED
                      ? SampleType.Kind.SIGNED
                      : SampleType.Kind.UNSIGNED,
              page.bits / Byte.SIZE,
              page.order);
      boolean onePiece = page.isContiguous() && Arrays.stream(page.lengths).sum() == page.bytes();
      stripRows = onePiece ? page.height : page.number(TIFF.TAG_ROWS_PER_STRIP, page.height);
      starts =
          Arrays.stream(page.offsets)
              .limit(onePiece ? 1 : page.offsets.length)
              .map(offset -> offset + plane.shift)
              .toArray();
    }

    @Override
    public float[] rows(int top, int count) {
      float[] values = new float[count * width];
      try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
        for (int row = top; row < top + count; ) {
          int within = row % stripRows;
          int rows = Math.min(stripRows - within, top + count - row);
          type.read(
              file,
              starts[row / stripRows] + (long) within * width * type.bytes,
              values,
              (row - top) * width,
              rows * width);
          row += rows;
        }
      } catch (IOException | RuntimeException e) {
        throw FileAccess.unreadable(path, e);
      }
      return values;
    }
  }
}
