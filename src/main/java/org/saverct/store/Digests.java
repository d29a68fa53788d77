package org.saverct.store;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Locale;
import org.saverct.io.Row;

/** Rows of {@code inputs.csv}, by which a resumed study knows that its inputs are the same. */
public final class Digests {
  private Digests() {}

  /** A file's name and SHA-256. */
  public static Row of(Path file) {
    MessageDigest digest = newDigest();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        digest.update(buffer, 0, count);
      }
    } catch (IOException e) {
      // Opening it as an image will fail too, and list it with the cause.
      return new Row().text("name", file.getFileName().toString()).text("sha256", "unreadable");
    }
    return row(file.getFileName().toString(), digest);
  }

  /** A file's SHA-256 alone. */
  public static String sha256(Path file) {
    return of(file).cells().get(1);
  }

  /** An open image's title, and the SHA-256 of its calibrated values, pixel size and selection. */
  public static Row of(ImagePlus image) {
    MessageDigest digest = newDigest();
    Calibration calibration = image.getCalibration();
    Roi selection = image.getRoi();
    String frame =
        image.getWidth()
            + " "
            + calibration.pixelWidth
            + " "
            + calibration.getUnit()
            + " "
            + Arrays.toString(calibration.getCoefficients())
            + " "
            + image.getC()
            + (selection == null
                ? ""
                : Arrays.toString(selection.getPolygon().xpoints)
                    + Arrays.toString(selection.getPolygon().ypoints));
    digest.update(frame.getBytes(StandardCharsets.UTF_8));
    ByteBuffer pixels = ByteBuffer.allocate(Integer.BYTES * image.getWidth());
    for (int plane = 1; plane <= image.getStackSize(); plane++) {
      ImageProcessor processor = image.getStack().getProcessor(plane);
      for (int y = 0; y < image.getHeight(); y++) {
        for (int x = 0; x < image.getWidth(); x++) {
          pixels.putInt(Integer.BYTES * x, processor.get(x, y));
        }
        digest.update(pixels.array());
      }
    }
    return row(image.getTitle(), digest);
  }

  private static Row row(String name, MessageDigest digest) {
    return new Row()
        .text("name", name)
        .text("sha256", String.format(Locale.ROOT, "%064x", new BigInteger(1, digest.digest())));
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
