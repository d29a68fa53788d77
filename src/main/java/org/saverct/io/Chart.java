package org.saverct.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A plot as data, which {@link Figure} paints with ImageJ and {@link Svg} as vector graphics. */
final class Chart {
  enum Style {
    LINE,
    DASHED,
    DOTS,
    BAND,
    TEXT
  }

  /** A polyline, points, a polygon or a caption. Lines with a label appear in the legend. */
  static final class Mark {
    final Style style;
    final int color;
    final String label;
    final double[] x;
    final double[] y;

    private Mark(Style style, int color, String label, double[] x, double[] y) {
      this.style = style;
      this.color = color;
      this.label = label;
      this.x = x;
      this.y = y;
    }

    boolean inLegend() {
      return style != Style.TEXT && !label.isEmpty();
    }
  }

  final String title;
  final String xLabel;
  final String yLabel;
  final List<Mark> marks = new ArrayList<>();

  /** Names in place of numbers at x = 0, 1, 2 and so on. */
  final List<String> categories = new ArrayList<>();

  double left = Double.POSITIVE_INFINITY;
  double right = Double.NEGATIVE_INFINITY;
  double bottom = Double.POSITIVE_INFINITY;
  double top = Double.NEGATIVE_INFINITY;

  Chart(String title, String xLabel, String yLabel) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  void add(Style style, int color, String label, double[] x, double[] y) {
    marks.add(new Mark(style, color, label, x, y));
    for (int i = 0; i < x.length; i++) {
      left = Math.min(left, x[i]);
      right = Math.max(right, x[i]);
      bottom = Math.min(bottom, y[i]);
      top = Math.max(top, y[i]);
    }
  }

  void segment(Style style, int color, double x1, double y1, double x2, double y2) {
    add(style, color, "", new double[] {x1, x2}, new double[] {y1, y2});
  }

  void band(int color, double[] x, double[] low, double[] high) {
    int last = 2 * x.length - 1;
    add(
        Style.BAND,
        color,
        "",
        IntStream.rangeClosed(0, last).mapToDouble(i -> x[Math.min(i, last - i)]).toArray(),
        IntStream.rangeClosed(0, last)
            .mapToDouble(i -> i < x.length ? low[i] : high[last - i])
            .toArray());
  }

  /** Leaves room around the marks. Call it last. */
  Chart framed() {
    double room = Math.max(0.04 * (top - bottom), 1e-3 * Math.max(Math.abs(top), 1e-9));
    bottom -= room;
    top += room;
    if (!categories.isEmpty()) {
      left = -0.6;
      right = categories.size() - 0.4;
    } else if (left == right) {
      left -= 1;
      right += 1;
    }
    return this;
  }
}
