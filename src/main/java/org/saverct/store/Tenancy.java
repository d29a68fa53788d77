package org.saverct.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.saverct.base.BadInputException;
import org.saverct.io.Row;
import org.saverct.read.text.TextFiles;

/**
 * The one rule on who may touch a folder. What an earlier job left there, finished or not, is
 * replaced only under {@code overwrite}, and continued only by the same job; a live scan is never
 * replaced. A job that overwrites in chunks works in a hidden subfolder, so the old results stay
 * whole until it has ended.
 */
public final class Tenancy {
  /** The log of a live scan. */
  public static final String LIVE_LOG = "steering.jsonl";

  private static final String INPUTS = "inputs.csv";

  /** The files that a job in chunks has beside its own. */
  public static final String OWN_FILES = "settings\\.txt|inputs\\.csv";

  private static final String REPLACEMENT = ".saver-replacement";

  public final ResultFolder folder;
  private final boolean overwrite;
  private final Path replacement;
  private final ChunkFiles earlier;
  private String inputs = "";

  /** Where a job that has claimed the folder keeps its settings and chunks. */
  private Optional<Path> work = Optional.empty();

  /** Refuses at once a folder that this command can neither replace nor continue. */
  public Tenancy(ResultFolder folder, String command, boolean overwrite) {
    this.folder = folder;
    this.overwrite = overwrite;
    replacement = folder.path().resolve(REPLACEMENT);
    earlier = new ChunkFiles(folder.path());
    boolean live = command.equals("steer");
    if (live && overwrite) {
      throw new BadInputException(
          "A steering log is never overwritten, as its dose cannot be taken back. Leave overwrite out to resume, or choose another output.");
    } else if (Files.exists(folder.path().resolve(LIVE_LOG)) && !(live && folder.hasSettings())) {
      throw new BadInputException(
          folder.path() + " holds a live scan, which is never overwritten. Choose another output.");
    }
  }

  /** For a job that continues nothing: refuses a folder with results, unless it may overwrite. */
  public void requireFree() {
    Optional<String> held = folder.results().stream().findFirst();
    if (!overwrite && (held.isPresent() || !earlier.isEmpty() || Files.exists(replacement))) {
      throw new BadInputException(
          folder.path()
              + " already holds results ("
              + held.orElse("saved runs")
              + "). Choose another output, or set overwrite.");
    }
  }

  /** The same if the job there has ended, which shows in the file that it writes last. */
  public void requireFreeOnce(String last) {
    if (Files.exists(folder.path().resolve(last)) && !Files.exists(replacement)) {
      requireFree();
    }
  }

  /**
   * Begins or continues a job that any processes may do in chunks, and returns the folder of its
   * settings and chunks. Unless it may overwrite, other settings or inputs are refused by name.
   *
   * @param digests a row per input file, with its name and a digest of its content
   */
  public Path claim(Settings settings, List<Row> digests) {
    inputs = Row.csv(digests);
    boolean hasChunks = !earlier.isEmpty();
    earlier.requireOurs(folder.hasSettings());
    if (continues(settings)) {
      work = Optional.of(replacement);
    } else if (overwrite
        && (hasChunks || !folder.results().isEmpty() || Files.exists(replacement))) {
      FileSwap.deleteTree(replacement);
      work = Optional.of(enter(new ResultFolder(replacement, OWN_FILES), settings));
    } else {
      // Another shard may begin between any two of these looks.
      if ((hasChunks || !folder.results().isEmpty() || Files.exists(replacement))
          && !folder.hasSettings()) {
        requireFree();
      }
      work = Optional.of(enter(folder, settings));
    }
    return work.get();
  }

  /** Publishes what the job has staged, in place of all earlier results. */
  public void publish() {
    if (!work.isPresent()) {
      // Another job may have come while this one ran.
      requireFree();
    } else if (!inputs.isEmpty()) {
      folder.append(INPUTS, inputs);
    }
    folder.publishAlone();
    if (!work.equals(Optional.of(folder.path()))) {
      earlier.clear();
      work.map(ChunkFiles::new).ifPresent(earlier::takeFrom);
      FileSwap.deleteTree(replacement);
    }
    earlier.sweep();
    folder.sweep();
  }

  private boolean continues(Settings settings) {
    if (!Files.exists(replacement.resolve(Settings.FILE))) {
      return false;
    }
    try {
      enter(new ResultFolder(replacement, OWN_FILES), settings);
      return true;
    } catch (BadInputException anotherJob) {
      return false;
    }
  }

  private Path enter(ResultFolder place, Settings settings) {
    if (!place.hasSettings()) {
      // The list is hidden, so it outlives results that were deleted by hand.
      ResultFolder.delete(place.path(), Pattern.quote(Manifest.FILE));
      place.writeIfAbsent(Settings.FILE, settings.text());
    }
    Settings.read(place.path()).requireSame(settings, place.path());
    if (!inputs.isEmpty()) {
      place.writeIfAbsent(INPUTS, inputs);
      requireSameInputs(TextFiles.read(place.path().resolve(INPUTS)));
    }
    return place.path();
  }

  private void requireSameInputs(String before) {
    Set<String> old = new LinkedHashSet<>(Arrays.asList(before.split("\r?\n")));
    Set<String> current = new LinkedHashSet<>(Arrays.asList(inputs.split("\r?\n")));
    Optional<String> differing =
        Stream.concat(
                current.stream().filter(line -> !old.contains(line)),
                old.stream().filter(line -> !current.contains(line)))
            .findFirst();
    if (differing.isPresent()) {
      throw new BadInputException(
          String.format(
              "The input %s was changed, added or removed since the job in %s began. Restore it, choose another output, or set overwrite.",
              differing.get().replaceFirst(",[^,]*$", ""), folder.path()));
    }
  }
}
