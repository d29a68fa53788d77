package org.saverct.command;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.saverct.base.Names;
import org.scijava.plugin.Plugin;

/** The commands, by their name on the command line. */
public final class Commands {
  private static final List<Class<? extends SaverCommand>> ALL =
      Arrays.asList(
          SimulateCommand.class,
          StudyCommand.class,
          ReplayCommand.class,
          ReconstructCommand.class,
          ShortenCommand.class,
          PlanCommand.class,
          PhantomCommand.class,
          SinogramCommand.class,
          SteerCommand.class);

  private Commands() {}

  /** A new instance of each. */
  public static List<SaverCommand> all() {
    return ALL.stream().map(Commands::instance).collect(Collectors.toList());
  }

  /** The name, label and description of each, which spares a short job building them all. */
  public static List<Plugin> headings() {
    return ALL.stream().map(type -> type.getAnnotation(Plugin.class)).collect(Collectors.toList());
  }

  /** A new instance of the command with this name or menu label. */
  public static SaverCommand create(String name) {
    List<String> names = headings().stream().map(Plugin::name).collect(Collectors.toList());
    String chosen = Names.choice("command", Names.key(name).replaceFirst("^saver-", ""), names);
    return instance(ALL.get(names.indexOf(chosen)));
  }

  private static SaverCommand instance(Class<? extends SaverCommand> type) {
    try {
      return type.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
