package org.saverct.host;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.TextField;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.saverct.base.Names;
import org.saverct.command.Group;
import org.saverct.command.Menu;
import org.saverct.command.Option;
import org.saverct.command.SaverCommand;
import org.saverct.io.Quoting;

/** A command's dialog: the everyday options first, the others behind a button. */
final class CommandDialog {
  private static final int TICKS_PER_ROW = 5;

  /** What was last entered, by command and key, until ImageJ quits. Macros never see it. */
  private static final Map<String, String> REMEMBERED = new ConcurrentHashMap<>();

  private final SaverCommand command;

  CommandDialog(SaverCommand command) {
    this.command = command;
  }

  /** Sets the command's options, and records them; false if the user cancelled. */
  boolean ask() {
    Page page = new Page(command.label(), false);
    if (command.options().stream().anyMatch(option -> option.group().isAdvanced())) {
      page.dialog.addButton(
          "More options...", click -> new Page(command.label() + ": more options", true).show());
    }
    if (!page.show()) {
      return false;
    }
    for (Option option : command.options()) {
      if (!entered(option).equals(option.defaultText())) {
        option.set(entered(option));
      }
    }
    record();
    return true;
  }

  /**
   * Keys, not labels, are recorded; size always is, as a line without options would open the
   * dialog.
   */
  private void record() {
    if (!Recorder.record) {
      return;
    }
    for (Option option : command.options()) {
      if (option.isGiven()
          || (option.key().equals("size") && !command.option("settings").isGiven())) {
        if (option.isSwitch()) {
          Recorder.recordOption(option.key());
        } else {
          String text = option.text();
          // The recorder puts brackets around a value with a space, but escapes nothing.
          String literal = Quoting.macro(text.contains(" ") ? text : Quoting.option(text));
          Recorder.recordOption(option.key(), literal.substring(1, literal.length() - 1));
        }
      }
    }
  }

  private String entered(Option option) {
    return REMEMBERED.getOrDefault(command.name() + " " + option.key(), option.defaultText());
  }

  /**
   * Widgets are read directly, since {@code getNextString} and its like record keys made from
   * labels.
   */
  private final class Page {
    private final GenericDialog dialog;
    private final Map<Option, Supplier<String>> readers = new LinkedHashMap<>();
    private boolean rowHasRoom;

    Page(String title, boolean advanced) {
      dialog = new GenericDialog(title);
      for (Group group : Group.values()) {
        List<Option> options =
            command.options().stream()
                .filter(option -> option.group() == group)
                .collect(Collectors.toList());
        if (group.isAdvanced() == advanced && !options.isEmpty()) {
          addHeading(group);
          options.sort(
              Comparator.comparing((Option option) -> !option.isPath())
                  .thenComparing(option -> option.menu().takesList()));
          options.forEach(this::add);
        }
      }
      dialog.addHelp(HelpText.html(command));
    }

    boolean show() {
      dialog.showDialog();
      if (!dialog.wasCanceled()) {
        readers.forEach(
            (option, reader) -> REMEMBERED.put(command.name() + " " + option.key(), reader.get()));
      }
      return !dialog.wasCanceled();
    }

    private void addHeading(Group group) {
      ImagePlus active = WindowManager.getCurrentImage();
      boolean takesImage =
          (group == Group.OBJECT || group == Group.DATA)
              && command.options().stream().anyMatch(option -> option.key().equals("image"));
      String hint =
          !takesImage
              ? ""
              : active == null
                  ? " (no image is open)"
                  : " (active image: " + Names.quoted(Names.oneLine(active.getTitle())) + ")";
      dialog.setInsets(2, 0, 0);
      dialog.addMessage(group.title() + hint, new Font(Font.SANS_SERIF, Font.BOLD, 12));
      rowHasRoom = false;
    }

    private void add(Option option) {
      Menu menu = option.menu();
      boolean wide = option.isPath() || menu.takesList();
      if (rowHasRoom && !wide) {
        dialog.addToSameRow();
      }
      rowHasRoom = !rowHasRoom && !wide;
      if (menu.takesList()) {
        addTicks(option, menu);
      } else if (option.isSwitch()) {
        dialog.addCheckbox(option.label(), Boolean.parseBoolean(entered(option)));
        Checkbox box = latest(dialog.getCheckboxes(), Checkbox.class);
        readers.put(option, () -> String.valueOf(box.getState()));
      } else if (!menu.names().isEmpty()) {
        dialog.addChoice(option.label(), menu.names().toArray(new String[0]), entered(option));
        readers.put(option, latest(dialog.getChoices(), Choice.class)::getSelectedItem);
      } else {
        addText(option);
      }
    }

    /** Numbers are text too: a numeric field would show 1e-6 as 0.000 and read it back as 0. */
    private void addText(Option option) {
      if (option.isFolder()) {
        dialog.addDirectoryField(option.label(), entered(option), 30);
      } else if (option.isPath()) {
        dialog.addFileField(option.label(), entered(option), 30);
      } else {
        dialog.addStringField(option.label(), entered(option), 10);
      }
      readers.put(option, latest(dialog.getStringFields(), TextField.class)::getText);
    }

    private void addTicks(Option option, Menu menu) {
      List<String> names = menu.names();
      List<String> before =
          entered(option).isEmpty() ? Collections.emptyList() : menu.expand(entered(option));
      Panel panel = new Panel(new GridLayout(0, TICKS_PER_ROW, 4, 0));
      List<Checkbox> boxes =
          names.stream()
              .map(name -> new Checkbox(name, before.contains(name)))
              .collect(Collectors.toList());
      boxes.forEach(panel::add);
      dialog.setInsets(0, 20, 0);
      dialog.addMessage(option.label() + ":");
      dialog.addPanel(panel, GridBagConstraints.WEST, new Insets(0, 30, 0, 0));
      readers.put(
          option,
          () -> {
            List<String> ticked =
                boxes.stream()
                    .filter(Checkbox::getState)
                    .map(Checkbox::getLabel)
                    .collect(Collectors.toList());
            return ticked.equals(before) ? entered(option) : String.join(",", ticked);
          });
    }

    private <T extends Component> T latest(List<?> widgets, Class<T> type) {
      return type.cast(widgets.get(widgets.size() - 1));
    }
  }
}
