package org.saverct.io;

import ij.ImagePlus;
import ij.VirtualStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.saverct.base.BadInputException;
import org.saverct.base.Memory;

/** The frames of a DICOM file as rescaled floats, read when they are needed. */
final class DicomStack extends VirtualStack {
  private final Path path;
  private final DicomHeader header;
  private final int frames;
  private final int bytes;
  private final int samples;

  private DicomStack(Path path, DicomHeader header) {
    super(header.unsigned(DicomHeader.COLUMNS, 0), header.unsigned(DicomHeader.ROWS, 0));
    this.path = path;
    this.header = header;
    frames = (int) header.decimal(DicomHeader.FRAMES, 0, 1);
    bytes = header.unsigned(DicomHeader.BITS_ALLOCATED, 0) / 8;
    samples = header.unsigned(DicomHeader.SAMPLES, 1);
  }

  static ImagePlus open(Path path) throws IOException {
    DicomHeader header;
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      header = new DicomHeader(file);
    }
    DicomStack stack = new DicomStack(path, header);
    if (!header.text(DicomHeader.PHOTOMETRIC, 0).matches("(MONOCHROME[12]|RGB)?")
        || stack.frameBytes() <= 0
        || stack.bytes > 4) {
      throw new IOException("its DICOM pixels are neither gray nor RGB");
    }
    if (header.pixelOffset + stack.frameBytes() * stack.frames > Files.size(path)) {
      throw new IOException("it is truncated");
    }
    Memory.require(4.0 * stack.frameBytes(), "Use a smaller image");
    ImagePlus image = new ImagePlus(path.getFileName().toString(), stack);
    Calibration calibration = image.getCalibration();
    String[] spacing = header.text(DicomHeader.SPACING, 0).split("\\\\", -1);
    if (spacing.length == 2) {
      calibration.pixelHeight = Double.parseDouble(spacing[0]);
      calibration.pixelWidth = Double.parseDouble(spacing[1]);
      calibration.setUnit("mm");
    }
    if (header.text(DicomHeader.MODALITY, 0).equals("CT") && stack.samples == 1) {
      calibration.setValueUnit("HU");
    }
    return image;
  }

  @Override
  public int getSize() {
    return frames;
  }

  @Override
  public int size() {
    return frames;
  }

  @Override
  public String getSliceLabel(int frame) {
    return null;
  }

  @Override
  public ImageProcessor getProcessor(int frame) {
    byte[] stored = new byte[Math.toIntExact(frameBytes())];
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      file.seek(header.pixelOffset + (frame - 1) * frameBytes());
      file.readFully(stored);
    } catch (IOException e) {
      throw new BadInputException(
          path + " can no longer be read. Check that it is still there.", e);
    }
    ByteBuffer buffer = ByteBuffer.wrap(stored).order(header.order);
    int unused = Long.SIZE - header.unsigned(DicomHeader.BITS_STORED, 8 * bytes);
    boolean signed = header.unsigned(DicomHeader.SIGNED, 0) == 1;
    boolean planar = header.unsigned(DicomHeader.PLANAR, 0) == 1;
    double slope = header.decimal(DicomHeader.SLOPE, frame - 1, 1);
    double intercept = header.decimal(DicomHeader.INTERCEPT, frame - 1, 0);
    float[] pixels = new float[getWidth() * getHeight()];
    for (int i = 0; i < pixels.length * samples; i++) {
      long bits =
          (long) (bytes == 1 ? buffer.get() : bytes == 2 ? buffer.getShort() : buffer.getInt())
              << unused;
      long value = signed ? bits >> unused : bits >>> unused;
      pixels[planar ? i % pixels.length : i / samples] +=
          (float) ((slope * (double) value + intercept) / samples);
    }
    return new FloatProcessor(getWidth(), getHeight(), pixels);
  }

  private long frameBytes() {
    return (long) getWidth() * getHeight() * samples * bytes;
  }
}
