package org.saverct.read.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saverct.base.BadInputException;
import org.saverct.preprocess.ListedAngles;
import org.saverct.preprocess.ListedAngles.Unit;
import org.saverct.read.text.TextTable.Line;

/** Reads a list of angles, and their unit if the file states it. */
public final class AngleFiles {
  private static final String DEGREES = "deg(ree)?s?|°";
  private static final String RADIANS = "rad(ian)?s?";
  private static final String UNIT = "(in )?[(]?(" + DEGREES + "|" + RADIANS + ")[)]?";
  private static final String ANGLE = "angles?|thetas?|θ";
  private static final Pattern UNIT_SUFFIX = Pattern.compile("(?i)(?<=[0-9.]) *" + UNIT + "$");

  /** From the surest name of a column of angles to the least sure. */
  private static final List<Pattern> NAMES =
      Arrays.asList(
          Pattern.compile("(?iu)^(" + ANGLE + ")([ _/,]*" + UNIT + ")?$"),
          word(ANGLE),
          word("phi|omega|rot(ation)?|tilt|" + DEGREES + "|" + RADIANS));

  private AngleFiles() {}

  /** One column or one row under any titles, or a table's column of angles. */
  public static ListedAngles read(Path path) {
    TextTable table = new TextTable(path);
    int start =
        IntStream.range(0, table.lines.size())
            .filter(line -> holdsData(table.lines, line))
            .findFirst()
            .orElseThrow(table::noNumbers);
    List<Line> titles = table.lines.subList(0, start);
    List<Line> rows =
        table.lines.stream()
            .skip(start)
            .filter(line -> !line.isComment() && !filled(line).isEmpty())
            .collect(Collectors.toList());
    if (table.mayBeDecimalColumn() && hasDecimalCommas(titles, rows)) {
      table.readCommasAsDecimal();
    }
    rows.get(rows.size() - 1).requireNoTotal();
    int width = rows.get(0).cells().size();
    for (int title = titles.size() - 1; title >= 0 && width > 1; title--) {
      List<String> names = names(titles.get(title));
      OptionalInt column = angleColumn(names);
      if (column.isPresent() && (rows.size() > 1 || names.size() == width)) {
        return column(rows, names, column.getAsInt(), titles.subList(title + 1, start), titles);
      }
    }
    if (rows.size() > 1 && rows.stream().anyMatch(row -> filled(row).size() > 1)) {
      throw new BadInputException(
          path + " has several columns. Keep only the angles, or head their column with angle.");
    } else if (start > 0 && titles.get(start - 1).text.trim().equalsIgnoreCase("index")) {
      throw new BadInputException(path + " holds an index, but no angles. Add their column.");
    }
    return new ListedAngles(
        rows.stream()
            .flatMapToDouble(row -> filled(row).stream().mapToDouble(cell -> angle(row, cell)))
            .toArray(),
        unit(rows.get(0).text, titles));
  }

  private static ListedAngles column(
      List<Line> rows, List<String> names, int column, List<Line> underHeader, List<Line> titles) {
    for (Line row : rows) {
      if (row.cells().size() <= column || filled(row).size() > names.size()) {
        throw new BadInputException(
            String.format(
                "%s does not have the header's %s columns. With decimal commas, separate cells by semicolons.",
                row, names.size()));
      }
    }
    String stated =
        underHeader.stream()
                .map(line -> names(line).stream().skip(column).findFirst().orElse(""))
                .collect(Collectors.joining(" "))
            + " "
            + names.get(column)
            + " "
            + rows.get(0).cells().get(column);
    // The unit in another column's name is not ours.
    List<Line> above = titles.subList(0, titles.size() - underHeader.size() - 1);
    return new ListedAngles(
        rows.stream().mapToDouble(row -> angle(row, row.cells().get(column))).toArray(),
        unit(stated, above));
  }

  /** Begins with a number, or has numbers just where the last line has; a title may hold some. */
  private static boolean holdsData(List<Line> lines, int index) {
    Line line = lines.get(index);
    List<String> cells = filled(line);
    if (line.isComment() || isUnnamedSeries(line) || cells.isEmpty()) {
      return false;
    }
    List<Boolean> numbers = numbersIn(line);
    return cells.stream().noneMatch(cell -> TextTable.isWord(bare(cell)))
        || (numbers.get(0) && hasSeparator(line))
        || (numbers.contains(true) && numbers.equals(numbersIn(lines.get(lines.size() - 1))));
  }

