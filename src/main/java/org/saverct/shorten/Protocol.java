package org.saverct.shorten;

/** What is typed into a scanner: a count of evenly spaced views, and their exposure. */
public final class Protocol {
  public final int views;

  /** As a share of the full scan's. */
  public final double exposure;

  /** The same of the whole scan. */
  public final double dose;

  Protocol(int views, double exposure, int fullViews) {
    this.views = views;
    this.exposure = exposure;
    dose = views * exposure / fullViews;
  }

  /** Whether it is the scan that was taken. */
  public boolean isFull() {
    return dose == 1;
  }
}
