package org.saverct.shorten;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.experiment.LabeledImage;
import org.saverct.solver.Filter;
import org.saverct.solver.learned.ViewSet;

/** The images that let a person check a verdict. */
final class Evidence {
  private Evidence() {}

  /** The whole slice in which an outcome differs most from today's, under both. */
  static LabeledImage sideBySide(Inquiry inquiry, Outcome today, Outcome shown, Thinning thinning) {
    ViewSet scan = inquiry.sample.scan;
    int size = inquiry.scan.size();
    LabeledImage image = new LabeledImage("comparison", size, size, 4);
    for (int side = 0; side < 2; side++) {
      Outcome outcome = side == 0 ? today : shown;
      int reach = scan.slicesAdjoin() ? outcome.model.reach() : 0;
      int first = Math.max(0, shown.worstSlice - reach);
      int last = Math.min(scan.depth() - 1, shown.worstSlice + reach);
      IntFunction<float[]> slices =
          side == 0
              ? scan.backProject(first, last)
              : scan.backProject(
                  first,
                  last,
                  thinning.views,
                  thinning.exposed(shown.protocol.exposure),
                  Filter.RAMP::gain,
                  Optional.empty());
      int z = shown.worstSlice - first;
      float[][] planes = {
        slices.apply(z),
        outcome.model.cleanField(slices, z, last - first + 1, size, inquiry.workers)
      };
      String scanned =
          side == 0
              ? "today"
              : shown.protocol.views
                  + " views at exposure "
                  + Numbers.text(shown.protocol.exposure);
      for (int i = 0; i < 2; i++) {
        float[] plane = planes[i];
        image.set(
            2 * side + i,
            scanned + ", " + (i == 0 ? "FBP" : Names.key(outcome.method)),
            IntStream.range(0, plane.length).mapToDouble(pixel -> plane[pixel]).toArray(),
            inquiry.scan.units());
      }
    }
    image.showFirst(3);
    return image;
  }
}
