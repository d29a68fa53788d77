package org.saverct.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.saverct.base.BadInputException;

/** Reads a list of angles. */
public final class AngleFiles {
  private AngleFiles() {}

  /** The numbers of a file that holds one column or one row, under any titles. */
  public static double[] read(Path path) {
    List<double[]> rows = TextFiles.numbers(TextFiles.read(path), path);
    double[] angles = rows.stream().flatMapToDouble(Arrays::stream).toArray();
    if ((rows.size() > 1 && angles.length > rows.size())
        || Arrays.stream(angles).anyMatch(Double::isNaN)) {
      throw new BadInputException(
          path + " has several columns, or NaN. Keep only the angles, one per line.");
    }
    return angles;
  }
}
