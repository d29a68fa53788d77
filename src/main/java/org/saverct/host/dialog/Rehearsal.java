package org.saverct.host.dialog;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.saverct.base.Progress;
import org.saverct.command.SaverCommand;

/**
 * Times the start of a run that saves nothing. Unlike a formula, that holds for any machine, input
 * and plugin, and it meets the refusals that the real run would.
 */
final class Rehearsal implements Progress {
  private static final double ENOUGH_SECONDS = 3;
  private static final double MOST_SECONDS = 15;

  private final BooleanSupplier obsolete;
  private final long start = System.nanoTime();
  private double preparation;
  private volatile double total = Double.NaN;

  Rehearsal(BooleanSupplier obsolete) {
    this.obsolete = obsolete;
  }

  /** The options without those that write files or submit jobs. */
  static Map<String, String> harmless(Map<String, String> options) {
    options.keySet().removeAll(Arrays.asList("output", "overwrite", "shard", "slurm", "sbatch"));
    return options;
  }

  /** The same for one slice by back-projection, which is quick and shows a wrong axis plainly. */
  static Map<String, String> preview(Map<String, String> options) {
    harmless(options).put("withhold", "off");
    // A table of rays has no current slice, and is too sparse for back-projection.
    if (!options.getOrDefault(Form.IMAGE, "").endsWith("rays.csv")) {
      options.put("solver", "fbp");
      options.remove("model");
      options.merge("slices", "current", (typed, middle) -> typed.matches("\\d+") ? typed : middle);
    }
    return options;
  }

  static String duration(double seconds) {
    return seconds < 90
        ? Math.max(1, Math.round(seconds)) + " s"
        : seconds < 5400 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
  }

  /** The estimate in words. */
  String time(SaverCommand command) {
    try {
      command.reportTo(this).run();
      total = seconds();
    } catch (CancellationException enough) {
      if (Double.isNaN(total)) {
        return "Takes more than " + duration(seconds()) + ".";
      }
    }
    return "Takes roughly " + duration(total) + ".";
  }

  /** Seconds to go at the pace so far; NaN until some of the work is done. */
  double remaining() {
    return total - seconds();
  }

  @Override
  public synchronized void advanced(double fraction) {
    if (fraction == 0) {
      preparation = seconds();
    } else {
      total = preparation + (seconds() - preparation) / fraction;
    }
  }

  @Override
  public boolean cancelled() {
    return obsolete.getAsBoolean()
        || seconds() > (Double.isNaN(total) ? MOST_SECONDS : ENOUGH_SECONDS);
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }
}
