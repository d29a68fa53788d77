package org.saverct.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.geometry.Geometry;
import org.saverct.geometry.ParallelBeam;
import org.saverct.phantom.BuiltIn;

/** What {@code auto} means: the paper's settings at its size, scaled to others. */
final class Defaults {
  static final int PHANTOM_SIZE = 32;

  /** The largest at which the paper's eight policies and exact solver answer within seconds. */
  static final int IMAGE_SIZE = 64;

  private static final int PAPER_RAYS = 500;
  private static final double PAPER_STEP = 3;

  private Defaults() {}

  /** Reads a command's step and subrays, and stores the step that was taken. */
  static Geometry geometry(SaverCommand command, int size, String step, long subrays) {
    double degrees =
        SaverCommand.numberOr(SaverCommand.AUTO, "step", step)
            .orElse(PAPER_STEP * PHANTOM_SIZE / size);
    return ParallelBeam.evenlySpaced(
        size,
        command.resolve("step", degrees),
        (int) Numbers.within("subrays", (double) subrays, 1, 64));
  }

  /** As many rays per pixel as in the paper, but at most half of those that exist. */
  static int rays(Geometry geometry) {
    long scaled = (long) PAPER_RAYS * geometry.grid().pixels() / (PHANTOM_SIZE * PHANTOM_SIZE);
    return (int) (scaled <= geometry.rays() ? scaled : geometry.rays() / 2);
  }

  static List<String> phantoms() {
    return Arrays.stream(BuiltIn.values()).map(Names::key).collect(Collectors.toList());
  }

  /** The built-in phantoms, after an entry for using an image instead. */
  static Menu phantomOrImage() {
    List<String> names = new ArrayList<>(phantoms());
    names.add(0, "");
    return Menu.oneOf(names);
  }
}
