package org.saverct.read.hdf5;

import io.jhdf.api.Dataset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saverct.base.BadInputException;
import org.saverct.geometry.Beam;
import org.saverct.preprocess.Delivery;
import org.saverct.preprocess.ListedAngles;
import org.saverct.read.common.FileAccess;
import org.saverct.read.common.FileNames;
import org.saverct.read.common.Frames;
import org.saverct.read.common.Lengths;
import org.saverct.read.common.ViewFiles;

/** A scan in a DataExchange or NeXus file. */
public final class Hdf5Scan {
  private static final int VIEW = 0;
  private static final int FLAT = 1;
  private static final int DARK = 2;

  /** Below this magnification the rays count as parallel. */
  private static final double LEAST_CONE = 1.01;

  private final Hdf5Tree tree;
  private final String data;
  private final List<String> aliases;
  private final List<String> taken = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private Hdf5Scan(Hdf5Tree tree, String data) {
    this.tree = tree;
    this.data = data;
    aliases = tree.aliases(data);
  }

  /** By name too, since the signature may follow a block of the user's own. */
  public static boolean recognizes(Path path) {
    return Files.isRegularFile(path)
        && (FileNames.name(path).matches(".*\\.(h5|hdf5?|nxs?|nx5)")
            || new String(FileAccess.start(path), StandardCharsets.ISO_8859_1)
                .startsWith("\211HDF\r\n"));
  }

  /** It is read from the file, and from those that its links reach. */
  public static Delivery open(Path path, Optional<String> dataset, boolean hasAngles) {
    try (Hdf5Tree tree = new Hdf5Tree(path)) {
      tree.requireWhole();
      Hdf5Views views = new Hdf5Views(tree);
      return new Hdf5Scan(tree, dataset.map(views::named).orElseGet(views::usual))
          .delivery(hasAngles)
          .reading(
              Stream.concat(
                      Stream.of(path), tree.datasets.values().stream().map(Dataset::getFileAsPath))
                  .map(file -> file.toAbsolutePath().normalize())
                  .collect(Collectors.toList()));
    } catch (RuntimeException e) {
      throw unreadable(path, e);
    }
  }

  static BadInputException unreadable(Path path, Exception failure) {
    if (failure instanceof BadInputException) {
      return (BadInputException) failure;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      Matcher filter =
          Pattern.compile("filter is not available: name='([^';]*).*id=([0-9]+)")
              .matcher(String.valueOf(cause.getMessage()));
      if (filter.find()) {
        return new BadInputException(
            String.format(
                "%s is compressed with filter %s (%s), which cannot be read. Repack it: h5repack -f GZIP=1.",
                path, filter.group(2), filter.group(1)),
            failure);
      }
    }
    return new BadInputException(
        "Cannot read " + path + " as HDF5: it is damaged or cut short. Copy it again.", failure);
  }

  private Delivery delivery(boolean hasAngles) {
    Frames all = frames(data);
    int[] keys = keys(all.frames());
    int[] views = having(keys, VIEW);
    if (views.length == 0) {
      throw new BadInputException(
          data + " in " + tree.path + " holds no projections. Name the scan's own file.");
    }
    taken.add(views.length + (views.length == 1 ? " frame" : " frames") + " from " + data);
    Delivery delivery = new Delivery(tree.path.getFileName().toString(), all.picked(views));
    delivery =
        fields("flats", "data_white|data_flat|data_bright", all, having(keys, FLAT))
            .map(delivery::withFlats)
            .orElse(delivery);
    delivery =
        fields("darks", "data_dark", all, having(keys, DARK))
            .map(delivery::withDarks)
            .orElse(delivery);
    Optional<String> angles = anglesName(all.frames());
    if (!hasAngles && angles.isPresent()) {
      delivery = delivery.withAngles(angles(angles.get(), all.frames(), views));
    }
    boolean described =
        angles.isPresent() || beside("image_key").isPresent() || data.startsWith("/exchange");
    if (described && tree.datasets.get(data).getDimensions().length == 3) {
      delivery = delivery.asProjections();
    }
    delivery =
        withGeometry(delivery)
            .withTimes(exposure(), Double.NaN)
            .noting("From " + tree.path.getFileName() + ": " + String.join("; ", taken) + ".");
    tree.brokenGroups.forEach((name, cause) -> notes.add(name + " was ignored: it " + cause + "."));
    for (String note : notes) {
      delivery = delivery.noting(note);
    }
    return delivery;
  }

