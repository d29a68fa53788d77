package org.saverct.preprocess.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.saverct.base.Rows;
import org.saverct.preprocess.align.AxisLine;
import org.saverct.preprocess.sample.Bands;
import org.saverct.preprocess.sample.Profiles;
import org.saverct.preprocess.sample.Survey;
import org.saverct.scan.Moments;
import org.saverct.scan.Projections;

/**
 * A scan's views while they are mended, and afterwards. Each repair works out what is wrong once,
 * from samples, and adds a step to the way from the frames. So any rows of any view can be had
 * alone, and are the same whatever else is asked for.
 */
public final class RepairedViews implements Projections {
  /** Of the contrast: an edge of the detector that mostly reads more is covered by the object. */
  private static final double DENSEST_AIR = 0.08;

  public final Bands bands;
  public final BitSet hidden = new BitSet();

  /** Whether the object overhangs the detector's left and right edge. */
  public final boolean[] overhangs = new boolean[2];

  /** Whether views are continued beyond those edges. */
  public boolean continued;

  /** Whether the frames hold transmission, rather than line integrals. */
  public boolean counted;

  /** Which views of transmission had a beam. */
  public Predicate<double[]> lit = view -> true;

  /** Of one pixel's line integral. */
  public double noise;

  /** The width of the image at full size. */
  public int width;

  /** These two are known to the repairs that follow the alignment. */
  public AxisLine axis;

  public boolean isFullTurn;

  /** Of the line integrals, once the repairs before the alignment are made. */
  public Survey survey;

  public final Projections frames;
  public final Optional<Projections> flat, dark;
  public final List<String> notes;
  final List<Runnable> beforeSurvey = new ArrayList<>(), afterSurvey = new ArrayList<>();
  private Projections steps;
  private double[][][] sinograms;

  /** The frames as they are. */
  public RepairedViews(
      Projections frames,
      Optional<Projections> flat,
      Optional<Projections> dark,
      Bands bands,
      List<String> notes) {
    this.frames = frames;
    this.flat = flat;
    this.dark = dark;
    this.bands = bands;
    this.notes = notes;
    steps = frames;
    width = bands.columns;
  }

  @Override
  public double[] rows(int view, int top, int count) {
    if (!hidden.get(view)) {
      return steps.rows(view, top, count);
    }
    double[] none = new double[count * bands.columns];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  /** Adds a step, which is given the views as they are so far. */
  public void mend(UnaryOperator<Projections> step) {
    steps = step.apply(steps);
  }

  /** The readings so far, less the dark field and over the flat one. */
  public Projections transmission() {
    Projections readings = steps;
    return !flat.isPresent() && !dark.isPresent()
        ? readings
        : (view, top, count) -> {
          double[] values = readings.rows(view, top, count);
          double[] black = black(view, top, count);
          double[] white = flat.map(field -> field.rows(view, top, count)).orElse(black);
          boolean hasFlat = flat.isPresent();
          for (int i = 0; i < values.length; i++) {
            double gain = hasFlat ? white[i] - black[i] : 1;
            values[i] = gain > 0 ? (values[i] - black[i]) / gain : Double.NaN;
          }
          return values;
        };
  }

  /** The first view's flat field above the dark one; empty without a flat. */
  public double[] gains() {
    double[] gains = flat.map(field -> field.rows(0, 0, bands.rows)).orElse(new double[0]);
    Rows.add(gains, gains.length, -1, black(0, 0, bands.rows));
    return gains;
  }

  /**
   * Line integrals by band, view and column. They are read when first asked for, so a later repair
   * that should show in them changes them too.
   */
  public double[][][] sinograms() {
    if (sinograms == null) {
      sinograms = bands.read(steps);
      IntStream.range(0, bands.views)
          .filter(
              view ->
                  Arrays.stream(sinograms).allMatch(band -> Moments.of(band[view]).count() == 0))
          .forEach(hidden::set);
    }
    return sinograms;
  }

  /** What the object's densest rays read. */
  public double contrast() {
    return Profiles.densest(sinograms(), 0.95);
  }

  /** Surveys the views, and finds which edges the object overhangs. */
  public void takeStock() {
    double air = DENSEST_AIR * contrast() + 3 * noise;
    for (int side = 0; side < 2; side++) {
      int column = side * (bands.columns - 1);
      overhangs[side] =
          Arrays.stream(sinograms)
              .anyMatch(
                  band ->
                      Profiles.quantile(Arrays.stream(band).mapToDouble(view -> view[column]), 0.85)
                          > air);
    }
    beforeSurvey.forEach(Runnable::run);
    survey = new Survey(this, bands);
    afterSurvey.forEach(Runnable::run);
  }

  double[] black(int view, int top, int count) {
    return dark.map(field -> field.rows(view, top, count))
        .orElseGet(() -> new double[count * bands.columns]);
  }

  /** Notes something of so many of the detector's pixels. */
  void noteOf(long pixels, String finding) {
    notes.add(pixels + " detector " + (bands.rows == 1 ? "columns " : "pixels ") + finding);
  }
}
