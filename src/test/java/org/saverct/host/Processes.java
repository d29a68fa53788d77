package org.saverct.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the packaged product as users do. */
final class Processes {
  static final String JAVA = Paths.get(System.getProperty("java.home"), "bin", "java").toString();
  static final Path JAR = Paths.get("target/saver-all.jar").toAbsolutePath();

  record Outcome(int exitCode, String text) {
    Outcome succeeded() {
      assertEquals(0, exitCode, text);
      return this;
    }
  }

  private Processes() {}

  static ProcessBuilder saver(Object... arguments) {
    return command(Stream.concat(Stream.of(JAVA, "-jar", JAR), Stream.of(arguments)).toArray());
  }

  static ProcessBuilder command(Object... words) {
    return new ProcessBuilder(
            Stream.of(words).map(Object::toString).collect(Collectors.toCollection(ArrayList::new)))
        .redirectErrorStream(true);
  }

  /** The same with a display, or else the test is skipped. */
  static ProcessBuilder onDisplay(ProcessBuilder builder) {
    if (isInstalled("xvfb-run")) {
      builder
          .command()
          .addAll(
              0, List.of("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1366x768x24"));
    } else {
      assumeTrue(
          System.getenv("DISPLAY") != null || !System.getProperty("os.name").equals("Linux"),
          "There is neither a display nor xvfb-run.");
    }
    return builder;
  }

  static boolean isInstalled(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Paths.get(folder, program)));
  }

  static Outcome run(ProcessBuilder builder) throws IOException, InterruptedException {
    Path log = Files.createTempFile("saver", ".log");
    Process process = builder.redirectOutput(log.toFile()).start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), "Hung: " + builder.command());
      return new Outcome(process.exitValue(), Files.readString(log));
    } finally {
      kill(process);
      Files.delete(log);
    }
  }

  /** Starts a process, and sends it and its children SIGKILL once a file is past a size. */
  static void killWhenLarger(ProcessBuilder builder, Path file, long bytes)
      throws IOException, InterruptedException {
    Process process = builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    while (process.isAlive() && file.toFile().length() <= bytes) {
      Thread.sleep(5);
    }
    assertTrue(process.isAlive(), "It ended before it could be killed.");
    kill(process);
  }

  private static void kill(Process process) throws InterruptedException {
    List<ProcessHandle> children = process.descendants().toList();
    children.forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().waitFor();
  }
}
