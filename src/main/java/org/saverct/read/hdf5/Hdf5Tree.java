package org.saverct.read.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;

/** An open HDF5 file's numeric datasets by path, through its links, and what is out of reach. */
final class Hdf5Tree implements AutoCloseable {
  private static final int DEEPEST = 10;

  final Path path;
  final Map<String, Dataset> datasets = new TreeMap<>();

  /** Why each of these links cannot be followed. */
  final Map<String, String> brokenLinks = new TreeMap<>();

  /** Why each of these groups cannot be listed. */
  final Map<String, String> brokenGroups = new TreeMap<>();

  private final HdfFile file;

  Hdf5Tree(Path path) {
    this.path = path;
    // External links are resolved against the parent, which a bare name lacks.
    file = new HdfFile(path.toAbsolutePath());
    walk(file, "", Collections.emptyList());
  }

  /** Refuses a file that is shorter than it says. */
  static void requireWhole(HdfFile file) {
    long stated = file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
    if (file.size() < stated) {
      throw new BadInputException(
          String.format(
              "%s is cut short: it has %s of %s bytes. Copy it again.",
              file.getFileAsPath(), file.size(), stated));
    }
  }

  void requireWhole() {
    requireWhole(file);
  }

  /** The same for every link to one object. */
  static String identity(Node node) {
    return node.getFileAsPath().normalize() + ":" + node.getAddress();
  }

  /** Every path that leads to the same dataset. */
  List<String> aliases(String name) {
    String identity = identity(datasets.get(name));
    return datasets.keySet().stream()
        .filter(other -> identity(datasets.get(other)).equals(identity))
        .collect(Collectors.toList());
  }

  double[] numbers(String name) {
    Object data = datasets.get(name).getDataFlat();
    return IntStream.range(0, Array.getLength(data))
        .mapToDouble(i -> ((Number) Array.get(data, i)).doubleValue())
        .toArray();
  }

  /** An attribute in lower case, with an array's items between colons; empty if absent. */
  String attribute(String name, String key) {
    Attribute attribute = datasets.get(name).getAttribute(key);
    Object value = attribute == null ? null : attribute.getData();
    return Names.key(
        value instanceof String[]
            ? String.join(":", (String[]) value)
            : Objects.toString(value, ""));
  }

  static String parent(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  @Override
  public void close() {
    file.close();
  }

  private void walk(Group group, String name, List<String> above) {
    if (above.size() > DEEPEST || above.contains(identity(group))) {
      return;
    }
    List<String> chain = new ArrayList<>(above);
    chain.add(identity(group));
    try {
      group.getChildren().forEach((key, child) -> visit(child, name + "/" + key, chain));
    } catch (HdfException e) {
      brokenGroups.put(
          name + "/",
          isVirtual(e) ? "holds a virtual dataset, which cannot be read" : "is damaged");
    }
  }

  private void visit(Node child, String name, List<String> chain) {
    Node node = child;
    try {
      for (int hops = 0; node instanceof Link && hops < DEEPEST; hops++) {
        node = ((Link) node).getTarget();
      }
    } catch (HdfException e) {
      brokenLinks.put(
          name,
          "links to "
              + ((Link) node).getTargetPath()
              + (isVirtual(e)
                  ? ", in a group with a virtual dataset, which cannot be read"
                  : ", which is missing or damaged"));
    }
    if (node instanceof Group) {
      walk((Group) node, name, chain);
    } else if (node instanceof Dataset) {
      DataType type = ((Dataset) node).getDataType();
      if (type instanceof FixedPoint || type instanceof FloatingPoint) {
        datasets.put(name, (Dataset) node);
      }
    }
  }

  /** The library tells it only in words. */
  private static boolean isVirtual(Throwable failure) {
    return failure != null
        && (String.valueOf(failure.getMessage()).matches("(?is).*virtual storage.*")
            || isVirtual(failure.getCause()));
  }
}
