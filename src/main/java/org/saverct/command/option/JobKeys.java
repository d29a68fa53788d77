package org.saverct.command.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.base.Quoting;
import org.saverct.base.Shard;
import org.saverct.geometry.Grid;
import org.saverct.geometry.GridSize;

/** The keys of every command, and those that share a job out. */
public final class JobKeys {
  static final int MOST_SHARDS = 100_000;

  public static final Key<GridSize> SIZE =
      new Key<>("size", JobKeys::size)
          .byDefault(Key.AUTO)
          .shown(
              Heading.SCAN,
              "Grid size (px)",
              "Width of the reconstruction grid, or full for the input's own. auto keeps a default run quick.");
  public static final Key<Optional<Path>> OUTPUT =
      Key.path("output", Key.Form.FOLDER)
          .shown(
              Heading.OUTPUT,
              "Save in folder",
              "The result folder. Without one, ImageJ saves nothing and the command line makes a new one.");
  public static final Key<Boolean> OVERWRITE =
      Key.toggle("overwrite")
          .shown(
              Heading.OUTPUT,
              "Overwrite earlier results",
              "Replace results that the folder already holds.");
  public static final Key<Optional<Path>> SETTINGS =
      Key.path("settings", Key.Form.FILE)
          .shown(
              Heading.RUNNING,
              "Repeat settings file",
              "An earlier run's settings.txt, or its folder. It fills in every option that is not given.");
  public static final Key<Optional<Integer>> THREADS =
      Key.countOr(Key.AUTO, "threads", 1, 4096)
          .shown(
              Heading.RUNNING,
              "Threads",
              "How many cores to use; auto takes all. Results do not depend on it.");
  public static final Key<Optional<Shard>> SHARD =
      new Key<>("shard", Key.optional("", JobKeys::shard))
          .shown(
              Heading.RUNNING,
              "Shard (i/n)",
              "Do only share i of n, from 1. The same command without it finishes what is missing and writes the results.");
  public static final Key<Optional<Integer>> SLURM =
      Key.countOr("", "slurm", 1, MOST_SHARDS)
          .shown(
              Heading.RUNNING,
              "Slurm array size",
              "Submit the job to Slurm as this many shards and a final step, instead of running it here.");
  public static final Key<List<String>> SBATCH =
      new Key<>("sbatch", Quoting::shellWords)
          .shown(
              Heading.RUNNING,
              "Options for sbatch",
              "Passed on to sbatch, quoted as in a shell, such as --time=4:00:00 --cpus-per-task=8.");

  private JobKeys() {}

  private static GridSize size(String name, String text) {
    String word = Names.key(text);
    return word.equals(Key.AUTO)
        ? GridSize.AUTO
        : word.equals("full")
            ? GridSize.FULL
            : GridSize.of(Numbers.count(name, text, Grid.SMALLEST, Grid.LARGEST));
  }

  private static Shard shard(String name, String text) {
    String[] parts = text.split("/", -1);
    if (parts.length != 2) {
      throw new BadInputException(
          name + " must be i/n, such as 2/8, not " + Names.quoted(text) + ".");
    }
    int shards = Numbers.count("The n of shard", parts[1], 1, MOST_SHARDS);
    return new Shard(Numbers.count("The i of shard", parts[0], 1, shards), shards);
  }
}
