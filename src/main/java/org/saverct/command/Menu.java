package org.saverct.command;

import org.saverct.command.option.Choices;

/** The names that an option takes, as hosts get them. */
public final class Menu extends Choices {
  Menu(Choices choices) {
    super(choices);
  }
}
