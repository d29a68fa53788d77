package org.saverct.read.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.geometry.Geometry;
import org.saverct.read.common.FileAccess;
import org.saverct.scan.Measurements;
import org.saverct.scan.Noise;
import org.saverct.scan.Recording;

/**
 * A {@code rays.csv}, also as a spreadsheet saves it. Only angle, position and value are required.
 */
public final class RayTable {
  private static final List<String> REQUIRED = Arrays.asList("angle", "position", "value");
  private static final List<String> NAMES =
      Arrays.asList("policy", "trial", "slice", "round", "angle", "position", "value");
  private static final int HEADER_WITHIN_LINES = 100;
  private static final Pattern HEADER =
      Pattern.compile("(?im)^(?=.*\\bangle\\b)(?=.*\\bposition\\b)(?=.*\\bvalue\\b).*$");

  private final Map<List<Object>, Scan> scans = new LinkedHashMap<>();
  private List<String> columns = Collections.emptyList();

  private RayTable() {}

  /**
   * Whether a file is meant as a table of rays, even with a broken header, and not as a sinogram:
   * it names such columns, or has too few to be an image.
   */
  public static boolean recognizes(Path path) {
    if (!FileAccess.isText(path)) {
      return false;
    }
    List<List<String>> top =
        new TextTable(path)
            .lines.stream()
                .limit(HEADER_WITHIN_LINES)
                .map(TextTable.Line::cells)
                .collect(Collectors.toList());
    return top.stream().allMatch(cells -> cells.size() <= REQUIRED.size() + 1)
        || top.stream()
            .anyMatch(cells -> cells.stream().map(Names::key).filter(NAMES::contains).count() > 1);
  }

  /** Reads a file. */
  public static RayTable read(Path path) {
    return parse(TextFiles.read(path));
  }

  public static RayTable parse(String text) {
    Matcher header = HEADER.matcher(text);
    if (!header.find()) {
      throw new BadInputException(
          "The table has no header with the columns angle, position and value. Add one.");
    }
    char delimiter =
        Stream.of('\t', ';', '|')
            .filter(each -> header.group().indexOf(each) >= 0)
            .findFirst()
            .orElse(',');
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    int linesBefore = TextFiles.lines(text.substring(0, header.start())).length - 1;
    RayTable table = new RayTable();
    try (CSVParser parser = CSVParser.parse(text.substring(header.start()), format)) {
      for (CSVRecord record : parser) {
        table.add(record, "line " + (linesBefore + record.getRecordNumber()));
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "The table is not valid CSV (" + Names.quoted(e.getMessage()) + "). Check its quotes.",
          e);
    }
    if (table.scans.isEmpty()) {
      throw new BadInputException("The table holds no rays. Check that it is the right file.");
    }
    return table;
  }

  /** Its scans, in order of first appearance. */
  public List<Scan> scans() {
    return new ArrayList<>(scans.values());
  }

  /** The distinct angles, ascending. */
  public double[] angles() {
    return rays().mapToDouble(ray -> ray.angle).distinct().sorted().toArray();
  }

  /** One more than the largest position. */
  public int positions() {
    return rays().mapToInt(ray -> ray.position).max().orElse(0) + 1;
  }

  private Stream<Ray> rays() {
    return scans.values().stream().flatMap(scan -> scan.rays.stream());
  }

