package org.saverct.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Exchanges a folder's old results for new ones, all or none. The old ones step aside before any
 * new one moves in, so the two never mix, and they return if a move fails or the process is killed.
 */
final class FileSwap {
  private static final String ASIDE = ".saver-aside";
  private static final String DISCARDED = ".saver-discarded";

  /** Lies among the old files while new ones are moving in, and lists those. */
  private static final String ARRIVING = ".arriving";

  private FileSwap() {}

  static void swap(
      Path folder, Set<String> leaving, Map<String, StagedFile> arriving, StagedFile manifest)
      throws IOException {
    Path aside = Files.createDirectory(folder.resolve(ASIDE));
    try {
      for (String name : leaving) {
        move(folder.resolve(name), aside.resolve(name));
      }
      if (Files.exists(folder.resolve(Manifest.FILE))) {
        move(folder.resolve(Manifest.FILE), aside.resolve(Manifest.FILE));
      }
      Files.write(aside.resolve(ARRIVING), arriving.keySet());
      manifest.publish();
      for (StagedFile file : arriving.values()) {
        file.publish();
      }
      Files.move(aside, folder.resolve(DISCARDED), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      settle(folder);
    }
  }

  /** Undoes a swap that did not end, and clears up after one that did. */
  static void settle(Path folder) throws IOException {
    Path aside = folder.resolve(ASIDE);
    if (Files.exists(aside.resolve(ARRIVING))) {
      Manifest arrived = new Manifest(folder);
      for (String name : Files.readAllLines(aside.resolve(ARRIVING))) {
        if (arrived.lists(name) && arrived.owns(name)) {
          Files.delete(folder.resolve(name));
        }
      }
      Files.deleteIfExists(folder.resolve(Manifest.FILE));
      Files.delete(aside.resolve(ARRIVING));
    }
    for (Path old : deepestFirst(aside)) {
      if (Files.isDirectory(old)) {
        Files.delete(old);
      } else {
        move(old, folder.resolve(aside.relativize(old)));
      }
    }
    deleteTree(folder.resolve(DISCARDED));
  }

  /** For our own hidden folders. Links are not followed. */
  static void deleteTree(Path root) {
    for (Path file : ResultFolder.attempt(root, () -> deepestFirst(root))) {
      ResultFolder.attempt(root, () -> Files.deleteIfExists(file));
    }
  }

  /** Fails rather than replace a file. */
  private static void move(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    Files.move(from, to);
  }

  private static List<Path> deepestFirst(Path root) throws IOException {
    try (Stream<Path> files =
        Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS) ? Files.walk(root) : Stream.empty()) {
      return files.sorted(Comparator.reverseOrder()).collect(Collectors.toList());
    }
  }
}
