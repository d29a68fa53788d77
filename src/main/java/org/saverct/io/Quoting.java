package org.saverct.io;

import org.saverct.base.Names;

/** Keeps users' text plain text inside a shell script, a macro or HTML. */
public final class Quoting {
  private Quoting() {}

  /** One word of a POSIX shell. */
  public static String shell(String text) {
    return text.matches("[A-Za-z0-9_.,/:+%-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** The value of a key in an ImageJ option string. */
  public static String option(String text) {
    if (text.matches("[^\\s\\[\\]']*[^\\s\\[\\]',]")) {
      return text;
    }
    return text.contains("[") || text.contains("]")
        ? "'" + text.replace("'", "''") + "'"
        : "[" + text + "]";
  }

  /** Text or an attribute's value in HTML. */
  public static String html(String text) {
    return Names.oneLine(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** A string literal of the macro language. */
  public static String macro(String text) {
    return "\""
        + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r")
        + "\"";
  }
}
