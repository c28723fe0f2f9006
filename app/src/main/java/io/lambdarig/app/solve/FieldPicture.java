package io.lambdarig.app.solve;

import io.lambdarig.app.report.Axis;
import io.lambdarig.app.report.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A flat field as SVG: bands between round temperatures, with a key and markers. */
public final class FieldPicture {
  private static final int WIDTH = 720;
  private static final int LEFT = 70;
  private static final int TOP = 26;
  private static final int BELOW = 44;
  private static final int WIDEST = 540;
  private static final int TALLEST = 440;
  private static final int NARROWEST = 60;
  private static final int SHORTEST_KEY = 220;
  private static final int MOST_BANDS = 16;
  private static final int MOST_LABELS = 24;

  /** Blue through pale yellow to red, which readers with any colour vision put in order. */
  private static final int[] COLOURS = {
    0x313695, 0x4575b4, 0x74add1, 0xabd9e9, 0xe0f3f8, 0xffffbf, 0xfee090, 0xfdae61, 0xf46d43,
    0xd73027, 0xa50026
  };

  private record Marker(String name, double x, double y) {}

  private record Corner(double x, double y, double value) {}

  private final FieldMesh mesh;
  private final double[] celsius;
  private final String xLabel;
  private final String yLabel;
  private final Axis across;
  private final Axis up;
  private final double width;
  private final double height;
  private final boolean stretched;
  private final List<Marker> markers = new ArrayList<>();
  private final StringBuilder lines = new StringBuilder();

  /** Of a mesh's temperatures over its x and y, which the labels name, such as "x (m)". */
  public FieldPicture(FieldMesh mesh, String xLabel, String yLabel) {
    this.mesh = mesh;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    celsius = Objects.requireNonNull(mesh.scalars.get(FieldMesh.TEMPERATURE));
    across = span(IntStream.range(0, mesh.points()).mapToDouble(i -> mesh.xyz[3 * i]));
    up = span(IntStream.range(0, mesh.points()).mapToDouble(i -> mesh.xyz[3 * i + 1]));
    double aspect = (up.max() - up.min()) / (across.max() - across.min());
    double toScale = Math.min(WIDEST, TALLEST / aspect);
    width = Math.max(NARROWEST, toScale);
    height = Math.max(NARROWEST, toScale * aspect);
    stretched = Math.min(toScale, toScale * aspect) < NARROWEST;
  }

  private static Axis span(DoubleStream values) {
    DoubleSummaryStatistics seen = values.summaryStatistics();
    return new Axis(seen.getMin(), seen.getMax());
  }

  /** Marks a sensor. Names are left out when there are too many to read. */
  public FieldPicture marker(String name, double xMetres, double yMetres) {
    markers.add(new Marker(name, x(xMetres), y(yMetres)));
    return this;
  }

  /** Draws a line over the field, through points given as x and y in turn. */
  FieldPicture line(double[] xyMetres, double strokeWidth) {
    lines.append(svg("<path fill=\"none\" stroke=\"#14181d\" stroke-width=\"%.2f\"", strokeWidth));
    lines.append(" d=\"");
    for (int i = 0; i < xyMetres.length; i += 2) {
      lines.append(svg("%s%.1f %.1f", i == 0 ? "M" : " ", x(xyMetres[i]), y(xyMetres[i + 1])));
    }
    lines.append("\"/>\n");
    return this;
  }

  public void addTo(Page page, String caption) {
    List<Axis.Tick> levels = levels();
    double keyHeight = Math.max(height, SHORTEST_KEY);
    StringBuilder out = new StringBuilder();
    out.append(
        svg(
            "<svg class=\"plot\" viewBox=\"0 0 %d %.0f\" role=\"img\" aria-label=\"%s\">\n",
            WIDTH, TOP + Math.max(height + BELOW, keyHeight + 10), Page.escape(caption)));
    for (int band = 0; band <= levels.size(); band++) {
      double low = band == 0 ? Double.NEGATIVE_INFINITY : levels.get(band - 1).value();
      double high = band == levels.size() ? Double.POSITIVE_INFINITY : levels.get(band).value();
      // The stroke closes the hairlines that smoothing leaves between neighbouring cells.
      out.append(
          svg("<g fill=\"%1$s\" stroke=\"%1$s\"", colour((band + 0.5) / (levels.size() + 1))));
      out.append(" stroke-width=\".6\" stroke-linejoin=\"round\"><path d=\"");
      band(out, low, high);
      double step = keyHeight / (levels.size() + 1);
      double top = TOP + keyHeight - (band + 1) * step;
      out.append(svg("\"/><path d=\"M%.1f %.1fh16v%.1fh-16z\"/></g>\n", keyX(), top, step));
      if (band < levels.size()) {
        out.append(text("", keyX() + 44, top + 4, levels.get(band).label()));
      }
    }
    out.append(text("label", keyX() + 20, TOP - 10, "T (°C)")).append(lines);
    axes(out);
    markers(out);
    page.drawing(
        out.append("</svg>").toString(),
        caption + (stretched ? " The narrow side is stretched." : ""));
  }

