package org.saverct.read.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.policy.even.Plan;
import org.saverct.preprocess.ListedAngles;
import org.saverct.read.text.TextTable.Line;

/** Reads a {@code plan.csv}, also as a spreadsheet saves it. Only the angles are required. */
public final class PlanFiles {
  private PlanFiles() {}

  /**
   * The views by their order, if the file states one. Angles are degrees unless it says radians.
   */
  public static Plan read(Path path) {
    ListedAngles listed = AngleFiles.read(path);
    double[] angles = listed.values();
    List<Line> lines = new TextTable(path).lines;
    double[] order = column(lines, "order", angles.length, row -> row);
    double[] exposures = column(lines, "exposure", angles.length, row -> 1);
    int[] rows = Numbers.ranked(angles.length, row -> order[row]);
    return new Plan(
        Arrays.stream(rows)
            .mapToDouble(
                row ->
                    listed.unit() == ListedAngles.Unit.RADIANS
                        ? Math.toDegrees(angles[row])
                        : angles[row])
            .toArray(),
        Arrays.stream(rows)
            .mapToDouble(
                row ->
                    Numbers.within(
                        "An exposure in " + path.getFileName(), exposures[row], 1e-4, 1e4))
            .toArray());
  }

  private static double[] column(
      List<Line> lines, String name, int count, IntToDoubleFunction otherwise) {
    for (int header = 0; header < lines.size(); header++) {
      List<String> names =
          lines.get(header).cells().stream().map(Names::key).collect(Collectors.toList());
      int column =
          IntStream.range(0, names.size())
              .filter(i -> names.get(i).matches(name + "s?(\\W.*)?"))
              .findFirst()
              .orElse(-1);
      if (column >= 0 && names.size() > 1) {
        double[] values =
            lines.stream()
                .skip(header + 1L)
                .filter(
                    line ->
                        !line.isComment() && line.cells().stream().anyMatch(TextTable::isNumber))
                .mapToDouble(
                    line ->
                        TextFiles.cell(
                            line.toString(),
                            column < line.cells().size() ? line.cells().get(column) : ""))
                .toArray();
        if (values.length != count) {
          throw new BadInputException(
              String.format(
                  "The plan has %s angles, but %s values of %s. Give one in each row.",
                  count, values.length, name));
        }
        return values;
      }
    }
    return IntStream.range(0, count).mapToDouble(otherwise).toArray();
  }
}
