package org.saverct.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saverct.base.BadInputException;
import org.saverct.base.Shard;
import org.saverct.cluster.SlurmJob;
import org.saverct.command.option.JobKeys;
import org.saverct.command.option.ObjectKeys;
import org.saverct.io.Row;
import org.saverct.store.ChunkFiles;
import org.saverct.store.Settings;
import org.saverct.store.Tenancy;

/**
 * A job that resumes in its folder, and whose chunks may be shared among shards or sent to Slurm.
 */
final class SharedJob {
  private final Job job;
  private final Optional<Shard> shard;
  private final Optional<Integer> slurm;
  final Optional<Tenancy> tenancy;
  private Optional<Path> work = Optional.empty();

  /** Opens the folder for files whose names match, and refuses keys that do not go together. */
  SharedJob(Job job, String files) {
    this.job = job;
    tenancy = job.resume(files + "|" + Tenancy.OWN_FILES);
    shard = job.get(JobKeys.SHARD);
    slurm = job.get(JobKeys.SLURM);
    if (!job.folder().isPresent() && (shard.isPresent() || slurm.isPresent())) {
      throw new BadInputException("shard and slurm need a folder to meet in. Set output.");
    }
    if (!slurm.isPresent() && job.stated(JobKeys.SBATCH)) {
      throw new BadInputException(
          "sbatch is set without slurm. Set slurm to the number of shards, or leave sbatch out.");
    }
    if (slurm.isPresent()
        && (shard.isPresent()
            || (job.takes(ObjectKeys.ACTIVE)
                ? job.get(ObjectKeys.ACTIVE)
                : !job.get(ObjectKeys.IMAGE).isPresent()))) {
      throw new BadInputException(
          "slurm makes its own shards, and needs images in files. Leave out shard and active.");
    }
    if (shard.isPresent() && job.get(JobKeys.OVERWRITE)) {
      throw new BadInputException(
          "With overwrite, a shard would delete the others' work. Leave it out, and use a new output.");
    }
  }

  /**
   * Begins or resumes the work in the folder; false if it went to Slurm instead.
   *
   * @param plugins the policies and solvers, whose jars the nodes need
   * @param sameInEveryRelease whether the chunks that another release saved can be kept
   */
  boolean runsHere(
      Settings settings, List<Row> inputs, Stream<?> plugins, boolean sameInEveryRelease) {
    Optional<SlurmJob> batch =
        slurm.map(
            shards ->
                new SlurmJob(
                    job.folder().get(),
                    shards,
                    job.get(JobKeys.SBATCH),
                    plugins.map(Object::getClass).collect(Collectors.toList())));
    work = tenancy.map(held -> held.claim(settings, inputs, sameInEveryRelease, job::note));
    batch.ifPresent(each -> job.results.summary = each.submit(job.command.name(), work.get()));
    return !batch.isPresent();
  }

  boolean isSharedOut() {
    return shard.isPresent() || slurm.isPresent();
  }

  Optional<ChunkFiles> chunks() {
    return work.map(ChunkFiles::new);
  }

  Shard shard() {
    return shard.orElse(Shard.ALL);
  }

  /** Whether this was one share only, which the summary then says. */
  boolean endsAsShard() {
    shard.ifPresent(
        done ->
            job.results.summary =
                "Shard " + done + " is done. Run the same command without shard to finish.");
    return shard.isPresent();
  }
}
