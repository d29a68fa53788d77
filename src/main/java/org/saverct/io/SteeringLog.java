package org.saverct.io;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import org.saverct.base.BadInputException;
import org.saverct.base.Numbers;
import org.saverct.geometry.Geometry;
import org.saverct.policy.LiveScan;

/**
 * A live scan's measurements on disk: a {@code tell} line each, forced out before it is
 * acknowledged.
 */
final class SteeringLog implements Closeable {
  static final String FILE = "steering.jsonl";
  private final Path file;
  private final FileChannel channel;

  SteeringLog(Path folder) throws IOException {
    file = folder.resolve(FILE);
    channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    if (!locked()) {
      channel.close();
      throw new BadInputException(
          "Another steer is writing to " + folder + ". Stop it, or choose another output.");
    }
    forceEntry(folder);
  }

  /**
   * Tells a scan all that was logged. A last line that a crash cut short was never acknowledged.
   */
  void replay(LiveScan scan) throws IOException {
    InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    long whole = 0;
    int number = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      line.write(next);
      if (next == '\n') {
        restore(scan, new String(line.toByteArray(), StandardCharsets.UTF_8), ++number);
        whole += line.size();
        line.reset();
      }
    }
    channel.truncate(whole);
    channel.position(whole);
  }

  /** Appends all the readings or, if the disk fails, none. */
  void append(List<Reading> readings, Geometry geometry) throws IOException {
    String rays =
        readings.stream()
            .map(
                reading ->
                    "{"
                        + Steering.fields(geometry, reading.ray)
                        + ",\"value\":"
                        + Numbers.text(reading.value)
                        + "}")
            .collect(Collectors.joining(","));
    ByteBuffer line = StandardCharsets.UTF_8.encode("{\"op\":\"tell\",\"rays\":[" + rays + "]}\n");
    long before = channel.position();
    try {
      while (line.hasRemaining()) {
        channel.write(line);
      }
      channel.force(false);
    } catch (IOException e) {
      channel.truncate(before);
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void restore(LiveScan scan, String line, int number) {
    if (line.trim().isEmpty()) {
      return;
    }
    try {
      for (Reading reading : new SteeringRequest(line, scan.measurements().geometry()).readings) {
        scan.tell(reading.ray, reading.value);
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "Line "
              + number
              + " of "
              + file
              + " is damaged ("
              + e.getMessage()
              + ") Mend or delete that line.",
          e);
    }
  }

  private boolean locked() throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  private static void forceEntry(Path folder) {
    try (FileChannel entries = FileChannel.open(folder, StandardOpenOption.READ)) {
      entries.force(true);
    } catch (IOException ignored) {
      // Windows cannot open a folder, and keeps a new file's entry without being asked.
    }
  }
}
