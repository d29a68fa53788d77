package org.saverct.read.common;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** An entry in a list of file formats: how to tell one, and its reader. */
public final class Format<R> {
  private final Predicate<Path> test;
  private final R reader;

  public Format(Predicate<Path> test, R reader) {
    this.test = test;
    this.reader = reader;
  }

  /** The reader of the first format that takes the path. */
  public static <R> Optional<R> of(Path path, List<Format<R>> formats) {
    return formats.stream()
        .filter(each -> each.test.test(path))
        .findFirst()
        .map(each -> each.reader);
  }
}
