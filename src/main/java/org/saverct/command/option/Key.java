package org.saverct.command.option;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.saverct.base.BadInputException;
import org.saverct.base.Immutable;
import org.saverct.base.Names;
import org.saverct.base.Numbers;

/**
 * The one definition of an option: its name, place, wording and default, and how its text becomes a
 * value. A command takes the option by declaring a {@code @Parameter} field of that name.
 */
public final class Key<T> extends Immutable<Key<T>> {
  public static final String AUTO = "auto";

  public enum Form {
    TEXT,
    SWITCH,
    FILE,
    FOLDER
  }

  public final String name;
  public Heading group;
  public String label;
  public String help;
  public String fallback = "";
  public Form form = Form.TEXT;
  public boolean optional;
  public Supplier<Choices> menu = () -> Choices.oneOf(Collections.emptyList());
  public Parser<T> parser;

  /** The one spelling of a value that can be checked as soon as it is set. */
  public UnaryOperator<String> spelling = text -> text;

  public Key(String name, Parser<T> parser) {
    this.name = name;
    this.parser = parser;
  }

  static Key<Boolean> toggle(String name) {
    List<String> words = Arrays.asList("true", "false", "yes", "no", "1", "0");
    Key<Boolean> key =
        new Key<>(name, (unused, text) -> words.indexOf(Names.choice(name, text, words)) % 2 == 0);
    key.form = Form.SWITCH;
    return key.byDefault("false").spelled(String::valueOf);
  }

  static Key<Optional<Path>> path(String name, Form form) {
    Key<Optional<Path>> key = new Key<>(name, optional("", Key::toPath));
    key.form = form;
    return key;
  }

  /** Any text, which its reader parses. */
  public static Key<String> text(String name) {
    return new Key<>(name, (unused, text) -> text);
  }

  /** A count, or a word that stands in for one and is the default. */
  public static Key<Optional<Integer>> countOr(String word, String name, int least, int most) {
    return new Key<>(name, optional(word, (unused, text) -> Numbers.count(name, text, least, most)))
        .byDefault(word);
  }

  static Key<Double> real(String name) {
    return new Key<>(name, Numbers::real).spelled(Numbers::text);
  }

  /** A number, or a word that stands in for one and is the default. */
  public static Key<Optional<Double>> realOr(String word, String name) {
    return new Key<>(name, optional(word, Numbers::real)).byDefault(word);
  }

  public static Key<Long> whole(String name) {
    return new Key<>(
            name, (unused, text) -> Numbers.whole(name, text, Long.MIN_VALUE, Long.MAX_VALUE))
        .spelled(String::valueOf);
  }

  /** One of these words; the first is the default. */
  static Key<String> choice(String name, String... words) {
    List<String> list = Arrays.asList(words);
    return new Key<>(name, (unused, text) -> Names.choice(name, text, list))
        .byDefault(words[0])
        .offering(() -> Choices.oneOf(list))
        .spelled(word -> word);
  }

  /** A constant of an enum; the first is the default. */
  static <E extends Enum<E>> Key<E> choice(String name, Class<E> type) {
    List<String> words = Names.keys(type);
    return new Key<>(name, (unused, text) -> Names.choice(name, text, type))
        .byDefault(words.get(0))
        .offering(() -> Choices.oneOf(words))
        .spelled(Names::key);
  }

  /** Empty for a word that matches {@code absent}. */
  public static <T> Parser<Optional<T>> optional(String absent, Parser<T> present) {
    return (name, text) ->
        Names.key(text).matches(absent) ? Optional.empty() : Optional.of(present.parse(name, text));
  }

  /** In absolute form, so that a stored run repeats from anywhere. */
  public static Path toPath(String name, String text) {
    try {
      return Paths.get(
              text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text)
          .toAbsolutePath()
          .normalize();
    } catch (InvalidPathException e) {
      throw new BadInputException(
          name
              + " is not a path that Java can use here ("
              + e.getReason()
              + "). Rename it, or use a UTF-8 locale.",
          e);
    }
  }

  public Key<T> in(Heading heading) {
    return changed(copy -> copy.group = heading);
  }

  public Key<T> shown(Heading heading, String title, String description) {
    return in(heading)
        .changed(
            copy -> {
              copy.label = title;
              copy.help = description;
            });
  }

  /** At its default it is not stored, so settings from before it existed are still the same. */
  public Key<T> optional() {
    return changed(copy -> copy.optional = true);
  }

  public Key<T> byDefault(String text) {
    return changed(copy -> copy.fallback = text);
  }

  public Key<T> offering(Supplier<Choices> names) {
    return changed(copy -> copy.menu = names);
  }

  public Key<T> parsedBy(Parser<T> other) {
    return changed(copy -> copy.parser = other);
  }

  public Key<T> spelled(Function<T, String> printer) {
    return changed(copy -> copy.spelling = text -> printer.apply(parser.parse(name, text)));
  }

  /** Turns text into a value, or refuses it under the key's name. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(String name, String text);
  }
}
