package org.saverct.experiment;

/** A subject that could not be scanned. */
public final class Failure {
  private final Subject subject;
  private final String cause;

  Failure(Subject subject, String cause) {
    this.subject = subject;
    this.cause = cause;
  }

  /** What was left out. */
  public Subject subject() {
    return subject;
  }

  /** Why, in one line. */
  public String cause() {
    return cause;
  }
}
