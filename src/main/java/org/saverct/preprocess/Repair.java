package org.saverct.preprocess;

import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import org.saverct.preprocess.repair.AirLevel;
import org.saverct.preprocess.repair.DeadPixels;
import org.saverct.preprocess.repair.HiddenViews;
import org.saverct.preprocess.repair.OffsetAxis;
import org.saverct.preprocess.repair.Overhang;
import org.saverct.preprocess.repair.RepairedViews;
import org.saverct.preprocess.repair.Stripes;
import org.saverct.preprocess.repair.ZeroCounts;
import org.saverct.preprocess.repair.Zingers;

/** The faults of measured data that are looked for, in the order in which they are mended. */
public enum Repair {
  /** Pixels that hardly respond, or never change, are left out. */
  DEAD_COLUMN(Stage.READINGS, DeadPixels::repair),
  /** Only those that never change are. */
  STUCK_COLUMN(Stage.READINGS, DeadPixels::repairStuck),
  /** Where many rays counted nothing, each count gets half a photon more. */
  ZERO_COUNTS(Stage.READINGS, ZeroCounts::repair),
  /** Single pixels far brighter than their neighbors, in space and in time, are replaced. */
  ZINGERS(Stage.LINE_INTEGRALS, Zingers::repair),
  /** Views that something blocked are left out. */
  HIDDEN_VIEWS(Stage.LINE_INTEGRALS, HiddenViews::repair),
  /** Air is brought to zero in each view, whatever the flat's exposure or the source's flicker. */
  BRIGHTER_FLAT(Stage.LINE_INTEGRALS, AirLevel::repair),
  /** A half turn is told from a full one. No view changes: {@link Rotation} asks for this. */
  FULL_TURN(Stage.LINE_INTEGRALS, scan -> {}),
  /** Columns of uneven gain, which make rings, are evened out. */
  STRIPES(Stage.ALIGNED, Stripes::repair),
  /** A full turn with the axis near one edge gets an image wide enough for the whole object. */
  OFFSET_AXIS(Stage.ALIGNED, OffsetAxis::repair),
  /** Views that the object overhangs are continued beyond the detector. */
  WIDER_THAN_DETECTOR(Stage.ALIGNED, Overhang::repair);

  /** What a repair is given: the frames, line integrals, or those and their axis. */
  enum Stage {
    READINGS,
    LINE_INTEGRALS,
    ALIGNED;

    void mend(RepairedViews scan, Set<Repair> wanted) {
      Arrays.stream(Repair.values())
          .filter(repair -> repair.stage == this && wanted.contains(repair))
          .filter(repair -> repair != STUCK_COLUMN || !wanted.contains(DEAD_COLUMN))
          .forEach(repair -> repair.action.accept(scan));
    }
  }

  private final Stage stage;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final Consumer<RepairedViews> action;

  Repair(Stage stage, Consumer<RepairedViews> action) {
    this.stage = stage;
    this.action = action;
  }
}
