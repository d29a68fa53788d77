package org.saverct.io;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.io.TiffDecoder;
import ij.measure.Calibration;
import ij.plugin.FileInfoVirtualStack;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saverct.base.Memory;

/**
 * Opens TIFF through ImageJ, after looking for what ImageJ would misread or answer with a dialog.
 */
final class TiffFiles {
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int PREDICTOR = 317;
  private static final int TILE_WIDTH = 322;
  private static final int SAMPLE_FORMAT = 339;
  private static final int SIGNED = 2;
  private static final int PALETTE = 3;
  private static final int FLOAT_PREDICTOR = 3;

  /** No tag, none, LZW, Deflate and PackBits. */
  private static final List<Integer> LOSSLESS = Arrays.asList(0, 1, 5, 8, 32946, 32773);

  private TiffFiles() {}

  static ImagePlus open(Path path) throws IOException {
    String folder = path.toAbsolutePath().getParent() + File.separator;
    TiffDecoder decoder = new TiffDecoder(folder, path.getFileName().toString());
    // The decoder tells of tags that it ignores only in its debugging text.
    decoder.enableDebugging();
    FileInfo[] pages = decoder.getTiffInfo();
    if (pages == null || pages[0].width <= 0 || pages[0].height <= 0) {
      throw new IOException("it is truncated, or a BigTIFF");
    }
    FileInfo first = pages[0];
    if (tag(first, TILE_WIDTH) > 0 || tag(first, PHOTOMETRIC) > PALETTE) {
      throw new IOException("it is tiled, or in a color space other than gray, RGB or a palette");
    }
    if (!LOSSLESS.contains(tag(first, COMPRESSION)) || tag(first, PREDICTOR) == FLOAT_PREDICTOR) {
      throw new IOException(
          "its compression (JPEG, for one, or a predictor for floats) is not one that ImageJ reads");
    }
    requireWhole(pages, Files.size(path));
    double planeBytes = (double) first.width * first.height * first.getBytesPerPixel();
    double bytes = planeBytes * Math.max(pages.length, first.nImages);
    boolean signedBytes = first.fileType == FileInfo.GRAY8 && tag(first, SAMPLE_FORMAT) == SIGNED;
    boolean unsignedInts =
        first.fileType == FileInfo.GRAY32_INT && tag(first, SAMPLE_FORMAT) != SIGNED;
    boolean virtual =
        bytes > Math.max(planeBytes, Memory.available() / 8.0) && !signedBytes && !unsignedInts;
    Memory.require(virtual ? 3 * planeBytes : 2 * bytes, "Use a smaller image");
    ImagePlus image =
        virtual
            ? FileInfoVirtualStack.openVirtual(path.toString())
            : new Opener().openTiff(folder, path.getFileName().toString());
    if (image == null) {
      throw new IOException("ImageJ finds no image in it");
    }
    if (signedBytes) {
      restoreSign(image);
    } else if (unsignedInts) {
      removeSign(image);
    }
    return image;
  }

  /** ImageJ would fill what is missing with zeros. */
  private static void requireWhole(FileInfo[] pages, long size) throws IOException {
    for (FileInfo page : pages) {
      long end = page.getOffset();
      if (page.stripOffsets != null && page.stripLengths != null && page.nImages <= 1) {
        for (int strip = 0;
            strip < Math.min(page.stripOffsets.length, page.stripLengths.length);
            strip++) {
          end =
              Math.max(
                  end,
                  Integer.toUnsignedLong(page.stripOffsets[strip])
                      + Integer.toUnsignedLong(page.stripLengths[strip]));
        }
      } else if (page.compression <= FileInfo.COMPRESSION_NONE
          && page.fileType != FileInfo.BITMAP) {
        end +=
            (long) page.width * page.height * page.getBytesPerPixel() * Math.max(1, page.nImages);
      }
      if (end > size) {
        throw new IOException("it is truncated");
      }
    }
  }

  /** ImageJ reads signed bytes as unsigned, which wraps the negative ones around. */
  private static void restoreSign(ImagePlus image) {
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      image.getStack().getProcessor(plane).xor(0x80);
    }
    image
        .getCalibration()
        .setFunction(Calibration.STRAIGHT_LINE, new double[] {Byte.MIN_VALUE, 1}, "Gray Value");
  }

  /** And it reads unsigned 32-bit integers as signed. */
  private static void removeSign(ImagePlus image) {
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      float[] pixels = (float[]) image.getStack().getPixels(plane);
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] += pixels[i] < 0 ? 0x1p32f : 0;
      }
    }
  }

  private static int tag(FileInfo page, int number) {
    Matcher line =
        Pattern.compile("(?m)^\\s*" + number + ", .*value=([0-9]{1,5})(, count=1)?\\s*$")
            .matcher(Objects.toString(page.debugInfo, ""));
    return line.find() ? Integer.parseInt(line.group(1)) : 0;
  }
}
