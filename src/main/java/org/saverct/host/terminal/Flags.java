package org.saverct.host.terminal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.command.Commands;
import org.saverct.command.HelpText;
import org.saverct.command.Option;
import org.saverct.command.SaverCommand;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's options as command-line flags. */
final class Flags {
  private final SaverCommand command;

  Flags(SaverCommand command) {
    this.command = command;
  }

  static String overview() {
    StringBuilder text = new StringBuilder("Usage: saver COMMAND [--KEY VALUE]...\n\n");
    String row = "  %-12s %s\n";
    Commands.headings()
        .forEach(
            each -> text.append(String.format(Locale.ROOT, row, each.name(), each.description())));
    text.append(String.format(Locale.ROOT, row, "imagej", "Open ImageJ with the plugin."));
    text.append(
        String.format(Locale.ROOT, row, "install", "Put the plugin into a Fiji or ImageJ folder."));
    return text
        + "\nTry: saver simulate --phantom shepp-logan\nA command's options: saver COMMAND --help";
  }

  /** Sets the options; false if the user asked for help instead. */
  boolean apply(List<String> arguments) {
    try {
      CommandLine.ParseResult parsed = parser(false).parseArgs(withListsJoined(arguments));
      parsed.matchedOptions().stream()
          .filter(flag -> !flag.usageHelp())
          .forEach(flag -> command.set(flag.longestName().substring(2), flag.<String>getValue()));
      return !parsed.isUsageHelpRequested();
    } catch (CommandLine.UnmatchedArgumentException e) {
      String word = e.getUnmatched().get(0);
      if (word.startsWith("-")) {
        command.option(word.replaceFirst("^-+", "").replaceFirst("(?s)=.*", ""));
      }
      throw new BadInputException(
          "Unexpected "
              + Names.quoted(word)
              + ". Write options as --key value, and quote values with spaces.",
          e);
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(e.getMessage() + ". See saver " + command.name() + " --help.", e);
    }
  }

  String help() {
    // Picocli leaves the escapes in the options' lines.
    return parser(true).getUsageMessage(CommandLine.Help.Ansi.OFF).replace("%%", "%");
  }

  private CommandLine parser(boolean described) {
    String example = Examples.of(command.name());
    CommandSpec spec =
        CommandSpec.create().name("saver " + command.name()).interpolateVariables(false);
    spec.usageMessage()
        .description(
            command.description(),
            "",
            "Example: saver " + command.name() + " " + example.replace("%", "%%"),
            "",
            "The keys of the example come first:")
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(26);
    List<Option> options = new ArrayList<>(command.options());
    options.sort(Comparator.comparing(option -> !example.contains("--" + option.key() + " ")));
    for (Option option : options) {
      OptionSpec.Builder flag = OptionSpec.builder("--" + option.key()).type(String.class);
      if (option.isSwitch()) {
        flag.arity("0..1").fallbackValue("true").paramLabel("BOOL");
      } else {
        flag.paramLabel(option.isPath() ? "PATH" : "VALUE");
      }
      spec.addOption(
          (described ? flag.description(HelpText.of(option).replace("%", "%%")) : flag).build());
    }
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    return new CommandLine(spec).setOptionsCaseInsensitive(true).setExpandAtFiles(false);
  }

  /** The shell splits {@code --policies saver, random} in two, and {@code --rays 45 views}. */
  private static String[] withListsJoined(List<String> arguments) {
    List<String> joined = new ArrayList<>();
    for (String argument : arguments) {
      int last = joined.size() - 1;
      if (last >= 0
          && !argument.startsWith("--")
          && (joined.get(last).endsWith(",")
              || (argument.matches("views?") && joined.get(last).matches("(--rays=)?[0-9]+")))) {
        joined.set(last, joined.get(last) + " " + argument);
      } else {
        joined.add(argument);
      }
    }
    return joined.toArray(new String[0]);
  }
}
