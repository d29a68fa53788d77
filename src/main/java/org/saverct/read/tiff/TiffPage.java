package org.saverct.read.tiff;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** The tags of one image in a TIFF file. Its chunks are its strips or its tiles. */
final class TiffPage {
  static final int UNCOMPRESSED = 1;
  static final int UNSIGNED = 1;
  static final int SIGNED = 2;
  static final int FLOAT = 3;
  static final int GRAY = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;

  final ByteOrder order;
  final boolean bigTiff;
  final int width;
  final int height;
  final int samples;
  final int bits;
  final int format;
  final int photometric;
  final int compression;
  final boolean tiled;
  final long[] offsets;
  final long[] lengths;
  private final Directory tags;

  private TiffPage(Directory tags, ByteOrder order, boolean bigTiff) {
    this.tags = tags;
    this.order = order;
    this.bigTiff = bigTiff;
    width = number(TIFF.TAG_IMAGE_WIDTH, 0);
    height = number(TIFF.TAG_IMAGE_HEIGHT, 0);
    samples = number(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    bits = number(TIFF.TAG_BITS_PER_SAMPLE, 1);
    format = number(TIFF.TAG_SAMPLE_FORMAT, UNSIGNED);
    photometric = number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, samples == 3 ? RGB : GRAY);
    compression = Math.max(UNCOMPRESSED, number(TIFF.TAG_COMPRESSION, UNCOMPRESSED));
    tiled = numbers(TIFF.TAG_TILE_OFFSETS).length > 0;
    offsets = numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    // Some writers leave out the length of a single raw strip, or give that of the whole stack.
    lengths =
        !tiled && offsets.length == 1 && compression == UNCOMPRESSED
            ? new long[] {bytes()}
            : numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
  }

  static List<TiffPage> readAll(Path path) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
      CompoundDirectory all = (CompoundDirectory) new TIFFReader().read(in);
      long end = in.getStreamPosition();
      in.seek(2);
      boolean bigTiff = in.readShort() == TIFF.BIGTIFF_MAGIC;
      // The reader stops without a word at a link that leads out of the file; the last link is 0.
      in.seek(end - (bigTiff ? Long.BYTES : Integer.BYTES));
      if ((bigTiff ? in.readLong() : in.readInt()) != 0 || all.directoryCount() == 0) {
        throw new EOFException();
      }
      List<TiffPage> pages = new ArrayList<>();
      for (int page = 0; page < all.directoryCount(); page++) {
        pages.add(new TiffPage(all.getDirectory(page), in.getByteOrder(), bigTiff));
      }
      return pages;
    }
  }

  /** Null if absent. */
  Object value(int tag) {
    Entry entry = tags.getEntryById(tag);
    return entry == null ? null : entry.getValue();
  }

  long[] numbers(int tag) {
    Object value = value(tag);
    if (value instanceof Number) {
      return new long[] {((Number) value).longValue()};
    }
    long[] numbers = new long[value == null ? 0 : Array.getLength(value)];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Array.getLong(value, i);
    }
    return numbers;
  }

  int number(int tag, int otherwise) {
    long[] numbers = numbers(tag);
    return numbers.length == 0 ? otherwise : (int) Math.min(numbers[0], Integer.MAX_VALUE);
  }

  String description() {
    Object text = value(TIFF.TAG_IMAGE_DESCRIPTION);
    return text instanceof String ? (String) text : "";
  }

  /** Marked as a thumbnail, a level of a pyramid or a mask. */
  boolean isAuxiliary() {
    return (number(TIFF.TAG_SUBFILE_TYPE, 0) & 0b101) != 0;
  }

  boolean stacksWith(TiffPage other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && bits == other.bits
        && format == other.format;
  }

  /** Of its pixels, uncompressed. */
  long bytes() {
    return ((long) width * samples * bits + 7) / 8 * height;
  }

  /** Whether each chunk begins where the one before it ends. */
  boolean isContiguous() {
    for (int chunk = 1; chunk < offsets.length; chunk++) {
      if (offsets[chunk] != offsets[chunk - 1] + lengths[chunk - 1]) {
        return false;
      }
    }
    return true;
  }

  /** The position after its last byte. */
  long end() {
    long end = 0;
    for (int chunk = 0; chunk < offsets.length; chunk++) {
      end = Math.max(end, offsets[chunk] + lengths[chunk]);
    }
    return end;
  }
}
