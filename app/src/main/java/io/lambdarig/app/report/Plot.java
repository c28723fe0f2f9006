package io.lambdarig.app.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Lines, dots and bands on linear axes, as SVG. A series with an empty name stays out of the
 * legend, and a point that is not finite is left out. Colours are numbered from 0.
 */
public final class Plot {
  /** The colour for a model or a reference that is drawn over data. */
  static final int INK = -1;

  // The Okabe–Ito colours, which colour-blind readers can tell apart, less its faint yellow.
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a5195", "#777");
  private static final int LEFT = 70;
  private static final int BESIDE = 20;
  private static final int TOP = 8;
  private static final int BELOW = 42;

  private enum Kind {
    BAND,
    DOTS,
    LINE,
    DASHED
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
  private record Series(
      Kind kind, String name, int colour, double[] x, double[] low, double[] high) {
    boolean has(int i) {
      return Double.isFinite(x[i] + low[i] + high[i]);
    }
  }

  private final String xLabel;
  private final String yLabel;
  private final List<Series> all = new ArrayList<>();
  private int width = 720;
  private int height = 300;
  private boolean fromZero;

  /** The labels carry the units, such as "Time (s)". */
  public Plot(String xLabel, String yLabel) {
    this.xLabel = xLabel;
    this.yLabel = yLabel;
  }

  /** Sets the height, 300 unless set, against a width of 720. */
  public Plot height(int height) {
    this.height = height;
    return this;
  }

  /** Narrows the drawing, so that its text keeps its size in part of a page's width. */
  Plot width(int width) {
    this.width = width;
    return this;
  }

  /** Makes the vertical axis include zero. */
  public Plot fromZero() {
    fromZero = true;
    return this;
  }

  public Plot line(String name, int colour, double[] x, double[] y) {
    return add(new Series(Kind.LINE, name, colour, x, y, y));
  }

  public Plot dashed(String name, int colour, double[] x, double[] y) {
    return add(new Series(Kind.DASHED, name, colour, x, y, y));
  }

  /** Dots drawn out from low to high, each standing for several readings. */
  Plot dots(String name, int colour, double[] x, double[] low, double[] high) {
    return add(new Series(Kind.DOTS, name, colour, x, low, high));
  }

  public Plot band(String name, int colour, double[] x, double[] low, double[] high) {
    return add(new Series(Kind.BAND, name, colour, x, low, high));
  }

