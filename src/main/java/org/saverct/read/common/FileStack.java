package org.saverct.read.common;

import ij.VirtualStack;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.saverct.base.BadInputException;

/** A stack whose planes are read when they are needed. It keeps no file open between them. */
public abstract class FileStack extends VirtualStack {
  private final Path path;
  private final int planes;

  public FileStack(Path path, int width, int height, int planes) {
    super(width, height);
    this.path = path;
    this.planes = planes;
  }

  /** A plane, counted from 0. */
  protected abstract ImageProcessor read(RandomAccessFile file, int plane) throws IOException;

  @Override
  public final ImageProcessor getProcessor(int plane) {
    if (!Files.isReadable(path)) {
      throw new BadInputException(path + " can no longer be read. Check that it is still there.");
    }
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      return read(file, plane - 1);
    } catch (IOException | RuntimeException e) {
      throw FileAccess.unreadable(path, e);
    }
  }

  @Override
  public final int getSize() {
    return planes;
  }

  @Override
  public final int size() {
    return planes;
  }

  @Override
  public final String getSliceLabel(int plane) {
    return null;
  }
}
