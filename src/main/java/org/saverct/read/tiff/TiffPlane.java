package org.saverct.read.tiff;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFEntry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFWriter;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Decodes one plane with TwelveMonkeys, from a one-page copy in memory. Given the file itself, that
 * reader would parse every page's tags again, and miss the planes that have no header.
 */
final class TiffPlane {
  private static final int[] LAYOUT_TAGS = {
    TIFF.TAG_IMAGE_WIDTH,
    TIFF.TAG_IMAGE_HEIGHT,
    TIFF.TAG_BITS_PER_SAMPLE,
    TIFF.TAG_FILL_ORDER,
    TIFF.TAG_ROWS_PER_STRIP,
    TIFF.TAG_GROUP3OPTIONS,
    TIFF.TAG_GROUP4OPTIONS,
    TIFF.TAG_PREDICTOR,
    TIFF.TAG_TILE_WIDTH,
    TIFF.TAG_TILE_HEIGTH
  };
  private static final int HEADER_ROOM = 512;

  /** The reader distrusts a file that expands more than this, as a nearly empty plane does. */
  private static final int LARGEST_EXPANSION = 64;

  final TiffPage page;
  final long shift;

  /** The plane that lies {@code shift} bytes after the page's own. */
  TiffPlane(TiffPage page, long shift) {
    this.page = page;
    this.shift = shift;
  }

  /** The stored values of one sample, such as red, row by row. */
  float[] values(RandomAccessFile file, int sample) throws IOException {
    boolean planar = page.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2;
    int chunks = page.offsets.length / (planar ? page.samples : 1);
    Raster raster =
        planar ? decode(file, sample * chunks, chunks, 1) : decode(file, 0, chunks, page.samples);
    float[] values = new float[page.width * page.height];
    double[] row = new double[page.width];
    for (int y = 0; y < page.height; y++) {
      raster.getSamples(0, y, page.width, 1, planar ? 0 : sample, row);
      for (int x = 0; x < page.width; x++) {
        values[y * page.width + x] = (float) restored(row[x]);
      }
    }
    return values;
  }

  /** A raster has no signed bytes, unsigned ints or longs; longs travel as the bits of doubles. */
  private double restored(double sample) {
    if (page.format == TiffPage.FLOAT) {
      return sample;
    }
    long stored = page.bits == Long.SIZE ? Double.doubleToRawLongBits(sample) : (long) sample;
    int unused = Long.SIZE - page.bits;
    if (page.format == TiffPage.SIGNED) {
      return (double) (stored << unused >> unused);
    }
    long unsigned = stored << unused >>> unused;
    return (double) unsigned + (unsigned < 0 ? 0x1p64 : 0);
  }

  private Raster decode(RandomAccessFile file, int firstChunk, int chunks, int samples)
      throws IOException {
    long[] lengths = Arrays.copyOfRange(page.lengths, firstChunk, firstChunk + chunks);
    long[] offsets = new long[chunks];
    ImageReader reader = new TIFFImageReaderSpi().createReaderInstance(null);
    try (ImageOutputStream copy = new MemoryCacheImageOutputStream(new ByteArrayOutputStream())) {
      copy.seek(HEADER_ROOM + 2L * Integer.BYTES * chunks);
      for (int chunk = 0; chunk < chunks; chunk++) {
        byte[] bytes = new byte[Math.toIntExact(lengths[chunk])];
        file.seek(page.offsets[firstChunk + chunk] + shift);
        file.readFully(bytes);
        offsets[chunk] = copy.getStreamPosition();
        copy.write(bytes);
      }
      copy.write(new byte[Math.toIntExact(page.bytes() / LARGEST_EXPANSION)]);
      copy.seek(0);
      copy.setByteOrder(page.order);
      new TIFFWriter().write(tags(offsets, lengths, samples), copy);
      copy.seek(0);
      reader.setInput(copy);
      return reader.readRaster(0, null);
    } finally {
      reader.dispose();
    }
  }

  /** Without palette or profile, so that values come back as they are stored. */
  private List<Entry> tags(long[] offsets, long[] lengths, int samples) {
    List<Entry> tags = new ArrayList<>();
    for (int tag : LAYOUT_TAGS) {
      if (page.value(tag) != null) {
        tags.add(entry(tag, page.number(tag, 0)));
      }
    }
    boolean floats = page.format == TiffPage.FLOAT || page.bits == Long.SIZE;
    tags.add(entry(TIFF.TAG_SAMPLE_FORMAT, floats ? TiffPage.FLOAT : TiffPage.UNSIGNED));
    tags.add(entry(TIFF.TAG_COMPRESSION, page.compression));
    tags.add(entry(TIFF.TAG_SAMPLES_PER_PIXEL, samples));
    tags.add(entry(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, TiffPage.GRAY));
    if (samples > 1) {
      tags.add(entry(TIFF.TAG_EXTRA_SAMPLES, new long[samples - 1]));
    }
    tags.add(entry(page.tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS, offsets));
    tags.add(entry(page.tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS, lengths));
    return tags;
  }

  private static Entry entry(int tag, long... values) {
    return new TIFFEntry(tag, TIFF.TYPE_LONG, values.length == 1 ? (Object) values[0] : values);
  }
}
