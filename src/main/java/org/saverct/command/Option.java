package org.saverct.command;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.scijava.command.CommandModuleItem;
import org.scijava.widget.WidgetStyle;

/** One parameter of a command instance, read and set as text, which is how every host meets it. */
public final class Option {
  private final SaverCommand command;
  private final CommandModuleItem<?> item;
  private final Field field;
  private final String defaultText;
  private boolean given;

  Option(SaverCommand command, CommandModuleItem<?> item, SaverCommand untouched) {
    this.command = command;
    this.item = item;
    field = item.getField();
    field.setAccessible(true);
    defaultText = textIn(untouched);
  }

  /** The macro key, and the flag after {@code --}. */
  public String key() {
    return item.getName();
  }

  /** Its label in a dialog. */
  public String label() {
    return item.getLabel();
  }

  /** Its help text. */
  public String description() {
    return item.getDescription();
  }

  /** The heading that it stands under. */
  public Group group() {
    return Names.choice(
        "group", WidgetStyle.getStyleModifier(item.getWidgetStyle(), "group"), Group.class);
  }

  /** Whether it is on or off. */
  public boolean isSwitch() {
    return field.getType() == boolean.class;
  }

  /** Whether it names a file, a folder or, in the case of {@code image} in a study, either. */
  public boolean isPath() {
    return isFolder() || WidgetStyle.isStyle(item, "file");
  }

  /** Whether it names a folder. */
  public boolean isFolder() {
    return WidgetStyle.isStyle(item, "directory");
  }

  /** The names that it takes; none if it takes free text. */
  public Menu menu() {
    return command.menu(key()).orElseGet(() -> Menu.oneOf(choices()));
  }

  /** The value that it has when nobody sets it. */
  public String defaultText() {
    return defaultText;
  }

  /** Its value. */
  public String text() {
    return textIn(command);
  }

  /** Whether the caller set it; stored settings fill in only the others. */
  public boolean isGiven() {
    return given || !text().equals(defaultText);
  }

  /** Sets it, refusing text that is not of its type. Empty text restores the default. */
  public void set(String text) {
    String value = text.trim().isEmpty() ? defaultText : text;
    try {
      field.set(command, parsed(isPath() ? value : value.trim()));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    given = true;
  }

  private Object parsed(String text) {
    if (isSwitch()) {
      List<String> words = Arrays.asList("true", "false", "yes", "no", "1", "0");
      return words.indexOf(Names.choice(key(), text, words)) % 2 == 0;
    }
    if (field.getType() == double.class) {
      return Numbers.real(key(), text);
    }
    if (field.getType() == long.class) {
      return Numbers.whole(key(), text, Long.MIN_VALUE, Long.MAX_VALUE);
    }
    return choices().isEmpty() ? text : Names.choice(key(), text, choices());
  }

  private List<String> choices() {
    return Arrays.asList(item.getParameter().choices());
  }

  private String textIn(SaverCommand instance) {
    try {
      Object value = field.get(instance);
      return value instanceof Double ? Numbers.text((Double) value) : Objects.toString(value, "");
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
