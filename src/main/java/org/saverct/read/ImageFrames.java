package org.saverct.read;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.saverct.preprocess.Delivery;
import org.saverct.read.common.Frames;
import org.saverct.read.common.Slices;
import org.saverct.read.tiff.TiffFiles;
import org.saverct.read.tiff.TiffFrames;

/** Image files and open images as frames. */
final class ImageFrames {
  /** More channels than this, and nothing else, are a stack that its writer mislabeled. */
  private static final int MOST_CHANNELS = 4;

  private ImageFrames() {}

  /** The planes that {@link Slices#select} counts. */
  static Delivery delivery(ImagePlus image) {
    return delivery(image, planes(image, () -> image));
  }

  /** The same of a file. */
  static Delivery delivery(Path file) {
    return tiff(file)
        .map(tiff -> delivery(tiff.outline(), tiff.frames()))
        .orElseGet(() -> delivery(ImageFiles.open(file)));
  }

  private static Delivery delivery(ImagePlus image, Frames planes) {
    boolean mislabeled =
        image.getNChannels() > MOST_CHANNELS && image.getNChannels() == planes.frames();
    Delivery delivery =
        new Delivery(
            image.getTitle(),
            mislabeled
                ? planes
                : planes.picked(
                    Arrays.stream(Slices.select(image, "all"))
                        .map(slice -> Slices.stackIndex(image, slice) - 1)
                        .toArray()));
    delivery = Slices.note(image).map(delivery::noting).orElse(delivery);
    return Slices.colorNote(image)
        .filter(note -> !mislabeled)
        .map(delivery::noting)
        .orElse(delivery);
  }

  /** Every plane of every file, which must be of one size. */
  static Frames allPlanes(List<Path> files) {
    List<Frames> parts = new ArrayList<>();
    for (Path file : files) {
      Frames part = tiff(file).map(TiffFrames::frames).orElseGet(() -> decoded(file));
      parts.add(
          parts.isEmpty()
              ? part
              : part.matching(
                  file.toString(), parts.get(0), files.get(0).getFileName().toString()));
    }
    return Frames.joined(parts);
  }

  private static Optional<TiffFrames> tiff(Path file) {
    return Files.isRegularFile(file) && TiffFiles.recognizes(file)
        ? Optional.of(new TiffFrames(file)).filter(TiffFrames::storesValues)
        : Optional.empty();
  }

  private static Frames decoded(Path file) {
    ImagePlus image = ImageFiles.open(file);
    // A folder of single frames may hold more than the heap.
    return planes(image, image.getStackSize() == 1 ? () -> ImageFiles.open(file) : () -> image);
  }

  private static Frames planes(ImagePlus image, Supplier<ImagePlus> source) {
    return new Frames(
        image.getWidth(),
        image.getHeight(),
        false,
        image.getStackSize(),
        i -> Frames.whole(image.getWidth(), () -> Slices.valuesAt(source.get(), i + 1)));
  }
}
