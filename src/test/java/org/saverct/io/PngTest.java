package org.saverct.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import ij.process.ColorProcessor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {
  @Test
  void anotherDecoderReadsTheSamePixels() throws IOException {
    int[] pixels = new Random(1).ints(5 * 3).map(color -> color | 0xFF000000).toArray();
    byte[] file = Png.color(new ColorProcessor(5, 3, pixels));
    assertArrayEquals(
        pixels, ImageIO.read(new ByteArrayInputStream(file)).getRGB(0, 0, 5, 3, null, 0, 5));
  }
}
