package org.saverct.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saverct.SampleData;
import org.saverct.base.BadInputException;
import org.saverct.phantom.Fit;
import org.saverct.phantom.Phantom;
import org.saverct.phantom.PhantomSettings;
import org.saverct.phantom.Values;
import org.saverct.read.common.Slices;

/** The kinds of image that users bring. */
class ImageInputTest {

  @TempDir Path temp;

  @Test
  void depthSignAndDisplayChangeNothing() {
    ImageProcessor floats = picture(20, 20, ImageInputTest::disc);
    double[] expected = truth(new ImagePlus("", floats));
    ImagePlus signed =
        new ImagePlus("", picture(20, 20, (x, y) -> disc(x, y) + 32700).convertToShort(false));
    signed.getCalibration().setSigned16BitCalibration();
    ImagePlus inverted = new ImagePlus("", floats.convertToByte(false));
    inverted.getProcessor().invertLut();
    ImagePlus red = new ImagePlus("", floats.convertToByte(false));
    red.setLut(LUT.createLutFromColor(Color.RED));
    for (ImagePlus image :
        List.of(
            signed, inverted, red, new ImagePlus("", floats.convertToByte(false).convertToRGB()))) {
      assertArrayEquals(expected, truth(image), 1e-6);
      assertArrayEquals(
          expected, truth(ImageFiles.open(SampleData.save(image, temp.resolve("a.tif")))), 1e-6);
    }
    assertEquals(-68, fitted(signed, Fit.AUTO).units().offset());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiff", "png"})
  void aPaletteIsReadAsBrightness(String format) throws IOException {
    byte[] reds = new byte[256];
    reds[0] = 90;
    BufferedImage image =
        new BufferedImage(
            8,
            8,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 256, reds, new byte[256], new byte[256]));
    image.getRaster().setSample(1, 0, 0, 200);
    assertTrue(ImageIO.write(image, format, temp.resolve("p").toFile()));
    assertArrayEquals(
        new float[] {30, 0},
        Arrays.copyOf(Slices.values(ImageFiles.open(temp.resolve("p")), 1), 2),
        0.5f);
  }

  @Test
  void ctPaddingIsAirAndUnitsComeBack() throws IOException {
    Phantom phantom = fitted(ImageFiles.open(dicom("1.2.840.10008.1.2.1\0", 0)), Fit.AUTO);
    assertEquals(Values.HOUNSFIELD, phantom.values());
    assertEquals(Fit.CROP, phantom.fit());
    assertEquals(0, phantom.turned(0)[10 * 20]);
    assertEquals(0.5 * 150 - 24, phantom.units().toInput(phantom.turned(0)[10 * 20 + 10]), 1e-9);
    assertEquals(0.7, phantom.units().pixelMillimeters().orElseThrow());
  }

  @Test
  void whatCannotBeReadIsRefusedByCause() throws IOException {
    assertRefused("compressed", () -> ImageFiles.open(dicom("1.2.840.10008.1.2.4.90", 0)));
    assertRefused("truncated", () -> ImageFiles.open(dicom("1.2.840.10008.1.2.1\0", 10)));
    Path tiff =
        SampleData.save(
            new ImagePlus("", picture(20, 20, ImageInputTest::disc)), temp.resolve("cut.tif"));
    Files.write(tiff, Arrays.copyOf(Files.readAllBytes(tiff), 900));
    assertRefused("truncated", () -> ImageFiles.open(tiff));
    assertRefused(
        "Bio-Formats", () -> ImageFiles.open(Files.writeString(temp.resolve("a.czi"), "ZISRAW")));
    assertRefused("constant", () -> truth(new ImagePlus("", picture(20, 20, (x, y) -> 3))));
    assertRefused(
        "SSIM has no meaning",
        () -> truth(new ImagePlus("", picture(20, 6, ImageInputTest::disc))));
  }

  @Test
  void signedBytesKeepTheirSign() throws IOException {
    assertArrayEquals(new float[] {-5, 7, 0}, firstValues(tiff(8, 1, 2, new byte[] {-5, 7})));
  }

  @Test
  void unsignedIntegersDoNotWrap() throws IOException {
    assertArrayEquals(
        new float[] {3L << 30, 0, 0},
        firstValues(tiff(32, 1, 1, new byte[] {0, 0, 0, (byte) 0xC0})));
  }

  @Test
  void jpegInsideTiffIsRefused() throws IOException {
    Path path = tiff(8, 7, 1, new byte[] {-1, (byte) 0xD8});
    assertRefused("compression", () -> ImageFiles.open(path));
  }