  private double keyX() {
    return LEFT + width + 30;
  }

  private List<Axis.Tick> levels() {
    Axis range = span(Arrays.stream(celsius));
    return range.ticks(MOST_BANDS).stream()
        .filter(tick -> Math.abs(range.fraction(tick.value()) - 0.5) < 0.499)
        .toList();
  }

  /** The part of each cell between two levels, taking the field as linear along its sides. */
  private void band(StringBuilder out, double low, double high) {
    for (int[] cell : mesh.cells) {
      List<Corner> corners = new ArrayList<>();
      for (int i : cell) {
        corners.add(new Corner(x(mesh.xyz[3 * i]), y(mesh.xyz[3 * i + 1]), celsius[i]));
      }
      char command = 'M';
      for (Corner corner : clip(clip(corners, low, 1), high, -1)) {
        out.append(command).append(Math.round(10 * corner.x) / 10.0);
        out.append(' ').append(Math.round(10 * corner.y) / 10.0);
        command = ' ';
      }
      out.append(command == 'M' ? "" : "z");
    }
  }

  /** Sutherland–Hodgman: keeps what is above the level for side 1, and below it for −1. */
  private static List<Corner> clip(List<Corner> corners, double level, int side) {
    List<Corner> kept = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Corner a = corners.get(i);
      Corner b = corners.get((i + 1) % corners.size());
      boolean keepsA = side * (a.value - level) >= 0;
      boolean keepsB = side * (b.value - level) >= 0;
      if (keepsA) {
        kept.add(a);
      }
      if (keepsA != keepsB) {
        double share = (level - a.value) / (b.value - a.value);
        kept.add(new Corner(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), level));
      }
    }
    return kept;
  }

  private void axes(StringBuilder out) {
    double bottom = TOP + height + 6;
    out.append(svg("<path class=\"frame\" d=\"M%d %dv%.1f", LEFT - 6, TOP, height));
    out.append(svg("M%d %.1fh%.1f\"/>\n", LEFT, bottom, width));
    for (Axis.Tick tick : across.ticks(Math.max(1, (int) (width / 60)))) {
      out.append(svg("<path class=\"frame\" d=\"M%.1f %.1fv4\"/>", x(tick.value()), bottom));
      out.append(text("", x(tick.value()), bottom + 16, tick.label()));
    }
    for (Axis.Tick tick : up.ticks(Math.max(1, (int) (height / 36)))) {
      out.append(svg("<path class=\"frame\" d=\"M%d %.1fh-4\"/>", LEFT - 6, y(tick.value())));
      out.append(text("end", LEFT - 12, y(tick.value()) + 4, tick.label()));
    }
    out.append(text("label", LEFT + width / 2, bottom + 34, xLabel));
    out.append(text("label", LEFT - 24, TOP - 12, yLabel));
  }

  private void markers(StringBuilder out) {
    for (Marker marker : markers) {
      out.append(svg("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3\"", marker.x, marker.y));
      out.append(" fill=\"#14181d\" stroke=\"#fff\"/>");
      if (markers.size() <= MOST_LABELS) {
        out.append("<g stroke=\"#fff\" stroke-width=\"2.5\" paint-order=\"stroke\">");
        out.append(text("label", marker.x, marker.y - 7, marker.name)).append("</g>");
      }
    }
  }

  private static String colour(double share) {
    double place = share * (COLOURS.length - 1);
    int below = (int) place;
    int mixed = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (COLOURS[below] >> shift) & 0xff;
      int to = (COLOURS[below + 1] >> shift) & 0xff;
      mixed |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return svg("#%06x", mixed);
  }

  private double x(double metres) {
    return LEFT + width * across.fraction(metres);
  }

  private double y(double metres) {
    return TOP + height * (1 - up.fraction(metres));
  }

  private static String text(String kind, double x, double y, String words) {
    return svg(
        "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>\n", kind, x, y, Page.escape(words));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static String svg(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