  private Plot add(Series series) {
    for (int i = 0; i < series.x.length; i++) {
      if (series.has(i)) {
        all.add(series);
        break;
      }
    }
    return this;
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  /** The legend and the drawing. */
  String markup(String description) {
    Axis across = span(series -> Arrays.stream(series.x), false);
    Axis up =
        span(s -> DoubleStream.concat(Arrays.stream(s.low), Arrays.stream(s.high)), fromZero)
            .padded(0.06);
    StringBuilder svg = new StringBuilder(legend());
    svg.append(
        String.format(
            Locale.ROOT,
            "<svg class=\"plot\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
            width,
            height,
            Page.escape(description)));
    frame(svg, across, up);
    for (Series series : all) {
      svg.append(mark(series, path(series, across, up)));
    }
    return svg.append("</svg>").toString();
  }

  private Axis span(Function<Series, DoubleStream> values, boolean withZero) {
    DoubleSummaryStatistics seen =
        all.stream().flatMapToDouble(values).filter(Double::isFinite).summaryStatistics();
    if (withZero) {
      seen.accept(0);
    }
    return new Axis(seen.getMin(), seen.getMax());
  }

  private void frame(StringBuilder svg, Axis across, Axis up) {
    int bottom = height - BELOW;
    for (Axis.Tick tick : across.ticks(Math.max(8, width / 72))) {
      double x = x(across, tick.value());
      svg.append(
          String.format(Locale.ROOT, "<path class=\"grid\" d=\"M%.1f %dV%d\"/>", x, TOP, bottom));
      svg.append(
          String.format(
              Locale.ROOT, "<text x=\"%.1f\" y=\"%d\">%s</text>\n", x, bottom + 16, tick.label()));
    }
    for (Axis.Tick tick : up.ticks(Math.max(5, height / 36))) {
      double y = y(up, tick.value());
      String kind = tick.value() == 0 ? "frame" : "grid";
      svg.append(
          String.format(
              Locale.ROOT, "<path class=\"%s\" d=\"M%d %.1fH%d\"/>", kind, LEFT, y, right()));
      svg.append(
          String.format(
              Locale.ROOT,
              "<text class=\"end\" x=\"%d\" y=\"%.1f\">%s</text>\n",
              LEFT - 6,
              y + 4,
              tick.label()));
    }
    svg.append(
        String.format(
            Locale.ROOT,
            "<path class=\"frame\" d=\"M%d %dH%dV%dH%dZ\"/>",
            LEFT,
            TOP,
            right(),
            bottom,
            LEFT));
    svg.append(
        String.format(
            Locale.ROOT,
            "<text class=\"label\" x=\"%d\" y=\"%d\">%s</text>",
            (LEFT + right()) / 2,
            height - 6,
            Page.escape(xLabel)));
    svg.append(
        String.format(
            Locale.ROOT,
            "<text class=\"label\" transform=\"translate(13 %d) rotate(-90)\">%s</text>\n",
            (TOP + bottom) / 2,
            Page.escape(yLabel)));
  }

  private String path(Series series, Axis across, Axis up) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < series.x.length; i++) {
      if (series.has(i)) {
        boolean joins =
            switch (series.kind) {
              case DOTS -> false;
              case BAND -> !path.isEmpty();
              case LINE, DASHED -> i > 0 && series.has(i - 1);
            };
        path.append(joins ? 'L' : 'M').append(point(x(across, series.x[i]), y(up, series.low[i])));
        if (series.kind == Kind.DOTS) {
          path.append('V').append(tenths(y(up, series.high[i])));
        }
      }
    }
    for (int i = series.x.length - 1; series.kind == Kind.BAND && i >= 0; i--) {
      if (series.has(i)) {
        path.append('L').append(point(x(across, series.x[i]), y(up, series.high[i])));
      }
    }
    return path.toString();
  }

  private String legend() {
    StringBuilder legend = new StringBuilder("<div class=\"legend\">");
    for (Series series : all) {
      if (!series.name.isEmpty()) {
        String sample =
            switch (series.kind) {
              case BAND -> "M0 0H22V10H0Z";
              case DOTS -> "M4 5V5M11 5V5M18 5V5";
              case LINE, DASHED -> "M0 5H22";
            };
        legend.append("<span><svg viewBox=\"0 0 22 10\" aria-hidden=\"true\">");
        legend.append(mark(series, sample)).append("</svg>");
        legend.append(Page.escape(series.name)).append("</span>");
      }
    }
    return legend.append("</div>").toString();
  }

  private static String mark(Series series, String path) {
    boolean ink = series.colour == INK;
    return String.format(
        Locale.ROOT,
        "<path class=\"%s\" color=\"%s\" d=\"%s\"/>\n",
        series.kind.name().toLowerCase(Locale.ROOT) + (ink ? " ink" : ""),
        ink ? "#14181d" : COLOURS.get(series.colour % COLOURS.size()),
        path);
  }

  private int right() {
    return width - BESIDE;
  }

  private double x(Axis across, double value) {
    return LEFT + (right() - LEFT) * across.fraction(value);
  }

  private double y(Axis up, double value) {
    return height - BELOW - (height - BELOW - TOP) * up.fraction(value);
  }

  private static String point(double x, double y) {
    return tenths(x) + " " + tenths(y);
  }

  private static double tenths(double value) {
    return Math.round(10 * value) / 10.0;
  }
}
