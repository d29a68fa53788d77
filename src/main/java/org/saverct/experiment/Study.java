package org.saverct.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.saverct.base.BadInputException;
import org.saverct.base.Memory;
import org.saverct.base.Recent;
import org.saverct.base.Workers;
import org.saverct.geometry.Geometry;

/**
 * Runs an experiment on subjects. The work is cut into chunks, numbered by subject, trial and scan,
 * which may be computed in any order, by any process, with the same result.
 */
public final class Study {
  /** Up to this size a scan takes milliseconds, and saving each alone would cost more than it. */
  private static final int LARGEST_GROUPED = 32;

  private static final double MOST_CHUNKS = 5e7;

  private final Experiment experiment;
  private final List<Subject> subjects;
  private final RunStore store;
  private final int scansPerChunk;
  private final int chunksPerTrial;
  private final SortedMap<Integer, String> failures = new ConcurrentSkipListMap<>();

  /** A study that goes on from whatever the store holds. */
  public Study(Experiment experiment, List<Subject> subjects, RunStore store) {
    this.experiment = experiment;
    this.subjects = new ArrayList<>(subjects);
    this.store = store;
    scansPerChunk =
        experiment.geometry().grid().size() <= LARGEST_GROUPED ? experiment.scans().size() : 1;
    chunksPerTrial = experiment.scans().size() / scansPerChunk;
    experiment.requireTablesFit(subjects.size());
    if ((double) subjects.size() * experiment.trials() * chunksPerTrial > MOST_CHUNKS) {
      throw new BadInputException(
          "The study would pass its limit of 5e7 scans. Lower trials, or split the images.");
    }
  }

  /**
   * Refuses the study if not even one run fits the heap.
   *
   * @param kept bytes that the caller will hold besides
   * @return how many runs fit at once
   */
  public int requireMemory(double kept) {
    Geometry geometry = experiment.geometry();
    int[] checkpoints = experiment.checkpoints();
    double policy =
        experiment.policies().stream()
            .mapToDouble(each -> each.memory(experiment.plan()))
            .max()
            .orElse(0);
    double solver =
        experiment.solvers().stream()
            .mapToDouble(each -> each.memory(geometry, checkpoints))
            .max()
            .orElse(0);
    double scorers = (experiment.quality() == Metric.SSIM ? 44.0 : 88.0) * geometry.grid().pixels();
    double scene = 12.0 * geometry.rays() + 24.0 * geometry.grid().pixels();
    double setUp = subjects.stream().mapToDouble(Subject::memory).max().orElse(0);
    double perRun =
        scene + 24.0 * experiment.budget() + Math.max(setUp, Math.max(policy, solver + scorers));
    double exhibits =
        12.0
            * Math.min(1 << 16, geometry.grid().pixels())
            * experiment.arms().size()
            * Math.min(subjects.size(), Findings.MOST_PANELS);
    double shared = kept + exhibits + 3 * experiment.scoreBytes();
    Memory.require(
        shared + perRun,
        perRun > shared
            ? "Lower size or rays, or raise step"
            : "Lower trials, slices or checkpoints");
    return (int) Math.max(1, Math.min(1 << 16, ((double) Memory.available() - shared) / perRun));
  }

  /**
   * Computes the missing chunks of one share of the work. A subject that is refused is noted in
   * {@link #failures}, and the others go on.
   *
   * @param shard from 0 to {@code shards - 1}
   * @param atOnce from {@link #requireMemory}
   */
  public void compute(int shard, int shards, int atOnce, Workers workers, Observer observer) {
    int chunks = subjects.size() * experiment.trials() * chunksPerTrial;
    int[] missing =
        IntStream.range(0, chunks)
            .filter(chunk -> chunk % shards == shard && !store.has(chunk))
            .toArray();
    Recent<Trial> trials = new Recent<>(1);
    AtomicInteger done = new AtomicInteger();
    workers.progress().advanced(0);
    workers.forEach(
        missing.length,
        atOnce,
        i -> {
          int scene = missing[i] / chunksPerTrial;
          int subject = scene / experiment.trials();
          List<Run> runs = new ArrayList<>();
          try {
            Trial trial =
                trials.get(
                    scene, () -> begin(subject, scene % experiment.trials(), workers, observer));
            int first = missing[i] % chunksPerTrial;
            for (Arm scan : experiment.scans().subList(first, first + scansPerChunk)) {
              runs.addAll(trial.runs(scan));
            }
          } catch (BadInputException e) {
            failures.putIfAbsent(subject, e.getMessage());
            runs.clear();
          }
          if (!runs.isEmpty()) {
            store.save(missing[i], runs);
          }
          workers.progress().advanced(done.incrementAndGet() / (double) missing.length);
        });
  }

  /** The subjects that {@link #compute} had to pass over. */
  public List<Failure> failures() {
    List<Failure> list = new ArrayList<>();
    for (Map.Entry<Integer, String> failure : failures.entrySet()) {
      list.add(new Failure(subjects.get(failure.getKey()), failure.getValue()));
    }
    return list;
  }

  /** Adds up a finished study one subject at a time, showing each to {@code tables} on the way. */
  public Findings conclude(Consumer<Panel> tables, Workers workers) {
    Findings findings = new Findings(experiment, failures());
    for (int subject = 0; subject < subjects.size(); subject++) {
      workers.checkCancelled();
      if (!failures.containsKey(subject)) {
        Panel panel = new Panel(experiment, subjects.get(subject), load(subject));
        tables.accept(panel);
        findings.add(panel, subject < Findings.MOST_PANELS);
      }
    }
    return findings;
  }

  private Trial begin(int subject, int trial, Workers workers, Observer observer) {
    return new Trial(
        experiment, subject, trial, subjects.get(subject).scene(trial, workers), workers, observer);
  }

  /** By trial, then scan and solver. */
  private List<List<Run>> load(int subject) {
    List<List<Run>> trials = new ArrayList<>();
    for (int trial = 0; trial < experiment.trials(); trial++) {
      List<Run> runs = new ArrayList<>();
      for (int chunk = 0; chunk < chunksPerTrial; chunk++) {
        runs.addAll(store.load((subject * experiment.trials() + trial) * chunksPerTrial + chunk));
      }
      trials.add(runs);
    }
    return trials;
  }
}
