package org.saverct.read.dicom;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What the words of a DICOM file mean: their stored bits, rescaling or LUT, and padding. */
final class DicomValues {
  private static final double AIR = -1000;

  private final DicomHeader header;
  private final boolean signed;
  private final int bitsStored;
  private final int highBit;

  DicomValues(DicomHeader header) {
    this.header = header;
    signed = header.unsigned(DicomHeader.SIGNED, 0) == 1;
    int allocated = header.unsigned(DicomHeader.BITS_ALLOCATED, 0);
    bitsStored = header.unsigned(DicomHeader.BITS_STORED, allocated);
    int stated = header.unsigned(DicomHeader.HIGH_BIT, 0);
    highBit = stated >= bitsStored && stated < allocated ? stated : bitsStored - 1;
  }

  boolean areHounsfield() {
    return header.text(DicomHeader.MODALITY, 0).equals("CT")
        && header.unsigned(DicomHeader.SAMPLES, 1) == 1;
  }

  /** The integer in a word, whose other bits may hold anything. */
  double stored(long word) {
    long top = word << (Long.SIZE - 1 - highBit);
    return (double) (signed ? top >> (Long.SIZE - bitsStored) : top >>> (Long.SIZE - bitsStored));
  }

  /** From stored values to the modality's, for a frame counted from 0. */
  DoubleUnaryOperator rescaling(int frame) {
    ByteBuffer table = header.bytes(DicomHeader.LUT_DATA);
    if (!table.hasRemaining()) {
      double slope = header.decimal(DicomHeader.SLOPE, frame, 1);
      double intercept = header.decimal(DicomHeader.INTERCEPT, frame, 0);
      return value -> slope * value + intercept;
    }
    ByteBuffer descriptor = header.bytes(DicomHeader.LUT_DESCRIPTOR);
    // A count of 0 stands for 65536.
    int last = (descriptor.getShort(0) - 1) & 0xFFFF;
    int first = integer(descriptor.getShort(2));
    boolean packed = descriptor.getShort(4) <= Byte.SIZE && table.limit() < 2 * (last + 1);
    return value -> {
      int index = (int) Math.max(0, Math.min(last, value - first));
      return packed ? table.get(index) & 0xFF : table.getShort(2 * index) & 0xFFFF;
    };
  }

  /**
   * Turns a gray frame's padding into NaN, unless it reads as air already. Scanners also name
   * values that the object has, so padding must reach the border and lie outside the other values.
   */
  void clearPadding(double[] stored, int width, int frame) {
    double value = paddingTag(DicomHeader.PADDING, DicomHeader.FLOAT_PADDING, Double.NaN);
    if (Double.isNaN(value)) {
      return;
    }
    double limit = paddingTag(DicomHeader.PADDING_LIMIT, DicomHeader.FLOAT_PADDING_LIMIT, value);
    double low = Math.min(value, limit);
    double high = Math.max(value, limit);
    DoublePredicate padding = each -> each >= low && each <= high;
    DoubleSummaryStatistics data =
        Arrays.stream(stored).filter(padding.negate()).filter(Double::isFinite).summaryStatistics();
    boolean atBorder =
        IntStream.range(0, stored.length)
            .filter(i -> i < width || i >= stored.length - width || (i + 1) % width <= 1)
            .anyMatch(i -> padding.test(stored[i]));
    boolean air = areHounsfield() && rescaling(frame).applyAsDouble(high) <= AIR;
    if (atBorder && !air && (low > data.getMax() || high < data.getMin())) {
      Arrays.setAll(stored, i -> padding.test(stored[i]) ? Double.NaN : stored[i]);
    }
  }

  private double paddingTag(int integerTag, int floatTag, double otherwise) {
    if (header.bytes(integerTag).hasRemaining()) {
      return integer(header.bytes(integerTag).getShort());
    } else if (header.bytes(floatTag).hasRemaining()) {
      return header.bytes(floatTag).getFloat();
    }
    // The tag for doubles follows that for floats.
    ByteBuffer wide = header.bytes(floatTag + 1);
    return wide.hasRemaining() ? wide.getDouble() : otherwise;
  }

  private int integer(short word) {
    return signed ? word : word & 0xFFFF;
  }
}
