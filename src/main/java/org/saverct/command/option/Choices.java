package org.saverct.command.option;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.saverct.base.Names;
import org.saverct.base.Numbers;

/**
 * The names that an option takes: one of them, or a list in which {@code all} stands for every one.
 */
public class Choices {
  private static final String ALL = "all";
  private static final String PAPER = "paper";

  private final String what;
  private final List<String> names;
  private final List<String> paper;
  private final boolean many;

  /** Names that a list may hold, though they are not offered. */
  private final List<String> unlisted = new ArrayList<>();

  private Choices(String what, List<String> names, List<String> paper, boolean many) {
    this.what = what;
    this.names = names;
    this.paper = paper;
    this.many = many;
  }

  /** A copy. */
  protected Choices(Choices other) {
    this(other.what, other.names, other.paper, other.many);
    unlisted.addAll(other.unlisted);
  }

  public static Choices oneOf(List<String> names) {
    return new Choices("name", names, Collections.emptyList(), false);
  }

  public static Choices oneOf(String first, List<String> others) {
    return oneOf(Stream.concat(Stream.of(first), others.stream()).collect(Collectors.toList()));
  }

  public static Choices anyOf(String what, List<String> names) {
    return anyOf(what, names, Collections.emptyList());
  }

  public static Choices anyOf(String what, List<String> names, List<String> paper) {
    return new Choices(what, names, paper, true);
  }

  Choices alsoTaking(String name) {
    Choices wider = new Choices(this);
    wider.unlisted.add(name);
    return wider;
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
    words.addAll(unlisted);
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
