package org.saverct.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.saverct.base.BadInputException;

/** Reads a list of angles. */
public final class AngleFiles {
  private static final Pattern NAME =
      Pattern.compile("(?i)[\"\\s]*(angles?|theta)([ _]*[(\\[]?(deg|rad|°)[a-z]*[)\\]]?)?[\"\\s]*");

  /** Spares the comma of a quoted decimal. */
  private static final String OUTSIDE_QUOTES = "(?![0-9]+\"(,|$))";

  private AngleFiles() {}

  /**
   * The numbers of a file that holds one column or one row under any titles, or a table's column of
   * angles.
   */
  public static double[] read(Path path) {
    List<double[]> rows = TextFiles.numbers(angleColumn(TextFiles.read(path)), path);
    double[] angles = rows.stream().flatMapToDouble(Arrays::stream).toArray();
    if ((rows.size() > 1 && angles.length > rows.size())
        || Arrays.stream(angles).anyMatch(Double::isNaN)) {
      throw new BadInputException(
          path
              + " has several columns, or NaN. Keep only the angles, or head"
              + " their column with angle.");
    }
    return angles;
  }

  /** Only that column if a header names one, and otherwise all. Lines keep their numbers. */
  private static String angleColumn(String text) {
    String[] lines = TextFiles.lines(text);
    for (int header = 0; header < lines.length; header++) {
      // A comma before a space is prose, as in "Angle, first scan".
      String separator =
          lines[header].contains("\t") ? "\t" : lines[header].contains(";") ? ";" : ",(?! )";
      String[] names = lines[header].split(separator, -1);
      int[] named =
          IntStream.range(0, names.length).filter(i -> NAME.matcher(names[i]).matches()).toArray();
      if (names.length > 1 && named.length == 1) {
        return column(lines, header, separator.substring(0, 1), named[0]);
      }
    }
    return text;
  }

  private static String column(String[] lines, int header, String separator, int index) {
    StringBuilder column = new StringBuilder();
    for (int i = 0; i < lines.length; i++) {
      String[] cells = lines[i].split(separator + OUTSIDE_QUOTES, -1);
      column.append(i > header && index < cells.length ? cells[index] : "").append('\n');
    }
    return column.toString();
  }
}