  private Frames frames(String name) {
    String axes = tree.attribute(name, "axes");
    return new Hdf5Frames(
            tree.datasets.get(name), axes.isEmpty() ? tree.attribute(data, "axes") : axes)
        .frames();
  }

  private int[] keys(int count) {
    // The first also marks frames taken for alignment, which the second calls projections.
    Optional<String> name = beside("image_key_control");
    name = name.isPresent() ? name : beside("image_key");
    int[] keys =
        name.map(found -> Arrays.stream(tree.numbers(found)).mapToInt(key -> (int) key).toArray())
            .orElse(new int[count]);
    if (keys.length != count) {
      throw new BadInputException(
          String.format(
              "%s in %s has %s keys for %s frames. Check that the scan ran to its end.",
              name.get(), tree.path, keys.length, count));
    }
    long dropped = Arrays.stream(keys).filter(key -> key < VIEW || key > DARK).count();
    if (dropped > 0) {
      notes.add(
          "Frames that image_key marks as invalid or for alignment were left out: "
              + dropped
              + ".");
    }
    return keys;
  }

  private static int[] having(int[] keys, int key) {
    return IntStream.range(0, keys.length).filter(frame -> keys[frame] == key).toArray();
  }

  private Optional<Frames> fields(String kind, String names, Frames all, int[] keyed) {
    if (keyed.length > 0) {
      taken.add(keyed.length + " " + kind + " by image_key");
      return Optional.of(all.picked(keyed));
    }
    Optional<String> name =
        beside(names)
            .filter(
                found ->
                    !found.equals(data)
                        && tree.datasets.get(found).getDimensions().length > 1
                        && !tree.datasets.get(found).isEmpty());
    name.ifPresent(found -> taken.add(kind + " from " + found));
    return name.map(
        found -> frames(found).matching(found + " in " + tree.path, all, "a projection"));
  }

  /** The standards' names, or else the one motor that a beamline logged with each frame. */
  private Optional<String> anglesName(int count) {
    Optional<String> standard =
        Stream.of(among(sibling("theta|rotation_angle")), nearest(".*/sample/rotation_angle"))
            .filter(Optional::isPresent)
            .map(Optional::get)
            .findFirst();
    List<String> motors =
        ViewFiles.preferring(
            tree.datasets.keySet().stream()
                .filter(sibling("(?!theta_(white|dark))[^/]*(theta|angle|rot)[^/]*"))
                .filter(name -> tree.datasets.get(name).getSize() == count)
                .collect(Collectors.toList()),
            name -> !name.endsWith("_set"));
    return standard.isPresent()
            || motors.stream()
                    .map(name -> Hdf5Tree.identity(tree.datasets.get(name)))
                    .distinct()
                    .count()
                != 1
        ? standard
        : Optional.of(motors.get(0));
  }

  private ListedAngles angles(String name, int count, int[] views) {
    double[] listed = tree.numbers(name);
    double[] values =
        listed.length == count
            ? Arrays.stream(views).mapToDouble(view -> listed[view]).toArray()
            : listed;
    if (values.length != views.length || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new BadInputException(
          String.format(
              "%s in %s has %s angles for %s views. Give angles or span.",
              name,
              tree.path,
              Arrays.stream(values).filter(Double::isFinite).count(),
              views.length));
    }
    taken.add("angles from " + name);
    String unit = unit(name);
    return new ListedAngles(
        values,
        unit.startsWith("deg") || unit.equals("°")
            ? ListedAngles.Unit.DEGREES
            : unit.startsWith("rad") ? ListedAngles.Unit.RADIANS : ListedAngles.Unit.UNSTATED);
  }