  private void add(CSVRecord record, String line) {
    if (columns.isEmpty()) {
      columns =
          record.stream()
              .map(name -> Names.key(name.replace('\u00a0', ' ')))
              .collect(Collectors.toList());
      if (REQUIRED.stream().anyMatch(name -> Collections.frequency(columns, name) != 1)) {
        throw new BadInputException(
            "The header must name angle, position and value once each, between commas, semicolons"
                + " or tabs.");
      }
    } else if (record.stream().anyMatch(cell -> !cell.trim().isEmpty())) {
      if (record.stream().skip(columns.size()).anyMatch(cell -> !cell.trim().isEmpty())) {
        throw new BadInputException(
            "On "
                + line
                + " the table has more cells than columns. With decimal commas, separate cells by"
                + " semicolons.");
      }
      Scan named =
          new Scan(
              cell(record, "policy", ""),
              whole(record, "trial", line, 1),
              whole(record, "slice", line, 1));
      Scan scan =
          scans.computeIfAbsent(
              Arrays.asList(
                  Names.key(Normalizer.normalize(named.policy, Normalizer.Form.NFKC)),
                  named.trial,
                  named.slice),
              absent -> named);
      scan.rays.add(
          new Ray(
              whole(record, "round", line, 0),
              number(record, "angle", line),
              whole(record, "position", line, 0),
              number(record, "value", line),
              columns.contains("exposure")
                  ? Numbers.within(
                      "The exposure on " + line, number(record, "exposure", line), 1e-9, 1e9)
                  : 1));
    }
  }

  private String cell(CSVRecord record, String column, String absent) {
    int index = columns.indexOf(column);
    return index < 0
        ? absent
        : index < record.size() ? record.get(index).replace('\u00a0', ' ').trim() : "";
  }

  private double number(CSVRecord record, String column, String line) {
    return TextFiles.cell("The " + column + " on " + line, cell(record, column, ""));
  }

  private int whole(CSVRecord record, String column, String line, int absent) {
    return Numbers.count(
        "The " + column + " on " + line,
        cell(record, column, String.valueOf(absent)),
        0,
        Integer.MAX_VALUE - 1);
  }

  /** The rays of one policy in one trial on one slice. */
  public static final class Scan {
    /** A spreadsheet may have rounded angles to the two decimals that it showed. */
    private static final double ANGLE_TOLERANCE = 0.0051;

    private final String policy;
    private final int trial;
    private final int slice;
    private final List<Ray> rays = new ArrayList<>();

    private Scan(String policy, int trial, int slice) {
      this.policy = policy;
      this.trial = trial;
      this.slice = slice;
    }

    /** Empty if the table names none. */
    public String policy() {
      return policy;
    }

    /** From 1. */
    public int trial() {
      return trial;
    }

    /** From 1. */
    public int slice() {
      return slice;
    }

    /** How many rays it has. */
    public int count() {
      return rays.size();
    }

    /** Its rays by round. Refuses one that the geometry lacks, or that is listed twice. */
    public Measurements measurements(Geometry geometry, Noise noise) {
      Recording recording = new Recording(geometry, noise);
      Map<Double, int[]> viewsAt = new HashMap<>();
      rays.sort(Comparator.comparingInt(ray -> ray.round));
      for (Ray ray : rays) {
        int[] views = viewsAt.computeIfAbsent(ray.angle, angle -> nearestViews(geometry, angle));
        if (views.length == 0 || ray.position >= geometry.positions()) {
          throw new BadInputException(
              ray
                  + " is not one that the settings describe. Use the settings.txt of the run that"
                  + " wrote the table.");
        }
        // A measured sinogram may hold the same angle more than once.
        int open =
            Arrays.stream(views)
                .map(view -> geometry.ray(view, ray.position))
                .filter(recording.measurements()::isOpen)
                .findFirst()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            ray + " is listed twice in one scan. Delete or average the repeats."));
        recording.add(open, ray.value, ray.exposure);
      }
      return recording.measurements();
    }

    private static int[] nearestViews(Geometry geometry, double angle) {
      IntToDoubleFunction apart = view -> Math.abs(geometry.degrees(view) - angle);
      double least = IntStream.range(0, geometry.views()).mapToDouble(apart).min().orElse(0);
      return IntStream.range(0, geometry.views())
          .filter(view -> apart.applyAsDouble(view) <= Math.min(least, ANGLE_TOLERANCE))
          .toArray();
    }
  }

  private static final class Ray {
    final int round;
    final double angle;
    final int position;
    final double value;
    final double exposure;

    Ray(int round, double angle, int position, double value, double exposure) {
      this.exposure = exposure;
      this.round = round;
      this.angle = angle;
      this.position = position;
      this.value = value;
    }

    @Override
    public String toString() {
      return "The ray at angle " + Numbers.text(angle) + ", position " + position;
    }
  }
}
