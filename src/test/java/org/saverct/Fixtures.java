package org.saverct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.saverct.base.BadInputException;
import org.saverct.base.Catalog;
import org.saverct.base.Progress;
import org.saverct.base.Workers;
import org.saverct.command.Commands;
import org.saverct.command.SaverCommand;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.Grid;
import org.saverct.geometry.Projector;
import org.saverct.policy.Chooser;
import org.saverct.policy.LiveScan;
import org.saverct.policy.Oracle;
import org.saverct.policy.Policy;
import org.saverct.policy.ScanPlan;
import org.saverct.read.ImageFiles;
import org.saverct.scan.Measurements;
import org.saverct.scan.Noise;
import org.saverct.scan.Sinogram;

/** Small scans for tests. */
public final class Fixtures {
  private Fixtures() {}

  public static double[] randomImage(Grid grid, long seed) {
    Random random = new Random(seed);
    double[] image = new double[grid.pixels()];
    for (int pixel : grid.fieldOfView()) {
      image[pixel] = random.nextDouble();
    }
    return image;
  }

  public static Sinogram sinogram(Geometry geometry, double[] image) {
    return new Sinogram(geometry, new Projector(geometry, Workers.serial()).sinogram(image));
  }

  public static Policy policy(String key) {
    return new Catalog<>("policy", Policy.class).create(key);
  }

  /** Scans to the end of the budget; the noise is declared, but not added. */
  public static Measurements scan(String key, ScanPlan plan, Sinogram sinogram, Noise noise) {
    Policy policy = policy(key);
    Chooser chooser =
        policy instanceof Oracle oracle
            ? oracle.start(plan, sinogram.varianceByView())
            : policy.start(plan);
    LiveScan scan = new LiveScan(chooser, plan, noise, sinogram.missing());
    while (scan.remaining() > 0) {
      for (int ray : scan.ask()) {
        scan.tell(ray, sinogram.value(ray));
      }
    }
    return scan.measurements();
  }

  /** Runs a command with options given as key, value, key, value. */
  public static SaverCommand run(String name, Object... options) {
    SaverCommand command = command(name, options);
    command.run();
    return command;
  }

  public static SaverCommand command(String name, Object... options) {
    SaverCommand command = Commands.create(name);
    for (int i = 0; i < options.length; i += 2) {
      command.set(options[i].toString(), options[i + 1].toString());
    }
    return command;
  }

  /** Presses Esc once the job has passed this share. */
  public static Progress stoppingAt(double share) {
    AtomicBoolean stop = new AtomicBoolean();
    return new Progress() {
      @Override
      public void advanced(double fraction) {
        stop.set(fraction > share);
      }

      @Override
      public boolean cancelled() {
        return stop.get();
      }
    };
  }

  public static void assertRefused(String cause, String name, Object... options) {
    String message = assertThrows(BadInputException.class, () -> run(name, options)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  public static List<CSVRecord> table(Path file) throws IOException {
    var format = CSVFormat.RFC4180.builder().setHeader().get();
    try (var parser = CSVParser.parse(Files.readString(file), format)) {
      return parser.getRecords();
    }
  }

  /** A plane of a TIFF file, counted from 1. */
  public static float[] plane(Path file, int plane) {
    return (float[]) ImageFiles.open(file).getStack().getPixels(plane);
  }

  public static void sameFiles(Path one, Path other, String... names) throws IOException {
    for (String name : names) {
      assertEquals(-1, Files.mismatch(one.resolve(name), other.resolve(name)), name);
    }
  }

  public static void copyTree(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }
}
