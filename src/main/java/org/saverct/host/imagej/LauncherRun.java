package org.saverct.host.imagej;

import ij.WindowManager;
import java.awt.GraphicsEnvironment;
import java.io.UncheckedIOException;
import java.util.LinkedList;
import java.util.Optional;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.command.Commands;
import org.saverct.command.Results;
import org.saverct.command.SaverCommand;
import org.scijava.Priority;
import org.scijava.console.AbstractConsoleArgument;
import org.scijava.console.ConsoleArgument;
import org.scijava.log.LogService;
import org.scijava.parse.Item;
import org.scijava.parse.ParseService;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.startup.StartupService;

/**
 * Takes over ImageJ2's {@code --run CLASS 'key=value,...'} for our commands. Its own prints no
 * result, and exits with 0 after any error.
 */
@Plugin(type = ConsoleArgument.class, priority = Priority.VERY_HIGH)
@SuppressWarnings("NonApiType") // SciJava's interface names LinkedList.
public final class LauncherRun extends AbstractConsoleArgument {
  @Parameter StartupService startup;
  @Parameter ParseService parser;

  /** SciJava makes it. */
  public LauncherRun() {
    super(2, "--run");
  }

  @Override
  public boolean supports(LinkedList<String> arguments) {
    return super.supports(arguments) && command(arguments.get(1)).isPresent();
  }

  @Override
  public void handle(LinkedList<String> arguments) {
    arguments.removeFirst();
    SaverCommand command = command(arguments.removeFirst()).get();
    String options = getParam(arguments) == null ? "" : arguments.removeFirst();
    startup.addOperation(
        () -> {
          int code = run(command, options);
          String byDefault = String.valueOf(GraphicsEnvironment.isHeadless());
          if (code != 0
              && Boolean.parseBoolean(System.getProperty(Outcomes.EXIT_PROPERTY, byDefault))) {
            System.exit(code);
          }
        });
  }

  private static Optional<SaverCommand> command(String name) {
    return Commands.all().stream()
        .filter(each -> each.getClass().getName().equals(name) || each.label().equals(name))
        .findFirst();
  }

  private int run(SaverCommand command, String options) {
    try {
      command.offer(WindowManager.getCurrentImage());
      if (!options.isEmpty()) {
        apply(options, command);
      }
      command.run();
    } catch (BadInputException | UncheckedIOException | OutOfMemoryError e) {
      System.err.println("SAVER: " + Names.oneLine(String.valueOf(e.getMessage())));
      return e instanceof BadInputException ? Outcomes.REFUSED : Outcomes.FAILED;
    } catch (RuntimeException defect) {
      context().service(LogService.class).error(defect);
      return Outcomes.FAILED;
    }
    Results results = command.results();
    results.lines().forEach(System.out::println);
    results.failures().forEach(failure -> System.err.println("SAVER: " + failure));
    return results.failures().isEmpty() ? 0 : Outcomes.REFUSED;
  }

  private void apply(String options, SaverCommand command) {
    String advice =
        " Write key=value pairs between commas, with text in quotes: phantom=\"cross\".";
    Iterable<Item> items;
    try {
      items = parser.parse(options);
    } catch (RuntimeException e) {
      throw new BadInputException("Cannot read " + Names.quoted(options) + "." + advice, e);
    }
    for (Item item : items) {
      if (item.name() == null) {
        throw new BadInputException("A value has no key." + advice);
      }
      command.set(
          item.name().equals("input") ? "image" : item.name(), String.valueOf(item.value()));
    }
  }
}
