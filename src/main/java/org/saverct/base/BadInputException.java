package org.saverct.base;

/** A refusal that the user can act on. Its message is one line: the cause, then the way out. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Line breaks, which may come in with the user's text, become spaces. */
  public BadInputException(String message) {
    this(message, null);
  }

  /** As above, keeping the failure underneath for debugging. */
  public BadInputException(String message, Throwable cause) {
    super(Names.oneLine(message), cause);
  }
}
