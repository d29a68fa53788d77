package org.saverct.io;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.saverct.experiment.Picture;

/** PNG encoding in memory. */
final class Png {
  private Png() {}

  static byte[] of(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // ImageIO's own choice of stream would go through a temporary file.
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  /** In gray, from black at {@code low} to white at {@code high}. */
  static byte[] gray(Picture picture, double low, double high) {
    BufferedImage image =
        new BufferedImage(picture.width(), picture.height(), BufferedImage.TYPE_BYTE_GRAY);
    float[] pixels = picture.pixels();
    byte[] levels = new byte[pixels.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] =
          (byte) Math.max(0, Math.min(255, Math.round(255 * (pixels[i] - low) / (high - low))));
    }
    image.getRaster().setDataElements(0, 0, picture.width(), picture.height(), levels);
    return of(image);
  }
}
