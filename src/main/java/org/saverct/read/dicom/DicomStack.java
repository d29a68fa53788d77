package org.saverct.read.dicom;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.saverct.base.Memory;
import org.saverct.read.common.FileStack;

/** The frames of a DICOM file as rescaled floats. */
public final class DicomStack extends FileStack {
  private final DicomHeader header;
  private final DicomValues values;
  private final Optional<LosslessJpeg> jpeg;
  private final int bytes;
  private final int samples;

  private DicomStack(Path path, DicomHeader header, RandomAccessFile file) throws IOException {
    super(
        path,
        header.unsigned(DicomHeader.COLUMNS, 0),
        header.unsigned(DicomHeader.ROWS, 0),
        (int) header.decimal(DicomHeader.FRAMES, 0, 1));
    this.header = header;
    values = new DicomValues(header);
    bytes = header.unsigned(DicomHeader.BITS_ALLOCATED, 0) / 8;
    samples = header.unsigned(DicomHeader.SAMPLES, 1);
    if (!header.text(DicomHeader.PHOTOMETRIC, 0).matches("(MONOCHROME[12]|RGB)?")
        || frameBytes() <= 0
        || Integer.bitCount(bytes) != 1) {
      throw new IOException("its DICOM pixels are neither gray nor RGB");
    }
    jpeg =
        header.isLosslessJpeg()
            ? Optional.of(new LosslessJpeg(file, header.pixelOffset, size()))
            : Optional.empty();
    if (!jpeg.isPresent() && header.pixelOffset + frameBytes() * size() > file.length()) {
      throw new IOException("it is truncated");
    }
  }

  public static ImagePlus open(Path path) throws IOException {
    DicomStack stack;
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      stack = new DicomStack(path, new DicomHeader(file), file);
    }
    Memory.require((double) stack.frameBytes() * (1 + 16.0 / stack.bytes), "Use a smaller image");
    ImagePlus image = new ImagePlus(path.getFileName().toString(), stack);
    Calibration calibration = image.getCalibration();
    double[] spacing = stack.header.decimals(DicomHeader.SPACING, 0);
    if (spacing.length == 2) {
      calibration.pixelHeight = spacing[0];
      calibration.pixelWidth = spacing[1];
      calibration.setUnit("mm");
    }
    if (stack.values.areHounsfield()) {
      calibration.setValueUnit("HU");
    }
    return image;
  }

  @Override
  protected ImageProcessor read(RandomAccessFile file, int frame) throws IOException {
    double[] stored =
        jpeg.isPresent()
            ? Arrays.stream(jpeg.get().samples(file, frame)).mapToDouble(values::stored).toArray()
            : uncompressed(file, frame);
    float[] pixels = new float[getWidth() * getHeight()];
    if (stored.length != pixels.length * samples) {
      throw new IOException("its JPEG frames are not of the size that its header states");
    } else if (samples == 1) {
      values.clearPadding(stored, getWidth(), frame);
    }
    boolean planar = !jpeg.isPresent() && header.unsigned(DicomHeader.PLANAR, 0) == 1;
    DoubleUnaryOperator rescaling = values.rescaling(frame);
    for (int i = 0; i < stored.length; i++) {
      pixels[planar ? i % pixels.length : i / samples] +=
          Double.isNaN(stored[i])
              ? Float.NaN
              : (float) (rescaling.applyAsDouble(stored[i]) / samples);
    }
    return new FloatProcessor(getWidth(), getHeight(), pixels);
  }

  private double[] uncompressed(RandomAccessFile file, int frame) throws IOException {
    // Big-endian words hold each pair of 8-bit pixels the other way round.
    boolean swapped = bytes == 1 && header.pixelsInWords && header.order == ByteOrder.BIG_ENDIAN;
    long start = frame * frameBytes();
    int lead = swapped ? (int) (start % 2) : 0;
    int length = Math.toIntExact(frameBytes());
    byte[] raw = new byte[swapped ? (lead + length + 1) / 2 * 2 : length];
    file.seek(header.pixelOffset + start - lead);
    file.readFully(raw);
    if (swapped) {
      ByteBuffer.wrap(raw)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asShortBuffer()
          .put(ByteBuffer.wrap(raw.clone()).asShortBuffer());
    }
    ByteBuffer words = ByteBuffer.wrap(raw, lead, length).order(header.order);
    double[] stored = new double[length / bytes];
    for (int i = 0; i < stored.length; i++) {
      stored[i] = next(words);
    }
    return stored;
  }

  private double next(ByteBuffer words) {
    if (header.floatPixels) {
      return bytes == Float.BYTES ? words.getFloat() : words.getDouble();
    }
    switch (bytes) {
      case Byte.BYTES:
        return values.stored(words.get());
      case Short.BYTES:
        return values.stored(words.getShort());
      case Integer.BYTES:
        return values.stored(words.getInt());
      default:
        return values.stored(words.getLong());
    }
  }

  private long frameBytes() {
    return (long) getWidth() * getHeight() * samples * bytes;
  }
}
