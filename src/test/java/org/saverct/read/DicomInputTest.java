package org.saverct.read;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saverct.base.BadInputException;
import org.saverct.read.common.Slices;
import org.saverct.read.dicom.DicomHeader;
import org.saverct.read.dicom.DicomSeries;

/** Signed CT frames of 3 x 1 px. */
class DicomInputTest {
  private static final int PIXELS = 0x7FE00010;
  private static final int ITEM = 0xFFFEE000;

  @TempDir Path temp;
  private final Map<Integer, byte[]> elements =
      new TreeMap<>(
          Map.of(
              DicomHeader.MODALITY,
              text("CT"),
              DicomHeader.ROWS,
              words(1),
              DicomHeader.COLUMNS,
              words(3),
              DicomHeader.BITS_ALLOCATED,
              words(16),
              DicomHeader.SIGNED,
              words(1)));

  @Test
  void paddingAboveTheDataIsEmptyAndWithinItIsIgnored() throws IOException {
    elements.put(PIXELS, words(32000, -50, 70));
    elements.put(DicomHeader.PADDING, words(32000));
    assertValues(Float.NaN, -50, 70);
    elements.put(DicomHeader.PADDING, words(70));
    assertValues(32000, -50, 70);
    elements.put(DicomHeader.PADDING_LIMIT, words(32767));
    assertValues(Float.NaN, -50, Float.NaN);
  }

  @Test
  void theHighBitNeedNotBeTheTopOne() throws IOException {
    elements.put(DicomHeader.BITS_STORED, words(12));
    elements.put(DicomHeader.HIGH_BIT, words(13));
    elements.put(PIXELS, words(-7 << 2, 9 << 2 | 3, 0xC000));
    assertValues(-7, 9, 0);
  }

  @Test
  void aModalityLutAppliesAndClamps() throws IOException {
    elements.put(
        0x00283000,
        element(
            ITEM,
            joined(
                element(DicomHeader.LUT_DESCRIPTOR, words(3, -1, 16)),
                element(DicomHeader.LUT_DATA, words(10, 20, 40000)))));
    elements.put(PIXELS, words(-9, 0, 5));
    assertValues(10, 20, 40000);
  }

  @Test
  void floatPixelsAndDecimalCommas() throws IOException {
    elements.put(DicomHeader.BITS_ALLOCATED, words(32));
    elements.put(DicomHeader.SPACING, text("0,5\\0,25"));
    elements.put(0x7FE00008, little(12).putFloat(0.5f).putFloat(-3).putFloat(1e6f).array());
    assertValues(0.5f, -3, 1e6f);
    assertEquals(0.25, open().getCalibration().pixelWidth);
  }

  @Test
  void losslessJpegInFramesAndFragments() throws IOException {
    elements.put(DicomHeader.SYNTAX, text("1.2.840.10008.1.2.4.70"));
    elements.put(DicomHeader.FRAMES, text("2 "));
    // The code 0 is a difference of 0, and 10 one of a bit: 101 is +1. The first is from 0x8000.
    String head =
        "ffd8" + "ffc3000b100001000301011100" + "ffc4001500" + "0101" + "00".repeat(14) + "0001";
    String scan = "ffda0008010100010000";
    elements.put(
        PIXELS,
        joined(
            element(ITEM, new byte[0]),
            element(ITEM, hex(head + scan + "1fffd9")),
            element(ITEM, hex(head)),
            element(ITEM, hex(scan + "abffd9")),
            element(0xFFFEE0DD, new byte[0])));
    assertValues(-32768, -32768, -32768);
    assertArrayEquals(new float[] {-32767, -32767, -32766}, Slices.values(open(), 2));
  }

  @Test
  void aSeriesIsOrderedAlongItsNormalAndNeverMixed() throws IOException {
    elements.put(DicomHeader.ORIENTATION, text("0\\1\\0\\0\\0\\-1"));
    elements.put(DicomHeader.INTERCEPT, text("-1000 "));
    for (int x : new int[] {2, 4, 6}) {
      elements.put(DicomHeader.POSITION, text(x + "\\0\\0 "));
      elements.put(PIXELS, words(x, 0, 0));
      write("I" + x);
    }
    assertTrue(DicomSeries.isSeries(temp));
    ImagePlus volume = DicomSeries.open(temp);
    assertEquals(2, volume.getCalibration().pixelDepth);
    assertEquals("HU", volume.getCalibration().getValueUnit());
    assertEquals(-994, Slices.values(volume, 1)[0]);
    assertEquals(-998, Slices.values(volume, 3)[0]);
    write("other");
    assertSeriesRefused("same position");
    elements.put(DicomHeader.POSITION, text("10\\0\\0"));
    write("other");
    assertTrue(Slices.note(DicomSeries.open(temp)).get().contains("2 mm to 4 mm apart"));
    elements.put(DicomHeader.SERIES_NUMBER, text("7 "));
    write("other");
    assertSeriesRefused("series 7 (1, such as other)");
  }

  private void assertSeriesRefused(String cause) {
    String message =
        assertThrows(BadInputException.class, () -> DicomSeries.open(temp)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private void assertValues(float... expected) throws IOException {
    assertArrayEquals(expected, Slices.values(open(), 1));
  }

  private ImagePlus open() throws IOException {
    return ImageFiles.open(write("slice"));
  }

  private Path write(String name) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(joined(new byte[128], text("DICM")));
    elements.forEach((tag, value) -> file.writeBytes(element(tag, value)));
    return Files.write(temp.resolve(name), file.toByteArray());
  }

  private static byte[] element(int tag, byte[] value) {
    return joined(words(tag >> 16, tag, value.length, 0), value);
  }

  private static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] words(int... values) {
    ByteBuffer words = ByteBuffer.allocate(2 * values.length);
    words.order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(values).forEach(value -> words.putShort((short) value));
    return words.array();
  }

  private static ByteBuffer little(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] text(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits);
  }
}
