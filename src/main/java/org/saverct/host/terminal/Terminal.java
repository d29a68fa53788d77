package org.saverct.host.terminal;

import java.io.File;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.command.Commands;
import org.saverct.command.ReconstructCommand;
import org.saverct.command.Results;
import org.saverct.command.SaverCommand;
import org.saverct.command.SteerCommand;
import org.saverct.command.StudyCommand;
import org.saverct.store.Settings;

/** Runs one command line, and turns its outcome into text and an exit code. */
public final class Terminal {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int REFUSED = 2;

  private final PrintStream out;
  private final PrintStream err;

  public Terminal(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  public int run(String... arguments) {
    try {
      return dispatch(Arrays.asList(arguments));
    } catch (BadInputException e) {
      err.println("saver: " + e.getMessage());
      return REFUSED;
    } catch (UncheckedIOException | CancellationException e) {
      err.println("saver: " + Names.oneLine(e.getMessage()));
      return FAILED;
    } catch (OutOfMemoryError e) {
      err.println(
          "saver: Java ran out of memory. Lower size or threads, or give it more with"
              + " JAVA_OPTS=-Xmx.");
      return FAILED;
    }
  }

  private int dispatch(List<String> arguments) {
    if (arguments.isEmpty()) {
      err.println(Flags.overview());
      return REFUSED;
    }
    loadPlugins();
    List<String> rest = arguments.subList(1, arguments.size());
    switch (Names.key(arguments.get(0))) {
      case "help":
      case "--help":
      case "-h":
        out.println(
            rest.isEmpty() ? Flags.overview() : new Flags(Commands.create(rest.get(0))).help());
        return DONE;
      case "--version":
        out.println("SAVER " + Settings.version());
        return DONE;
      case "imagej":
        return Installer.launchImageJ(rest);
      case "install":
        if (rest.size() != 1 || rest.get(0).startsWith("-")) {
          throw new BadInputException("install takes one argument: the folder of Fiji or ImageJ.");
        }
        Installer.install(Paths.get(rest.get(0))).forEach(out::println);
        return DONE;
      default:
        List<String> names = new ArrayList<>(Arrays.asList("imagej", "install"));
        Commands.headings().forEach(command -> names.add(command.name()));
        return execute(Commands.create(Names.choice("command", arguments.get(0), names)), rest);
    }
  }

  private int execute(SaverCommand command, List<String> arguments) {
    Flags flags = new Flags(command);
    if (!flags.apply(arguments)) {
      out.println(flags.help());
      return DONE;
    }
    if (command instanceof SteerCommand) {
      ((SteerCommand) command).connect(System.in, out).run();
      return DONE;
    }
    boolean sharesFolder =
        (command instanceof StudyCommand || command instanceof ReconstructCommand)
            && (command.option("shard").isGiven() || command.option("slurm").isGiven());
    if (command.option("output").text().isEmpty() && !sharesFolder) {
      command.set("output", unusedFolder("saver-" + command.name()));
    }
    try (TerminalProgress progress = new TerminalProgress(err, TerminalProgress.hasTerminal())) {
      command.reportTo(progress).run();
    }
    Results results = command.results();
    results.lines().forEach(out::println);
    results.failures().forEach(failure -> err.println("saver: " + failure));
    return results.failures().isEmpty() ? DONE : REFUSED;
  }

  private static String unusedFolder(String stem) {
    String name = stem;
    for (int number = 2; Files.exists(Paths.get(name)); number++) {
      name = stem + "-" + number;
    }
    return name;
  }

  /** Lets the catalogs see the jars that {@code SAVER_PLUGINS} lists. */
  private static void loadPlugins() {
    List<URL> jars = new ArrayList<>();
    for (String entry :
        System.getenv().getOrDefault("SAVER_PLUGINS", "").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        jars.add(jar(entry));
      }
    }
    if (!jars.isEmpty()) {
      Thread.currentThread()
          .setContextClassLoader(
              new URLClassLoader(jars.toArray(new URL[0]), Terminal.class.getClassLoader()));
    }
  }

  private static URL jar(String entry) {
    File file = new File(entry);
    if (!file.exists()) {
      throw new BadInputException(
          "SAVER_PLUGINS names " + entry + ", which does not exist. List the plugins' jar files.");
    }
    try {
      return file.toURI().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalStateException(e);
    }
  }
}
