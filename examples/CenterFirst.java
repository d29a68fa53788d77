import java.util.Comparator;
import java.util.stream.IntStream;
import org.saverct.geometry.Geometry;
import org.saverct.policy.Chooser;
import org.saverct.policy.Policy;
import org.saverct.policy.ScanPlan;
import org.scijava.plugin.Plugin;

/** An example policy: every angle's central rays first, then outwards. */
@Plugin(
    type = Policy.class,
    name = "center-first",
    label = "Center first",
    description = "Every angle's central rays first, then outwards.")
public class CenterFirst implements Policy {
  @Override
  public Chooser start(ScanPlan plan) {
    Geometry geometry = plan.geometry();
    return soFar ->
        IntStream.range(0, geometry.rays())
            .filter(soFar::isOpen)
            .boxed()
            .sorted(Comparator.comparingDouble(ray -> Math.abs(geometry.offset(ray, 0.5))))
            .mapToInt(Integer::intValue)
            .toArray();
  }
}
