package org.saverct.experiment;

import java.util.function.IntBinaryOperator;
import org.saverct.base.Numbers;

/** How much a scan may spend. */
public final class Budget {
  /** As many rays per pixel as in the paper; in a replay, a tenth of those measured. */
  public static final Budget AUTO = new Budget((available, automatic) -> automatic);

  private final IntBinaryOperator rays;

  /** In whole rays absorbed; 0 for a budget of rays. */
  final int dose;

  /** Of a budget of whole views; otherwise 0. */
  final int views;

  private Budget(IntBinaryOperator rays) {
    this(rays, 0, 0);
  }

  private Budget(IntBinaryOperator rays, int dose, int views) {
    this.views = views;
    this.dose = dose;
    this.rays = rays;
  }

  /** So many rays. */
  public static Budget rays(int count) {
    return new Budget((available, automatic) -> count);
  }

  /** A share of the rays that can be measured. */
  public static Budget percent(double share) {
    Numbers.within("rays in %", share, 1e-6, 100);
    return new Budget(
        (available, automatic) -> (int) Math.max(1, Math.round(available * share / 100)));
  }

  /** So many whole rays absorbed, however many rays that takes. */
  public static Budget dose(double absorbed) {
    return new Budget(
        (available, automatic) -> available,
        (int) Math.round(Numbers.within("dose", absorbed, 1, 1e9)),
        0);
  }

  /** The rays of so many whole views. */
  public static Budget views(int count) {
    return new Budget(
        (available, automatic) -> available, 0, (int) Numbers.within("views", count, 1, 1e6));
  }

  /** Whether it counts whole views. */
  public boolean isInViews() {
    return views > 0;
  }

  int rays(int available, int automatic) {
    return rays.applyAsInt(available, automatic);
  }
}
