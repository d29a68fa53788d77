package org.saverct;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.saverct.scan.Moments;

/** Exact projections of balls. */
public final class SyntheticScan {

  /** x, y, z, radius and density of a body with inclusions, in widths of the detector. */
  private static final double[][] BALLS = {
    {0.02, -0.01, 0, 0.33, 1},
    {0.15, 0.05, 0.02, 0.09, 1},
    {-0.12, -0.14, -0.04, 0.07, 1.5},
    {-0.05, 0.17, 0.05, 0.06, -0.8},
    {0.1, -0.1, 0.2, 0.05, 1.5},
    {-0.1, 0.05, -0.2, 0.05, 1.5}
  };

  public static final int WIDTH = 64;

  private static final double PER_PIXEL = 2.0 / WIDTH;

  public double[] degrees = turn(180, 90);
  public double center = 33.3;
  public double distance = Double.POSITIVE_INFINITY;
  public boolean arc;
  public int rows = 1;
  public double tilt;

  /** Rows from the middle of the detector to the central ray; the object stays before it. */
  public double lowered;

  /** How much larger than usual the object is. */
  public double zoom = 1;

  public static double[] turn(double span, int views) {
    return IntStream.range(0, views).mapToDouble(view -> span * view / views).toArray();
  }

  /** Line integrals: column, row, view; of one row, column and view. */
  public Img<FloatType> lineIntegrals() {
    float[] values = new float[WIDTH * rows * degrees.length];
    double cos = Math.cos(Math.toRadians(tilt));
    double sin = Math.sin(Math.toRadians(tilt));
    for (int ray = 0; ray < values.length; ray++) {
      int line = ray / WIDTH;
      double across = ray % WIDTH - center;
      double down = line % rows - (rows - 1) / 2.0 - lowered;
      for (double[] ball : BALLS) {
        double[] scaled = Arrays.stream(ball).map(length -> length * WIDTH * zoom).toArray();
        scaled[2] -= lowered;
        values[ray] +=
            (float)
                (ball[4]
                    * PER_PIXEL
                    / zoom
                    * chord(
                        scaled,
                        scaled[3],
                        degrees[line / rows],
                        across * cos - down * sin,
                        across * sin + down * cos,
                        distance,
                        arc));
      }
    }
    return rows == 1
        ? ArrayImgs.floats(values, WIDTH, degrees.length)
        : ArrayImgs.floats(values, WIDTH, rows, degrees.length);
  }

  /** Photon counts. */
  public Img<FloatType> counts(double photons, long seed) {
    Random random = new Random(seed);
    Img<FloatType> image = lineIntegrals();
    image.forEach(
        pixel ->
            pixel.set(
                PoissonSampler.of(random::nextLong, photons * Math.exp(-pixel.get())).sample()));
    return image;
  }

  /** The RMS error over the truth's RMS within the detector's reach, of an image per pixel. */
  public double error(RandomAccessibleInterval<FloatType> image) {
    Moments errors = new Moments();
    Moments squares = new Moments();
    Cursor<FloatType> cursor = Views.flatIterable(image).localizingCursor();
    while (cursor.hasNext()) {
      double value = cursor.next().get();
      double x = cursor.getDoublePosition(0) - (image.dimension(0) - 1) / 2.0;
      double y = cursor.getDoublePosition(1) - (image.dimension(0) - 1) / 2.0;
      double z = cursor.getDoublePosition(2) - (rows - 1) / 2.0;
      if (Math.hypot(x, y) < 0.45 * image.dimension(0)) {
        double truth = 0;
        for (double[] ball : BALLS) {
          double size = WIDTH * zoom;
          truth +=
              ball[4]
                  * PER_PIXEL
                  / zoom
                  * Math.max(
                      0,
                      Math.min(
                          1,
                          0.5
                              + ball[3] * size
                              - Math.hypot(
                                  Math.hypot(x - ball[0] * size, y - ball[1] * size),
                                  z - ball[2] * size)));
        }
        errors.add((value - truth) * (value - truth));
        squares.add(truth * truth);
      }
    }
    return Math.sqrt(errors.mean() / squares.mean());
  }

  /** A ray's length in a ball; the source is so many pixels from the axis, or infinitely many. */
  public static double chord(
      double[] ball,
      double radius,
      double degrees,
      double u,
      double v,
      double distance,
      boolean arc) {
    double cos = StrictMath.cos(Math.toRadians(degrees));
    double sin = StrictMath.sin(Math.toRadians(degrees));
    double s = ball[0] * cos - ball[1] * sin;
    double square = (s - u) * (s - u) + (ball[2] - v) * (ball[2] - v);
    if (Double.isFinite(distance)) {
      double t = ball[0] * sin + ball[1] * cos + distance;
      double across = arc ? distance * Math.sin(u / distance) : u;
      double along = arc ? distance * Math.cos(u / distance) : distance;
      double onRay = s * across + t * along + ball[2] * v;
      square =
          s * s
              + t * t
              + ball[2] * ball[2]
              - onRay * onRay / (across * across + along * along + v * v);
    }
    return 2 * Math.sqrt(Math.max(0, radius * radius - square));
  }
}