  private static List<Boolean> numbersIn(Line line) {
    return filled(line).stream()
        .map(cell -> TextTable.isNumber(bare(cell)))
        .collect(Collectors.toList());
  }

  /** The header that pandas writes over an index and one column without a name. */
  private static boolean isUnnamedSeries(Line line) {
    return line.text.trim().equals(",0");
  }

  private static boolean hasSeparator(Line line) {
    return line.text.chars().anyMatch(each -> ",;\t|".indexOf(each) >= 0);
  }

  /** Whether lines such as 1,5 hold one number rather than two. Refuses where nothing tells. */
  private static boolean hasDecimalCommas(List<Line> titles, List<Line> rows) {
    if (rows.stream().anyMatch(row -> row.cells().size() == 1)) {
      return true;
    }
    Line last = titles.isEmpty() ? rows.get(0) : titles.get(titles.size() - 1);
    List<String> names = names(last);
    OptionalInt column = titles.isEmpty() ? OptionalInt.empty() : angleColumn(names);
    boolean twoNames =
        names.size() == 2 && column.isPresent() && !names.get(1).matches("(?i)" + UNIT);
    // A comma before a space may be prose, as in "Angle, first scan".
    if (twoNames && (column.getAsInt() == 1 || !last.text.contains(", "))) {
      return false;
    }
    double first = rows.get(0).value(rows.get(0).cells().get(0));
    boolean numbered =
        IntStream.range(0, rows.size())
                .allMatch(i -> rows.get(i).value(rows.get(i).cells().get(0)) == first + i)
            && rows.stream().map(row -> row.cells().get(1)).distinct().count() > 1;
    if (twoNames || numbered) {
      throw new BadInputException(
          rows.get(0)
              + " may hold two columns or one decimal comma. Write the angles with a"
              + " decimal point, and head their column with angle.");
    }
    return true;
  }

  /** Between spaces, a unit in brackets is part of the name before it. */
  private static List<String> names(Line header) {
    if (isUnnamedSeries(header)) {
      return Arrays.asList("index", "angle");
    }
    List<String> names = header.cells();
    if (hasSeparator(header)) {
      return names;
    }
    return Arrays.asList(String.join(" ", names).split("(?i)(?<! in) (?!" + UNIT + "( |$))", -1));
  }

  private static OptionalInt angleColumn(List<String> names) {
    for (Pattern name : NAMES) {
      int[] found =
          IntStream.range(0, names.size()).filter(i -> name.matcher(names.get(i)).find()).toArray();
      // The same angles may be given in both units.
      boolean bothUnits =
          found.length == 2 && unit(names.get(found[0])) != unit(names.get(found[1]));
      if (found.length > 0) {
        return names.size() > 1 && (found.length == 1 || bothUnits)
            ? OptionalInt.of(found[0])
            : OptionalInt.empty();
      }
    }
    return OptionalInt.empty();
  }

  /** What the text states, or else the nearest title that states any. */
  private static Unit unit(String text, List<Line> titles) {
    Unit unit = unit(text);
    for (int title = titles.size() - 1; title >= 0 && unit == Unit.UNSTATED; title--) {
      // A title such as "180 degree scan" tells of the span.
      unit = unit(titles.get(title).text.replaceAll("(?i)[0-9][ -]*" + UNIT, ""));
    }
    return unit;
  }

  private static Unit unit(String text) {
    boolean degrees = text.contains("°") || word(DEGREES).matcher(text).find();
    boolean radians = word(RADIANS).matcher(text).find();
    return degrees == radians ? Unit.UNSTATED : degrees ? Unit.DEGREES : Unit.RADIANS;
  }

  private static double angle(Line row, String cell) {
    return TextFiles.cell(row.toString(), bare(cell));
  }

  private static String bare(String cell) {
    return UNIT_SUFFIX.matcher(cell).replaceFirst("");
  }

  private static List<String> filled(Line line) {
    return line.cells().stream()
        .filter(cell -> !cell.isEmpty() && !cell.matches("(?i)" + UNIT))
        .collect(Collectors.toList());
  }

  private static Pattern word(String words) {
    return Pattern.compile("(?iu)(?<![a-z])(" + words + ")(?![a-z])");
  }
}
