package org.saverct.io;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.saverct.base.Catalog;
import org.saverct.base.Memory;
import org.saverct.base.Numbers;
import org.saverct.experiment.Arm;
import org.saverct.experiment.Experiment;
import org.saverct.experiment.Metric;
import org.saverct.experiment.Observer;
import org.saverct.experiment.Panel;
import org.saverct.experiment.Scene;
import org.saverct.experiment.Subject;
import org.saverct.geometry.Geometry;
import org.saverct.scan.Measurements;

/** Collects what one comparison shows besides scores: the first trial's images, and every ray. */
public final class Evidence implements Observer {
  private final Experiment experiment;
  private final List<Subject> subjects;
  private final int[] checkpoints;
  private final Hyperstack reconstruction;
  private final Hyperstack angleMap;
  private final Hyperstack ssim;
  private final Hyperstack truth;
  private final Hyperstack sinogram;
  private final Map<Long, RayLog> logs = new ConcurrentSkipListMap<>();

  /**
   * For an experiment with one noise level and rate. Refuses one whose images cannot fit the heap.
   */
  public Evidence(Experiment experiment, List<Subject> subjects, String truthName) {
    this.experiment = experiment;
    this.subjects = subjects;
    checkpoints = experiment.checkpoints();
    Memory.require(
        bytes(), "Lower size, trials, slices or checkpoints, or use Study, which keeps no images");
    Geometry geometry = experiment.geometry();
    int size = geometry.grid().size();
    reconstruction =
        new Hyperstack(
            "reconstruction", size, size, axes(checkpoints.length, experiment.arms().size()));
    reconstruction.showFirst(checkpoints.length - 1);
    angleMap =
        new Hyperstack(
            "angle-map",
            geometry.positions(),
            geometry.views(),
            axes(experiment.policies().size()));
    ssim =
        new Hyperstack(
            "ssim", checkpoints.length, experiment.arms().size(), axes(experiment.trials()));
    truth = new Hyperstack(truthName, size, size, axes());
    sinogram = new Hyperstack("sinogram", geometry.positions(), geometry.views(), axes());
  }

  /** What the images, rays and scores will take when all are in. */
  public double bytes() {
    Geometry geometry = experiment.geometry();
    double policies = experiment.policies().size();
    double planes = (double) checkpoints.length * experiment.arms().size() + 1;
    // Wrapping planes as an ImgLib2 image briefly allocates as many again.
    double images =
        8 * (planes * (geometry.grid().pixels() + 40) + (policies + 1) * geometry.rays());
    double rays = (12.0 * experiment.budget() + 300) * policies * experiment.trials();
    return subjects.size() * (images + rays + experiment.scoreBytes());
  }

  @Override
  public void scanned(int subject, int trial, Arm arm, Scene scene, Measurements data) {
    int policy = experiment.policies().indexOf(arm.policy());
    int scan = subject * experiment.policies().size() + policy;
    logs.put(
        (long) scan * experiment.trials() + trial,
        new RayLog(Catalog.key(arm.policy()), trial + 1, subjects.get(subject).slice(), data));
    if (trial > 0) {
      return;
    }
    int[] roundOf = new int[data.geometry().rays()];
    for (int round = 0; round < data.count(); round++) {
      roundOf[data.ray(round)] = round + 1;
    }
    angleMap.set(scan, label(subject, Catalog.label(arm.policy())), ray -> roundOf[ray]);
    if (policy == 0) {
      truth.set(
          subject,
          label(
              subject,
              scene.rotation() == 0
                  ? "not turned"
                  : "turned by " + Numbers.text(scene.rotation()) + " degrees"),
          scene.truth(),
          scene.units());
      sinogram.set(subject, label(subject, "line integrals"), scene.sinogram()::value);
    }
  }

  @Override
  public void reconstructed(int subject, Arm arm, int checkpoint, Scene scene, double[] image) {
    int plane =
        (subject * experiment.arms().size() + experiment.arms().indexOf(arm)) * checkpoints.length
            + checkpoint;
    reconstruction.set(
        plane,
        label(subject, arm.label() + ", " + checkpoints[checkpoint] + " rays"),
        image,
        scene.units());
  }

  /** Enters a subject's scores into {@link #ssim}. */
  public void scored(Panel panel) {
    int subject = subjects.indexOf(panel.subject());
    IntStream.range(0, experiment.trials())
        .forEach(
            trial ->
                ssim.set(
                    subject * experiment.trials() + trial,
                    label(subject, "trial " + (trial + 1)),
                    cell ->
                        panel
                            .run(experiment.arms().get(cell / checkpoints.length), trial)
                            .score(Metric.SSIM, cell % checkpoints.length)));
  }

  /** Writes {@code rays.csv}. */
  public void writeRays(ResultFolder folder) {
    folder.append("rays.csv", RayLog.HEADER);
    logs.values().forEach(log -> log.appendTo(folder));
  }

  /** Axes: x, y, checkpoint, policy and solver; then the slice, if there are several. */
  public Hyperstack reconstruction() {
    return reconstruction;
  }

  /** Axes: position, angle, policy. */
  public Hyperstack angleMap() {
    return angleMap;
  }

  /** Axes: checkpoint, policy and solver, trial. */
  public Hyperstack ssim() {
    return ssim;
  }

  /** The first trial's truth. */
  public Hyperstack truth() {
    return truth;
  }

  /** The first trial's full sinogram. */
  public Hyperstack sinogram() {
    return sinogram;
  }

  private int[] axes(int... perSubject) {
    return subjects.size() == 1
        ? perSubject
        : IntStream.concat(Arrays.stream(perSubject), IntStream.of(subjects.size())).toArray();
  }

  private String label(int subject, String text) {
    return subjects.size() == 1 ? text : "slice " + subjects.get(subject).slice() + ", " + text;
  }
}
