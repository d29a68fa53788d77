package org.saverct.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.saverct.base.Memory;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.policy.ScanPlan;
import org.saverct.solver.Solver;

/** The ray counts at which a scan is reconstructed and scored. */
public final class Checkpoints {
  /** In 32nds of the budget; closer where curves are steep. */
  private static final int[] LADDER = {1, 2, 4, 6, 8, 12, 16, 20, 24, 28, 32};

  private static final int[] SHORT_LADDER = {2, 4, 8, 16, 24, 32};
  private static final int LARGEST_FOR_LADDER = 128;

  private Checkpoints() {}

  /** Reads {@code auto}, {@code all}, {@code last} or ray counts. The budget is always included. */
  public static int[] parse(String text, ScanPlan plan, List<Solver> solvers) {
    int unit = plan.wholeViews() ? plan.geometry().positions() : 1;
    boolean named = text.trim().matches("[A-Za-z]+");
    String name =
        named ? Names.choice("checkpoints", text, Arrays.asList("auto", "all", "last")) : "";
    IntStream counts;
    if (!named) {
      counts =
          Numbers.items("checkpoints", text).stream()
              .mapToInt(item -> Numbers.count("checkpoints", item, 1, plan.budget()));
    } else if (name.equals("last")) {
      counts = IntStream.empty();
    } else if (name.equals("all")
        || solvers.stream()
            .allMatch(solver -> solver.isCheapEveryRound(plan.geometry(), plan.budget()))) {
      Memory.require(100.0 * plan.budget() / unit, "Ask for fewer checkpoints");
      counts = IntStream.rangeClosed(1, plan.budget() / unit).map(round -> round * unit);
    } else {
      int[] ladder = plan.geometry().grid().size() <= LARGEST_FOR_LADDER ? LADDER : SHORT_LADDER;
      counts =
          Arrays.stream(ladder).map(step -> (int) ((long) plan.budget() * step / 32 / unit * unit));
    }
    return IntStream.concat(counts, IntStream.of(plan.budget()))
        .filter(count -> count > 0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** The shortest text that {@link #parse} turns back into these counts. */
  public static String text(int[] checkpoints, ScanPlan plan) {
    boolean everyRay = !plan.wholeViews() && checkpoints.length == plan.budget();
    return everyRay ? "all" : Numbers.text(Arrays.stream(checkpoints).asDoubleStream().toArray());
  }
}
