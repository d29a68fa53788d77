package org.saverct.command;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.saverct.base.BadInputException;
import org.saverct.base.MemoCache;
import org.saverct.base.Names;
import org.saverct.command.option.BeamKeys;
import org.saverct.command.option.Key;
import org.saverct.command.option.MeasuredKeys;
import org.saverct.command.option.ObjectKeys;
import org.saverct.command.option.ScanKeys;
import org.saverct.io.Row;
import org.saverct.phantom.BuiltIn;
import org.saverct.phantom.Fit;
import org.saverct.phantom.PhantomSource;
import org.saverct.phantom.Values;
import org.saverct.preprocess.Delivery;
import org.saverct.read.ImageFiles;
import org.saverct.read.common.FileAccess;
import org.saverct.read.common.Slices;
import org.saverct.read.dicom.DicomSeries;
import org.saverct.store.Digests;

/** What a job is to scan: built-in phantoms, or the planes of an open image, a file or a folder. */
final class ObjectInput {
  final List<PhantomSource> sources = new ArrayList<>();

  /** A study's inputs, each with a digest. */
  final List<Row> digests = new ArrayList<>();

  /** The one image that is held open, whose selection may be the region of interest. */
  Optional<ImagePlus> open = Optional.empty();

  private final Job job;

  private ObjectInput(Job job) {
    this.job = job;
    if (job.get(ObjectKeys.IMAGE).isPresent() && !job.get(ObjectKeys.PHANTOM).isEmpty()) {
      throw new BadInputException("Both image and phantom are set. Leave one of them out.");
    }
  }

  /** A built-in or one image. */
  static ObjectInput single(Job job, ImagePlus offered) {
    ObjectInput input = new ObjectInput(job);
    List<BuiltIn> builtIns = job.get(ObjectKeys.PHANTOM);
    if (builtIns.isEmpty() && offered == null && !job.get(ObjectKeys.IMAGE).isPresent()) {
      throw new BadInputException(
          "There is nothing to scan. Open an image, name a file with the option image, or a built-in with phantom (such as shepp-logan).");
    }
    Optional<Path> series =
        job.get(ObjectKeys.IMAGE)
            .filter(path -> Files.isDirectory(path) && DicomSeries.isSeries(path));
    series.ifPresent(folder -> DicomSeries.files(folder).forEach(job::input));
    return builtIns.isEmpty()
        ? input.adding(series.map(DicomSeries::open).orElseGet(() -> image(job, offered)))
        : input.adding(builtIns);
  }

  /** Those of a study; with none named, the paper's phantoms. */
  static ObjectInput many(Job job, ImagePlus offered) {
    ObjectInput input = new ObjectInput(job);
    List<BuiltIn> builtIns = job.get(ObjectKeys.PHANTOM);
    Optional<Path> path = job.get(ObjectKeys.IMAGE);
    if (job.get(ObjectKeys.ACTIVE)) {
      if (path.isPresent() || !builtIns.isEmpty()) {
        throw new BadInputException(
            "active is set along with image or phantom. Leave one of them out.");
      }
      input.adding(image(job, offered)).digests.add(Digests.of(offered));
      return input;
    }
    return path.isPresent()
        ? input.adding(path.get())
        : input.adding(builtIns.isEmpty() ? Arrays.asList(BuiltIn.values()) : builtIns);
  }

  /** The measured scan in the job's files, or else in the image that was offered to it. */
  static Delivery delivery(Job job, ImagePlus offered) {
    Optional<Path> path = job.get(ObjectKeys.IMAGE);
    path.ifPresent(file -> job.folder().ifPresent(folder -> folder.requireOtherThan(file)));
    return MeasuredKeys.delivery(job, () -> image(job, offered));
  }

  /** A row for each file of a delivery, and for the open image if it is that. */
  static List<Row> digests(Job job, Delivery delivery, ImagePlus offered) {
    List<Path> files = delivery.files();
    Row[] rows = new Row[files.size()];
    job.workers.forEach(rows.length, i -> rows[i] = Digests.of(files.get(i)));
    List<Row> digests = new ArrayList<>(Arrays.asList(rows));
    if (!job.get(ObjectKeys.IMAGE).isPresent()) {
      digests.add(Digests.of(offered));
    }
    return digests;
  }

