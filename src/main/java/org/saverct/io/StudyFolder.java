package org.saverct.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.saverct.base.BadInputException;
import org.saverct.experiment.Experiment;
import org.saverct.experiment.Run;
import org.saverct.experiment.RunCodec;
import org.saverct.experiment.RunStore;

/**
 * Keeps a study's runs under {@code runs/}, a file per chunk: a CRC-32, then {@link RunCodec}'s
 * bytes. A file that a power cut has damaged fails the check and is computed again.
 */
public final class StudyFolder implements RunStore {
  static final String RUNS = "runs";
  static final Pattern CHUNK = Pattern.compile("[0-9]+\\.bin");
  private static final Pattern LEFTOVER =
      Pattern.compile("\\..*\\.[0-9a-f]+" + Pattern.quote(StagedFile.SUFFIX));
  private static final String INPUTS = "inputs.csv";

  private final Path folder;
  private final Experiment experiment;

  /**
   * Begins or resumes a study, refusing other settings or inputs than it was begun with.
   *
   * @param inputs a row per input file, with its name and a digest of its content
   */
  public StudyFolder(
      ResultFolder results, Settings settings, List<Row> inputs, Experiment experiment) {
    this.experiment = experiment;
    folder = results.path();
    results.claim(settings);
    if (!inputs.isEmpty()) {
      String now = Row.csv(inputs);
      results.writeIfAbsent(INPUTS, now);
      requireSameInputs(TextFiles.read(folder.resolve(INPUTS)), now);
    }
  }

  @Override
  public boolean has(int chunk) {
    try {
      return Files.exists(file(chunk)) && read(chunk).length > 0;
    } catch (IOException damaged) {
      return false;
    }
  }

  @Override
  public void save(int chunk, List<Run> runs) {
    try {
      Files.createDirectories(folder.resolve(RUNS));
      try (StagedFile file = new StagedFile(file(chunk))) {
        byte[] bytes = RunCodec.encode(runs);
        file.out().write(ByteBuffer.allocate(Integer.BYTES).putInt(checksum(bytes)).array());
        file.out().write(bytes);
        file.finish(false);
        file.publish();
      }
    } catch (IOException e) {
      // Another process may have finished the study, and swept our staged file away.
      if (!has(chunk)) {
        throw ResultFolder.cannotWrite(file(chunk), e);
      }
    }
  }

  @Override
  public List<Run> load(int chunk) {
    try {
      return RunCodec.decode(read(chunk), experiment);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read " + file(chunk) + "; run the same command again to redo it.", e);
    }
  }

  /** Deletes the half-written files of processes that were killed. */
  public void sweep() {
    ResultFolder.delete(folder.resolve(RUNS), LEFTOVER);
    ResultFolder.delete(folder, LEFTOVER);
  }

  private byte[] read(int chunk) throws IOException {
    byte[] stored = Files.readAllBytes(file(chunk));
    byte[] bytes =
        Arrays.copyOfRange(stored, Math.min(Integer.BYTES, stored.length), stored.length);
    if (bytes.length == 0 || ByteBuffer.wrap(stored).getInt() != checksum(bytes)) {
      throw new IOException("checksum mismatch");
    }
    return bytes;
  }

  private Path file(int chunk) {
    return folder.resolve(RUNS).resolve(chunk + ".bin");
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length);
    return (int) crc.getValue();
  }

  private void requireSameInputs(String before, String now) {
    Set<String> old = new LinkedHashSet<>(Arrays.asList(before.split("\r?\n")));
    Set<String> current = new LinkedHashSet<>(Arrays.asList(now.split("\r?\n")));
    Optional<String> differing =
        Stream.concat(
                current.stream().filter(line -> !old.contains(line)),
                old.stream().filter(line -> !current.contains(line)))
            .findFirst();
    if (differing.isPresent()) {
      String name = differing.get().replaceFirst(",[^,]*$", "");
      throw new BadInputException(
          "The input "
              + name
              + " was changed, added or removed since the study in "
              + folder
              + " began. Restore it, choose another output, or set overwrite.");
    }
  }
}
