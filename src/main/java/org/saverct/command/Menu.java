package org.saverct.command;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.saverct.base.Names;
import org.saverct.base.Numbers;

/**
 * The names that an option takes: one of them, or a list in which {@code all} stands for every one.
 */
public final class Menu {
  private static final String ALL = "all";
  private static final String PAPER = "paper";

  private final String what;
  private final List<String> names;
  private final List<String> paper;
  private final boolean many;

  private Menu(String what, List<String> names, List<String> paper, boolean many) {
    this.what = what;
    this.names = names;
    this.paper = paper;
    this.many = many;
  }

  static Menu oneOf(List<String> names) {
    return new Menu("name", names, Collections.emptyList(), false);
  }

  static Menu anyOf(String what, List<String> names, String... paper) {
    return new Menu(what, names, Arrays.asList(paper), true);
  }

  /** The names, in order. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** Whether several may be chosen. */
  public boolean takesList() {
    return many;
  }

  /** The distinct names that a list stands for, in its order. */
  public List<String> expand(String list) {
    List<String> words = new ArrayList<>(names);
    words.add(ALL);
    if (!paper.isEmpty()) {
      words.add(PAPER);
    }
    Set<String> chosen = new LinkedHashSet<>();
    for (String item : Numbers.items(what, list)) {
      String word = Names.choice(what, item, words);
      chosen.addAll(
          word.equals(ALL) ? names : word.equals(PAPER) ? paper : Collections.singleton(word));
    }
    return new ArrayList<>(chosen);
  }
}
