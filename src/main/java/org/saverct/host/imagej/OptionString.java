package org.saverct.host.imagej;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.command.Option;
import org.saverct.command.SaverCommand;

/**
 * Reads an ImageJ option string strictly: {@code key=value}, {@code key=[a value]}, {@code
 * key='it''s'} or a bare switch. ImageJ's own reader finds keys inside other keys and values, and
 * ignores typos.
 */
public final class OptionString {
  private static final Pattern KEY = Pattern.compile("\\s*+([^\\s=]++)(=?)");
  private static final Pattern OPTION_OR_END = Pattern.compile("\\s*+$|\\s++[A-Za-z_-]++(=|\\s|$)");

  private final String text;

  /** What follows a value for certain: nothing, a key with its sign, or one of the switches. */
  private final Pattern sureEnd;

  private int at;

  private OptionString(String text, SaverCommand command) {
    this.text = text;
    String switches =
        command.options().stream()
            .filter(Option::isSwitch)
            .map(Option::key)
            .collect(Collectors.joining("|"));
    sureEnd = Pattern.compile("(?i)\\s*+$|\\s++([a-z_-]++=|(" + switches + ")(\\s|$))");
  }

  /** Sets each option that the string names. */
  public static void apply(String text, SaverCommand command) {
    new OptionString(text, command).applyTo(command);
  }

  private void applyTo(SaverCommand command) {
    Set<String> seen = new HashSet<>();
    Matcher key = KEY.matcher(text);
    while (!text.substring(at).trim().isEmpty()) {
      if (!key.region(at, text.length()).lookingAt()) {
        throw new BadInputException(
            "A value has no key at "
                + Names.quoted(text.substring(at))
                + ". Write key=value without spaces around the sign.");
      }
      at = key.end();
      Option option = command.option(key.group(1));
      if (!seen.add(option.key())) {
        throw new BadInputException(option.key() + " is given twice. Keep one.");
      }
      boolean bare = key.group(2).isEmpty();
      if (bare && !option.isSwitch()) {
        throw new BadInputException(
            String.format(
                "%s needs a value: write %s=value, or %s=[a value].",
                option.key(), option.key(), option.key()));
      }
      option.set(
          bare
              ? "true"
              : text.startsWith("[", at)
                  ? bracketed()
                  : text.startsWith("'", at) ? quoted() : plain());
    }
  }

  /** A space ends the value, unless it follows the comma of a list. */
  private String plain() {
    int start = at;
    boolean afterComma = false;
    for (; at < text.length() && (afterComma || text.charAt(at) > ' '); at++) {
      afterComma = text.charAt(at) == ',' || (afterComma && text.charAt(at) <= ' ');
    }
    return text.substring(start, at);
  }

  /**
   * Paths hold brackets too: the value ends where they balance or, failing that, where an option
   * follows.
   */
  private String bracketed() {
    int end = closingBracket(sureEnd);
    end = end < 0 ? closingBracket(OPTION_OR_END) : end;
    if (end < 0) {
      throw new BadInputException(
          "The bracket at "
              + Names.quoted(text.substring(at))
              + " is never closed. End the value with ] and a space.");
    }
    String value = text.substring(at + 1, end);
    at = end + 1;
    return value;
  }

  private int closingBracket(Pattern follower) {
    int depth = 0;
    int end = -1;
    for (int i = at; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (text.charAt(i) == ']'
          && follower.matcher(text).region(i + 1, text.length()).lookingAt()) {
        end = end < 0 || depth <= 0 ? i : end;
        if (depth <= 0) {
          break;
        }
      }
    }
    return end;
  }

  private String quoted() {
    StringBuilder value = new StringBuilder();
    for (int i = at + 1; i < text.length(); i++) {
      if (text.charAt(i) == '\'' && !text.startsWith("'", ++i)) {
        at = i;
        return value.toString();
      }
      value.append(text.charAt(i));
    }
    throw new BadInputException(
        "The quote at "
            + Names.quoted(text.substring(at))
            + " is never closed. End the value with '.");
  }
}
