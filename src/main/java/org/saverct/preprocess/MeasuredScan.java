package org.saverct.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.saverct.base.BadInputException;
import org.saverct.base.Names;
import org.saverct.base.Numbers;
import org.saverct.base.Rows;
import org.saverct.base.Workers;
import org.saverct.geometry.Beam;
import org.saverct.geometry.Grid;
import org.saverct.geometry.ParallelBeam;
import org.saverct.preprocess.MeasuredSettings.Data;
import org.saverct.preprocess.MeasuredSettings.Layout;
import org.saverct.preprocess.align.AxisLine;
import org.saverct.preprocess.repair.RepairedViews;
import org.saverct.preprocess.sample.Bands;
import org.saverct.preprocess.sample.NoiseLevel;
import org.saverct.preprocess.sample.Profiles;
import org.saverct.scan.Moments;

/** A delivery made sense of: repaired, upright views of line integrals, and their geometry. */
public final class MeasuredScan implements AutoCloseable {
  private static final int FEWEST_ROWS_FOR_TILT = 12;
  private static final int FEWEST_VIEWS_FOR_MEAN = 60;

  final RawViews raw;
  final RepairedViews views;

  final double[] degrees;

  /** The row that stands for the others. */
  final int typicalRow;

  private final int typicalBand;
  private final boolean negative;
  private final String title;
  private final MeasuredSettings resolved;
  private final List<String> notes;

  /** Examines a sample of the frames, and refuses a scan whose geometry it cannot find. */
  public MeasuredScan(Delivery delivery, MeasuredSettings stated, Workers workers) {
    title = delivery.title;
    notes = new ArrayList<>(delivery.notes);
    MeasuredSettings settings = stated.completedBy(delivery);
    raw = new RawViews(delivery, settings, workers);
    FrameStack shape = raw.views;
    // Made only to refuse a source inside the object before any work starts.
    settings.diverging(
        new ParallelBeam(
            Math.max(Grid.SMALLEST, shape.width()), new double[1], 1, shape.width() / 2.0),
        1);
    if (settings.beam() == Beam.CONE && shape.height() < 2) {
      throw new BadInputException(
          "A cone beam needs projections of several rows, and this is one sinogram. Use beam=fan.");
    }
    double midrow =
        settings
            .midrow
            .map(row -> Numbers.within("midrow", row, -shape.height(), 2 * shape.height()))
            .orElse((shape.height() - 1) / 2.0);
    Bands bands = new Bands(shape.frames(), shape.height(), shape.width(), midrow, workers);
    views =
        new RepairedViews(
            (view, top, count) ->
                Profiles.widened(shape.read(view, top, count), 0, count * shape.width()),
            raw.flat,
            raw.dark,
            bands,
            notes);
    Data data = toLineIntegrals(settings);
    int band =
        bands.nearestLively(
            Arrays.stream(views.sinograms())
                .mapToDouble(each -> Moments.of(Profiles.sample(each).toArray()).variance())
                .toArray());
    typicalBand = band;
    typicalRow = liveRowNear((int) bands.row(band));
    Rotation rotation =
        new Rotation(
            views.sinograms()[band],
            settings,
            settings.span.isPresent()
                ? Optional.empty()
                : delivery.angles.map(angles -> angles.forViews(shape.frames(), notes::add)),
            notes);
    degrees = rotation.degrees;
    AxisLine axis =
        findAxis(
            settings, rotation, settings.center.isPresent() ? midrow : bands.row(band), midrow);
    notes.add(
        "The image is centered on the rotation axis at column "
            + Numbers.text(axis.center)
            + (axis.degrees == 0
                ? "."
                : ", whose tilt of " + Numbers.text(axis.degrees) + " degrees was undone."));
    views.axis = axis;
    views.isFullTurn = rotation.isFullTurn();
    Repair.Stage.ALIGNED.mend(views, settings.repairs);
    negative = Profiles.fallsBelowZero(sampleOfMiddleSlice());
    noteDoubts();
    MeasuredSettings found =
        settings
            .withBeam(settings.beam())
            .withData(data)
            .withLayout(raw.layout)
            .withEndPoint(rotation.endPoint)
            .withDirection(rotation.direction)
            .withCenter(axis.center)
            .withMidrow(midrow)
            .withTilt(axis.degrees + (raw.horizontal ? 90 : 0));
    resolved = rotation.span.map(found::withSpan).orElse(found);
  }

  /** Its name in tables. */
  public String title() {
    return title;
  }

  /** The settings with all that was found. */
  public MeasuredSettings resolved() {
    return resolved;
  }

  /** A line for each choice and repair. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  /** The slices that were asked for, from 0. */
  public int[] slices() {
    return raw.slices.clone();
  }

  /** The width of the image at full size. */
  public int width() {
    return views.width;
  }

  /** How many views there are. */
  public int views() {
    return degrees.length;
  }

  /** How many detector rows there are. */
  public int rows() {
    return raw.views.height();
  }

  /** The share of the rays that were measured and can be used. */
  public double coverage() {
    double[][] band = views.sinograms()[typicalBand];
    return Arrays.stream(band).mapToDouble(view -> Moments.of(view).count()).sum()
        / band.length
        / band[0].length;
  }

  /** Whether the views need negative densities, which some solvers cannot give. */
  public boolean needsNegativeDensities() {
    return negative;
  }

