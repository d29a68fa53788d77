package org.saverct.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.base.Recent;
import org.saverct.phantom.BuiltIn;
import org.saverct.phantom.Fit;
import org.saverct.phantom.Phantom;
import org.saverct.phantom.Region;
import org.saverct.phantom.Slice;
import org.saverct.phantom.Values;

/**
 * One thing to turn into a phantom: a built-in, or a plane of an image that is read when needed.
 */
final class Source {
  final String name;
  final int slice;
  final String title;
  private final IntFunction<Phantom> atSize;
  private final IntSupplier fullSize;

  private Source(
      String name, int slice, String title, IntFunction<Phantom> atSize, IntSupplier fullSize) {
    this.name = name;
    this.slice = slice;
    this.title = title;
    this.atSize = atSize;
    this.fullSize = fullSize;
  }

  /** The region is in pixels of the grid, and is needed at that size only. */
  static Source of(BuiltIn builtIn, Optional<Region> region, int gridSize) {
    Recent<Phantom> made = new Recent<>(2);
    IntFunction<Phantom> atSize =
        size ->
            made.get(
                size,
                () ->
                    region.isPresent() && size == gridSize
                        ? builtIn.at(size).withRegion(region.get())
                        : builtIn.at(size));
    return new Source(Names.key(builtIn), 1, builtIn.label(), atSize, () -> Defaults.PHANTOM_SIZE);
  }

  static Source of(
      String name,
      int slice,
      boolean inStack,
      Supplier<Slice> plane,
      Fit fit,
      Values values,
      boolean invert) {
    return new Source(
        name,
        slice,
        inStack ? name + ", slice " + slice : name,
        size -> plane.get().fitted(size, fit, values, invert),
        () -> plane.get().fullSize(fit, values, invert));
  }

  /** A file that could not be opened; it keeps its place, so that it is listed with its cause. */
  static Source refused(String name, BadInputException cause) {
    return of(
        name,
        1,
        false,
        () -> {
          throw cause;
        },
        Fit.AUTO,
        Values.AUTO,
        false);
  }

  Phantom at(int size) {
    return atSize.apply(size);
  }

  int fullSize() {
    return fullSize.getAsInt();
  }

  /** The largest full size among the sources that can be read, but no more than {@code enough}. */
  static int fullSize(List<Source> sources, int enough) {
    List<BadInputException> refusals = new ArrayList<>();
    int largest = 0;
    for (int i = 0; i < sources.size() && largest < enough; i++) {
      try {
        largest = Math.max(largest, sources.get(i).fullSize());
      } catch (BadInputException e) {
        refusals.add(e);
      }
    }
    if (largest == 0) {
      throw refusals.get(0);
    }
    return Math.min(largest, enough);
  }
}