  @Test
  void grayWithAlphaKeepsItsValues() throws IOException {
    ComponentColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_GRAY),
            true,
            false,
            Transparency.TRANSLUCENT,
            DataBuffer.TYPE_BYTE);
    BufferedImage image =
        new BufferedImage(model, model.createCompatibleWritableRaster(8, 8), false, null);
    image.getRaster().setPixels(0, 0, 2, 1, new int[] {85, 255, 55, 255});
    Path path = temp.resolve("gray.png");
    ImageIO.write(image, "png", path.toFile());
    assertArrayEquals(new float[] {85, 55, 255}, firstValues(path));
  }

  private static float[] firstValues(Path path) {
    return Arrays.copyOf(Slices.values(ImageFiles.open(path), 1), 3);
  }

  /** 10 x 10 px, of kinds that ImageJ does not write. */
  private Path tiff(int bits, int compression, int format, byte[] start) throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(600)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(new byte[] {'I', 'I', 42, 0, 8, 0, 0, 0, 7, 0});
    for (int[] tag :
        new int[][] {
          {256, 10}, {257, 10}, {258, bits}, {259, compression}, {262, 1}, {273, 200}, {339, format}
        }) {
      file.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1]);
    }
    return Files.write(temp.resolve("made.tif"), file.put(200, start).array());
  }

  @Test
  void aFullFrameIsPaddedSoThatNoRotationCutsIt() {
    ImagePlus wide = new ImagePlus("", picture(31, 12, (x, y) -> x == 15 && y == 6 ? 0 : 9));
    Phantom padded = fitted(wide, Fit.AUTO);
    assertEquals(Fit.PAD, padded.fit());
    assertEquals(
        31 * 12 - 1,
        Arrays.stream(padded.turned(37)).sum() * Math.pow(padded.units().pixelSize(), 2),
        2);
    assertTrue(padded.notices().toString().contains("set invert"));
    assertTrue(fitted(wide, Fit.CROP).notices().toString().matches(".*loses (69|70)\\.\\d%.*"));
  }

  @Test
  void shrinkingAveragesWithoutAliasing() {
    assertEquals(0.5, truth(new ImagePlus("", picture(80, 80, (x, y) -> x % 2)))[210], 1e-12);
  }

  @Test
  void aSelectionIsThePhantomAndNanIsEmpty() {
    ImageProcessor pixels = picture(60, 40, (x, y) -> x < 30 ? 900 : disc(x - 30, y - 10));
    pixels.setf(40, 20, Float.NaN);
    ImagePlus image = new ImagePlus("", pixels);
    image.setRoi(new OvalRoi(30, 10, 20, 20));
    double[] expected =
        truth(new ImagePlus("", picture(20, 20, (x, y) -> x == 10 && y == 10 ? 0 : disc(x, y))));
    assertArrayEquals(expected, truth(image), 1e-9);
    assertTrue(fitted(image, Fit.AUTO).notices().toString().contains("count as empty space"));
    assertTrue(Float.isNaN(pixels.getf(40, 20)));
  }

  @Test
  void hyperstacksCountAlongZ() {
    ImagePlus image = IJ.createHyperStack("", 8, 8, 2, 5, 3, 32);
    IntStream.rangeClosed(1, 30).forEach(plane -> image.getStack().getProcessor(plane).add(plane));
    image.setPosition(2, 4, 3);
    assertArrayEquals(new int[] {4}, Slices.select(image, "Current"));
    assertArrayEquals(new int[] {1, 2, 3, 5}, Slices.select(image, "2, 1-5:2"));
    assertEquals(image.getStackIndex(2, 1, 3), Slices.values(image, 1)[0]);
    assertRefused("from 1 to 5", () -> Slices.select(image, "6"));
  }

  private static void assertRefused(String cause, Executable action) {
    String message = assertThrows(BadInputException.class, action).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static int disc(int x, int y) {
    return Math.hypot(x - 9.5, y - 9.5) < 7 ? 100 + 5 * x : 0;
  }

  private static ImageProcessor picture(int width, int height, IntBinaryOperator value) {
    return new FloatProcessor(
        width,
        height,
        IntStream.range(0, width * height)
            .map(pixel -> value.applyAsInt(pixel % width, pixel / width))
            .toArray());
  }

  private static Phantom fitted(ImagePlus image, Fit fit) {
    return Slices.read(image, 1, true).fitted(20, PhantomSettings.DEFAULTS.withFit(fit));
  }

  private static double[] truth(ImagePlus image) {
    return fitted(image, Fit.CROP).turned(0);
  }

  /** A signed CT slice with a slope of 0.5, and padding of -3024 HU. */
  private Path dicom(String syntax, int bytesCut) throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(2000)
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(128)
            .put("DICM".getBytes(StandardCharsets.US_ASCII));
    String[] elements = {
      "00020010UI" + syntax,
      "00080060CSCT",
      "00280010US\24\0",
      "00280011US\24\0",
      "00280030DS0.7\\0.7 ",
      "00280100US\20\0",
      "00280103US\1\0",
      "00281052DS-24 ",
      "00281053DS0.5 ",
      "7FE00010OW"
    };
    for (String element : elements) {
      file.putShort(Short.parseShort(element.substring(0, 4), 16))
          .putShort(Short.parseShort(element.substring(4, 8), 16));
      file.put(element.substring(8, 10).getBytes(StandardCharsets.US_ASCII))
          .putShort((short) (element.length() - 10))
          .put(element.substring(10).getBytes(StandardCharsets.US_ASCII));
    }
    file.putInt(800);
    IntStream.range(0, 400)
        .map(pixel -> disc(pixel % 20, pixel / 20))
        .forEach(value -> file.putShort((short) (value == 0 ? -6000 : value)));
    return Files.write(
        temp.resolve("slice"), Arrays.copyOf(file.array(), file.position() - bytesCut));
  }
}