  private Delivery withGeometry(Delivery plain) {
    Optional<Double> pitch =
        length(".*/(actual_pixel_size_x|x_actual_pixel_size|objective/resolution)");
    // Behind a lens or binned, the camera's pixel is not that of the frames.
    boolean scaled =
        tree.datasets.keySet().stream()
            .anyMatch(
                name ->
                    name.matches("/measurement/.*/(magnification|binning_x|x_binning)")
                        && Arrays.stream(tree.numbers(name)).anyMatch(factor -> factor > 1));
    pitch =
        pitch.isPresent() || scaled ? pitch : length(".*(?<!/sample)/(x_pixel_size|pixel_size_x)");
    pitch.ifPresent(value -> taken.add("pitch " + Lengths.text(value)));
    Delivery delivery = pitch.map(plain::withPitch).orElse(plain);
    Optional<Double> source = length(".*/source/distance");
    Optional<Double> detector = length(".*/detector/distance");
    if (!source.isPresent() || !detector.isPresent()) {
      return delivery;
    }
    double sod = source.get();
    double sdd = sod + detector.get();
    boolean cone = sdd / sod >= LEAST_CONE;
    taken.add(
        (cone ? "a cone beam" : "parallel rays")
            + ", by sod "
            + Lengths.text(sod)
            + " and sdd "
            + Lengths.text(sdd));
    return cone
        ? delivery.withBeam(Beam.CONE).withSod(sod).withSdd(sdd)
        : delivery.withBeam(Beam.PARALLEL);
  }

  /** In seconds; NaN unless it is stated in those or in ms. */
  private double exposure() {
    return nearest(".*/(count_time|exposure_time)")
        .filter(name -> unit(name).matches("m?s|sec(onds?)?"))
        .map(
            name ->
                tree.numbers(name)[(int) tree.datasets.get(name).getSize() / 2]
                    / (unit(name).equals("ms") ? 1000 : 1))
        .orElse(Double.NaN);
  }

  /** In mm, without its sign: NeXus counts the source's distance as negative. */
  private Optional<Double> length(String names) {
    return nearest(names)
        .flatMap(
            name -> {
              double unit = Lengths.millimeters(unit(name));
              if (Double.isNaN(unit)) {
                notes.add(name + " was ignored: it states no unit of length.");
              }
              return Arrays.stream(tree.numbers(name))
                  .limit(1)
                  .mapToObj(value -> Math.abs(value) * unit)
                  .filter(value -> value > 0 && Double.isFinite(value))
                  .findFirst();
            });
  }

  private String unit(String name) {
    String units = tree.attribute(name, "units");
    return units.isEmpty() ? tree.attribute(name, "unit") : units;
  }

  /**
   * A dataset in a group with the views. Without it they would be misread, so its link must hold.
   */
  private Optional<String> beside(String names) {
    Optional<String> found = among(sibling(names));
    Optional<String> broken = tree.brokenLinks.keySet().stream().filter(sibling(names)).findFirst();
    if (!found.isPresent() && broken.isPresent()) {
      throw new BadInputException(
          String.format(
              "In %s, %s %s. Copy the scan with all its files.",
              tree.path, broken.get(), tree.brokenLinks.get(broken.get())));
    }
    return found;
  }

  private Predicate<String> sibling(String names) {
    return name ->
        aliases.stream()
            .anyMatch(
                alias -> name.matches(Pattern.quote(Hdf5Tree.parent(alias)) + "(" + names + ")"));
  }

  private Optional<String> among(Predicate<String> test) {
    return tree.datasets.keySet().stream().filter(test).findFirst();
  }

  /** Of the same entry as the views, and as close to them as can be. */
  private Optional<String> nearest(String names) {
    return tree.datasets.keySet().stream()
        .filter(
            name ->
                name.matches(names)
                    && !tree.datasets.get(name).isEmpty()
                    && (sharedGroups(name) > 0 || name.startsWith("/measurement/")))
        .max(Comparator.comparingInt(this::sharedGroups));
  }

  private int sharedGroups(String name) {
    return (int)
        IntStream.range(1, name.length())
            .filter(
                end ->
                    name.charAt(end) == '/'
                        && aliases.stream()
                            .anyMatch(alias -> alias.startsWith(name.substring(0, end + 1))))
            .count();
  }
}
