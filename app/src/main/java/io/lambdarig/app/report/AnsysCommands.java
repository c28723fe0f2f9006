package io.lambdarig.app.report;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.solver.result.Conductivity.Point;
import java.text.Normalizer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** λ(T) as the Mechanical APDL commands that give one material its KXX, against °C. */
final class AnsysCommands {
  static final String OPENING = "! LambdaRig thermal conductivity for ANSYS Mechanical APDL\n";

  private static final int MOST_POINTS = 100;
  private static final int VALUES_PER_COMMAND = 6;
  private static final int DIGITS = 10;

  private AnsysCommands() {}

  static String of(UsableCurve curve, Provenance provenance) {
    StringBuilder text = new StringBuilder(OPENING);
    for (String remark : ExportComments.of(curve, provenance)) {
      text.append(ExportComments.lines('!', ascii(remark)));
    }
    List<Point> points = thinned(curve.points());
    // A bare MPTEMP erases the temperature table, which all materials share.
    return text.append(
            """
            ! Temperatures are in degrees Celsius, and KXX is in W/(m*K).
            ! Set the material's number below, then read this file in /PREP7 with /INPUT.
            LAMBDA_MAT=1
            MPDELE,KXX,LAMBDA_MAT
            MPTEMP
            """)
        .append(commands("MPTEMP", points, Point::celsius))
        .append(commands("MPDATA,KXX,LAMBDA_MAT", points, Point::wattsPerMK))
        .append("MPTEMP\n")
        .toString();
  }

  /** APDL takes a zero for a blank in all but a command's first value, so 0 °C begins a command. */
  private static String commands(String name, List<Point> points, ToDoubleFunction<Point> column) {
    StringBuilder text = new StringBuilder();
    int next = 0;
    while (next < points.size()) {
      int end = Math.min(points.size(), next + VALUES_PER_COMMAND);
      text.append(name).append(',').append(next + 1);
      do {
        text.append(',');
        text.append(Figures.significant(column.applyAsDouble(points.get(next)), DIGITS));
        next++;
      } while (next < end && column.applyAsDouble(points.get(next)) != 0);
      text.append('\n');
    }
    return text.toString();
  }

  /** As many as a table holds, evenly picked and with both ends. */
  private static List<Point> thinned(List<Point> points) {
    return points.size() <= MOST_POINTS
        ? points
        : IntStream.range(0, MOST_POINTS)
            .mapToObj(k -> points.get(k * (points.size() - 1) / (MOST_POINTS - 1)))
            .toList();
  }

  /** APDL reads ASCII alone. The $ goes too, since it is what puts a second command on a line. */
  private static String ascii(String text) {
    String spelt =
        text.replace("λ", "lambda")
            .replace("σ", "sigma")
            .replace("°", "deg")
            .replace("±", "+/-")
            .replace("·", "*");
    return Normalizer.normalize(spelt, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("\\p{Pd}|−", "-")
        .replaceAll("[^\\p{ASCII}]|\\$", "?");
  }
}