  /** The image in the job's file, or else the one that was offered to it. */
  static ImagePlus image(Job job, ImagePlus offered) {
    Optional<Path> file = job.get(ObjectKeys.IMAGE).map(job::input);
    if (file.filter(Files::isDirectory).isPresent()) {
      throw new BadInputException(
          file.get() + " is a folder. Name one file, or use Study for a folder.");
    }
    return file.map(ImageFiles::open).orElseGet(() -> ImageCommand.take(job, offered));
  }

  private ObjectInput adding(List<BuiltIn> builtIns) {
    String reason = "a built-in phantom is taken as it is";
    job.noteIgnored(reason, ObjectKeys.SLICES, ObjectKeys.INVERT);
    if (job.get(ObjectKeys.FIT) != Fit.CROP) {
      job.noteIgnored(reason, ObjectKeys.FIT);
    }
    if (job.get(ObjectKeys.VALUES) != Values.RAW) {
      job.noteIgnored(reason, ObjectKeys.VALUES);
    }
    builtIns.forEach(builtIn -> sources.add(PhantomSource.of(builtIn)));
    return this;
  }

  /** The selection's contents are the phantom, unless the selection is the region of interest. */
  private ObjectInput adding(ImagePlus image) {
    open = Optional.of(image);
    addPlanes(image.getTitle(), () -> image, !ScanKeys.namesSelection(job));
    return this;
  }

  /** Files are opened again when their turn comes, so that only the latest are held. */
  private ObjectInput adding(Path path) {
    if (!Files.exists(path)) {
      throw new BadInputException(path + " does not exist. Check the option image.");
    }
    job.folder().ifPresent(folder -> folder.requireOtherThan(path));
    List<Path> files =
        Files.isDirectory(path) ? FileAccess.list(path) : Collections.singletonList(path);
    if (files.isEmpty()) {
      throw new BadInputException(
          path + " holds no image. Name the folder that holds the files themselves.");
    }
    if (BeamKeys.isCone(job) && Files.isDirectory(path) && DicomSeries.isSeries(path)) {
      DicomSeries.files(path).forEach(file -> digests.add(Digests.of(job.input(file))));
      return adding(DicomSeries.open(path));
    }
    MemoCache<ImagePlus> opened = new MemoCache<>(2);
    for (Path file : files) {
      job.workers.checkCancelled();
      int index = digests.size();
      digests.add(Digests.of(job.input(file)));
      String name = file.getFileName().toString();
      try {
        addPlanes(name, () -> opened.get(index, () -> ImageFiles.open(file)), false);
      } catch (BadInputException e) {
        // It keeps its place, so that it is listed with its cause.
        sources.add(
            PhantomSource.of(
                name,
                1,
                false,
                () -> {
                  throw e;
                }));
      }
    }
    if (ScanKeys.namesFile(job.get(ScanKeys.ROI))) {
      digests.add(Digests.of(Key.toPath("roi", job.get(ScanKeys.ROI))));
    }
    return this;
  }

  private void addPlanes(String name, Supplier<ImagePlus> image, boolean cropToSelection) {
    if (BeamKeys.isCone(job)) {
      addVolume(name, image, cropToSelection);
      return;
    }
    for (int slice : Slices.select(image.get(), job.get(ObjectKeys.SLICES))) {
      sources.add(
          PhantomSource.of(
              name,
              slice,
              image.get().getStackSize() > 1,
              () -> Slices.read(image.get(), slice, cropToSelection)));
    }
  }

  private void addVolume(String name, Supplier<ImagePlus> image, boolean cropToSelection) {
    String named = job.get(ObjectKeys.SLICES);
    int[] slices = Slices.select(image.get(), Names.key(named).equals("current") ? "all" : named);
    if (IntStream.range(2, slices.length)
        .anyMatch(i -> slices[i] - slices[i - 1] != slices[1] - slices[0])) {
      throw new BadInputException(
          "Under a cone the slices are one volume, and these are unevenly spaced. Name a range, such as 10-40 or 10-40:2.");
    }
    double spacing = Slices.spacing(image.get()) * (slices.length > 1 ? slices[1] - slices[0] : 1);
    sources.add(
        PhantomSource.volume(
            name,
            slices.length,
            z -> Slices.read(image.get(), slices[z], cropToSelection),
            spacing));
  }
}
