package io.lambdarig.app.report;

import static io.lambdarig.solver.curve.Physics.ZERO_CELSIUS_KELVIN;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.solver.result.Conductivity;

/**
 * λ(T) in the "spreadsheet" format of a COMSOL interpolation function: comment rows that begin with
 * %, then the argument and the value of one point on each row.
 */
final class ComsolTable {
  static final String OPENING = "% LambdaRig thermal conductivity for COMSOL\n";

  private ComsolTable() {}

  static String of(UsableCurve curve, Provenance provenance) {
    StringBuilder text = new StringBuilder(OPENING);
    for (String remark : ExportComments.of(curve, provenance)) {
      text.append(ExportComments.lines('%', remark));
    }
    text.append("% Load as an interpolation function, with the units K and W/(m*K).\n");
    text.append("% T k\n");
    for (Conductivity.Point point : curve.points()) {
      text.append(Figures.plain(point.celsius() + ZERO_CELSIUS_KELVIN)).append(' ');
      text.append(Figures.plain(point.wattsPerMK())).append('\n');
    }
    return text.toString();
  }
}