  /** Whether the object overhangs the detector. */
  public boolean isTruncated() {
    return views.continued;
  }

  @Override
  public void close() {
    raw.close();
  }

  /** Makes the repairs that need no geometry, and returns what the frames held. */
  private Data toLineIntegrals(MeasuredSettings settings) {
    views.counted = LineIntegrals.areCounted(views, settings.data);
    Repair.Stage.READINGS.mend(views, settings.repairs);
    if (views.counted) {
      LineIntegrals.calibrate(views);
    }
    Data data = views.counted ? Data.TRANSMISSION : Data.ATTENUATION;
    String read = Names.key(data);
    int count = raw.views.frames();
    notes.add(
        raw.layout == Layout.PROJECTIONS
            ? "The "
                + count
                + " frames were read as projections of "
                + read
                + (raw.horizontal ? ", with the axis along their rows." : ".")
            : "The sinogram was read as "
                + read
                + ", with "
                + count
                + " angles as its "
                + Names.key(raw.layout)
                + ".");
    views.noise = NoiseLevel.of(views.bands.liveliestRow(views));
    Repair.Stage.LINE_INTEGRALS.mend(views, settings.repairs);
    views.takeStock();
    return data;
  }

  private AxisLine findAxis(
      MeasuredSettings settings, Rotation rotation, double row, double midrow) {
    FrameStack shape = raw.views;
    AxisLine line =
        new AxisLine(
            rotation.axis,
            row,
            settings
                .tilt
                .map(tilt -> tilt - (raw.horizontal ? Math.copySign(90, tilt) : 0))
                .orElse(0.0));
    boolean movesCenter = !settings.center.isPresent();
    boolean rowsBelongTogether = raw.layout == Layout.PROJECTIONS || settings.beam() == Beam.CONE;
    if (!settings.tilt.isPresent()
        && rowsBelongTogether
        && shape.height() >= FEWEST_ROWS_FOR_TILT) {
      Optional<double[]> opposite =
          settings.beam() == Beam.PARALLEL ? oppositeOfFirst() : Optional.empty();
      if (opposite.isPresent()) {
        line =
            line.fitted(
                views.rows(0, 0, shape.height()), opposite.get(), shape.width(), 0.6, movesCenter);
      } else if (rotation.isFullTurn()
          && degrees.length - views.hidden.cardinality() >= FEWEST_VIEWS_FOR_MEAN) {
        // Over a full turn, the mean view is its own mirror image under any beam.
        double[] mean = views.survey.mean();
        line = line.fitted(mean, mean, shape.width(), 0.9, movesCenter);
      } else {
        notes.add(
            "These views cannot show a tilt of the axis, so none is assumed; set tilt if there is one.");
      }
    }
    return new AxisLine(
        movesCenter ? Math.rint(100 * line.columnAt(midrow)) / 100 : rotation.axis,
        midrow,
        settings.tilt.isPresent() ? line.degrees : Math.rint(100 * line.degrees) / 100);
  }

  /** A band that shows the object may still have a dead row in its middle. */
  private int liveRowNear(int row) {
    int view = Math.min(views.hidden.nextClearBit(0), raw.views.frames() - 1);
    return Arrays.stream(Numbers.ranked(rows(), other -> Math.abs(other - row)))
        .filter(other -> Moments.of(views.rows(view, other, 1)).count() > 0)
        .findFirst()
        .orElse(row);
  }

  private double[][] sampleOfMiddleSlice() {
    int row = Math.min(rows() - 1, raw.wantedRows[raw.wantedRows.length / 2]);
    return IntStream.range(0, degrees.length)
        .filter(view -> view % Math.max(1, degrees.length / 12) == 0)
        .mapToObj(view -> views.rows(view, row, 1))
        .toArray(double[][]::new);
  }

  /** The view half a turn after the first, from the two that are nearest to it. */
  private Optional<double[]> oppositeOfFirst() {
    IntToDoubleFunction past = view -> Math.IEEEremainder(degrees[view] - degrees[0] - 180, 360);
    int[] nearest =
        Numbers.ranked(
            degrees.length,
            view -> views.hidden.get(view) ? 360 : Math.abs(past.applyAsDouble(view)));
    double first = past.applyAsDouble(nearest[0]);
    double step = past.applyAsDouble(nearest[Math.min(1, nearest.length - 1)]) - first;
    if (views.hidden.get(0) || Math.abs(first) > Math.min(2.1, 1.1 * Math.abs(step)) + 1e-6) {
      return Optional.empty();
    }
    double[] view = views.rows(nearest[0], 0, rows());
    if (Math.abs(first) > 1e-6) {
      Rows.scale(view, view.length, 1 + first / step);
      Rows.add(view, view.length, -first / step, views.rows(nearest[1], 0, rows()));
    }
    return Optional.of(view);
  }

  private void noteDoubts() {
    if (!views.continued && (views.overhangs[0] || views.overhangs[1])) {
      notes.add(
          "The detector's edges do not read as air. If they see air, densities are off: give a flat field. If the object overhangs them, expect artifacts.");
    }
    if (!(views.contrast() > 0)) {
      notes.add(
          "The middle of the sinogram is no denser than its edges; check the options data and flat.");
    }
    if (negative) {
      notes.add(
          "Wide parts of the views read less than air, as they do with a poor flat field or inside a tube. tv and pnp allow no negative density, and may erode the object: compare with fbp.");
    }
  }
}
