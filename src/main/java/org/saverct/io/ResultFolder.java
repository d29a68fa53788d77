package org.saverct.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.saverct.base.BadInputException;

/**
 * A folder of results. Files are staged, and take their names together at {@link #publish}; closing
 * without it leaves the folder as it was. For one thread.
 */
public final class ResultFolder implements AutoCloseable {
  private static final String OPTIONAL =
      "failures\\.csv|(ssim-curves|auc-boxes|rays-per-angle|savings)[^/]*\\.png";
  private static final Pattern RESULT =
      Pattern.compile(
          "(reconstruction|angle-map|ssim|phantom|reference|sinogram)\\.tif|(ssim|summary|overall|notes|rays|variance|inputs)\\.csv"
              + "|variance\\.png|settings\\.txt|report\\.html|steering\\.jsonl|"
              + OPTIONAL);

  private final Path path;
  private final Map<String, StagedFile> staged = new LinkedHashMap<>();

  /** Refuses a path that cannot become a writable folder. Creates nothing yet. */
  public ResultFolder(Path path) {
    this.path = path.toAbsolutePath().normalize();
    Path existing = this.path;
    while (existing.getParent() != null && !Files.exists(existing)) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new BadInputException(
          "Cannot write to "
              + path
              + ": "
              + existing
              + " is not a writable folder. Choose another output.");
    }
  }

  /** Where it is. */
  public Path path() {
    return path;
  }

  /** Refuses a folder that holds results. Other files in it do no harm. */
  public void requireUnused() {
    List<Path> results = entries(path, RESULT);
    if (!results.isEmpty()) {
      throw new BadInputException(
          path
              + " already holds results ("
              + results.get(0).getFileName()
              + "). Choose another output, or set overwrite.");
    }
  }

  /** Refuses the folder of a live scan, whose settings and rays cannot be made again. */
  public void requireNoLiveScan() {
    if (Files.exists(path.resolve(SteeringLog.FILE))) {
      throw new BadInputException(
          path + " holds a live scan, which is never overwritten. Choose another output.");
    }
  }

  /** Appends UTF-8 text to a file. */
  public void append(String name, String text) {
    write(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Appends bytes to a file. */
  public void write(String name, Content content) {
    try {
      if (!staged.containsKey(name)) {
        Files.createDirectories(path.resolve(name).getParent());
        staged.put(name, new StagedFile(path.resolve(name)));
      }
      content.writeTo(staged.get(name).out());
    } catch (IOException e) {
      throw cannotWrite(path.resolve(name), e);
    }
  }

  /**
   * Gives the staged files their names. A new report also retires plots and failures of an old one.
   */
  public void publish() {
    try {
      for (StagedFile file : staged.values()) {
        file.finish(true);
      }
      if (staged.containsKey("report.html")) {
        delete(path, Pattern.compile(OPTIONAL));
      }
      for (StagedFile file : staged.values()) {
        file.publish();
      }
      staged.clear();
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
  }

  /**
   * Makes this the folder of a job that can resume: writes its settings if the folder is new, and
   * otherwise refuses, by name, any setting that differs from those it was begun with.
   */
  public void claim(Settings settings) {
    if (!Files.exists(path.resolve(Settings.FILE))) {
      // Another shard may have begun between the two looks.
      if (!entries(path, RESULT).isEmpty() && !Files.exists(path.resolve(Settings.FILE))) {
        requireUnused();
      }
      writeIfAbsent(Settings.FILE, settings.text());
    }
    Settings.read(path.resolve(Settings.FILE)).requireSame(settings, path);
  }

  /** Deletes the results, and the saved runs, that an earlier job left. */
  public void clear() {
    delete(path.resolve(StudyFolder.RUNS), StudyFolder.CHUNK);
    delete(path, RESULT);
  }

  @Override
  public void close() {
    try {
      for (StagedFile file : staged.values()) {
        file.close();
      }
    } catch (IOException e) {
      throw cannotWrite(path, e);
    }
  }

  void writeIfAbsent(String name, String text) {
    try {
      Files.createDirectories(path);
      try (StagedFile file = new StagedFile(path.resolve(name))) {
        file.out().write(text.getBytes(StandardCharsets.UTF_8));
        file.finish(true);
        file.publishIfAbsent();
      }
    } catch (IOException e) {
      throw cannotWrite(path.resolve(name), e);
    }
  }

  static void delete(Path folder, Pattern names) {
    try {
      for (Path file : entries(folder, names)) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw cannotWrite(folder, e);
    }
  }

  static UncheckedIOException cannotWrite(Path file, IOException cause) {
    return new UncheckedIOException(
        "Cannot write "
            + file
            + " ("
            + cause.getMessage()
            + "). Free space or mend permissions, then run again.",
        cause);
  }

  private static List<Path> entries(Path folder, Pattern names) {
    List<Path> found = new ArrayList<>();
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(
              folder, file -> names.matcher(file.getFileName().toString()).matches())) {
        files.forEach(found::add);
      } catch (IOException e) {
        throw cannotWrite(folder, e);
      }
    }
    Collections.sort(found);
    return found;
  }

  /** The bytes of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes them, leaving the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }
}
