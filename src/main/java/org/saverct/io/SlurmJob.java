package org.saverct.io;

import ij.ImagePlus;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import org.saverct.base.BadInputException;
import org.scijava.command.Command;

/** Runs a study as a Slurm job array of shards, then a dependent step that writes the tables. */
public final class SlurmJob {
  private static final String MAIN_CLASS = "org.saverct.host.Main";

  private final ResultFolder folder;
  private final int shards;
  private final List<String> sbatchOptions;
  private final String classPath;

  /**
   * Describes the job; the folder must hold the study's settings, and the nodes must see it.
   *
   * @param plugins the classes of its policies and solvers, whose jars the nodes need as well
   */
  public SlurmJob(
      ResultFolder folder, int shards, List<String> sbatchOptions, List<Class<?>> plugins) {
    this.folder = folder;
    this.shards = shards;
    this.sbatchOptions = sbatchOptions;
    classPath =
        Stream.concat(
                Stream.of(SlurmJob.class, ImagePlus.class, Img.class, Command.class),
                plugins.stream())
            .map(SlurmJob::jarOf)
            .distinct()
            .collect(Collectors.joining(File.pathSeparator));
  }

  /**
   * Writes {@code slurm/shard.sh} and {@code slurm/finish.sh}, submits both, and says so in a line.
   */
  public String submit() {
    folder.append(
        "slurm/shard.sh",
        script(
            "#SBATCH --array=1-" + shards + "\n#SBATCH --output=shard-%a.log",
            " --shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\""));
    folder.append("slurm/finish.sh", script("#SBATCH --output=finish.log", ""));
    folder.publish();
    String array = sbatch("shard.sh");
    // After any ending: the final step redoes whatever a lost shard left.
    String finish = sbatch("--dependency=afterany:" + array, "finish.sh");
    return "Submitted job array "
        + array
        + " ("
        + shards
        + " shards), and job "
        + finish
        + " to write the tables and report.";
  }

  private String script(String directives, String shard) {
    String java = Paths.get(System.getProperty("java.home"), "bin", "java").toString();
    String output = Quoting.shell(folder.path().toString());
    return "#!/bin/sh\n#SBATCH --job-name=saver\n"
        + directives
        + "\nexport LC_ALL=C.UTF-8\nexec "
        + Quoting.shell(java)
        + " $JAVA_OPTS -cp "
        + Quoting.shell(classPath)
        + " "
        + MAIN_CLASS
        + " study --settings "
        + output
        + " --output "
        + output
        + " --threads \"${SLURM_CPUS_PER_TASK:-1}\""
        + shard
        + "\n";
  }

  private String sbatch(String... arguments) {
    List<String> command = new ArrayList<>(Arrays.asList("sbatch", "--parsable"));
    command.addAll(sbatchOptions);
    command.addAll(Arrays.asList(arguments));
    Path scripts = folder.path().resolve("slurm");
    try {
      Process process =
          new ProcessBuilder(command).directory(scripts.toFile()).redirectErrorStream(true).start();
      process.getOutputStream().close();
      List<String> reply;
      try (BufferedReader in =
          new BufferedReader(
              new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
        reply = in.lines().collect(Collectors.toList());
      }
      Optional<String> job =
          reply.stream().filter(line -> line.matches("[0-9]+(;.*)?")).findFirst();
      if (process.waitFor() != 0 || !job.isPresent()) {
        throw new BadInputException(
            "sbatch refused the job ("
                + String.join(" ", reply)
                + "). Check the sbatch option; the scripts are in "
                + scripts
                + ".");
      }
      return job.get().replaceFirst(";.*", "");
    } catch (IOException e) {
      throw new BadInputException(
          "sbatch cannot be run here. Run this on a Slurm login node; the scripts are in "
              + scripts
              + ".",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Cancelled.");
    }
  }

  private static String jarOf(Class<?> type) {
    try {
      return Paths.get(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
