package io.lambdarig.app.report;

import static io.lambdarig.solver.curve.Physics.ZERO_CELSIUS_KELVIN;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** λ(T) as numbers alone, by rising temperature, for a program that interpolates linearly. */
public final class CurveCsv {
  private static final String HEADER = "t_c,lambda_w_mk,sigma_w_mk,u95_w_mk,t_k\n";

  private CurveCsv() {}

  /** The file of {@code --csv}, checked. */
  public static OutputFile file(Path path) {
    return OutputFile.csv(path, HEADER);
  }

  /** Empty for a result that is not usable, because the file has no place for a warning. */
  public static Optional<String> of(Estimate estimate) {
    return estimate
        .conductivity()
        .filter(found -> ExitStatus.of(estimate.verdict()) == ExitStatus.OK)
        .map(CurveCsv::table);
  }

  private static String table(Conductivity found) {
    StringBuilder text = new StringBuilder(HEADER);
    double last = Double.NEGATIVE_INFINITY;
    for (Conductivity.Point point : found.points()) {
      // Packages refuse a temperature given twice, as a knot beside a round one could round to.
      if (point.celsius() - last > 1e-5) {
        last = point.celsius();
        text.append(
            DoubleStream.of(
                    last,
                    point.wattsPerMK(),
                    point.sigmaWattsPerMK(),
                    point.u95WattsPerMK(),
                    last + ZERO_CELSIUS_KELVIN)
                .mapToObj(Figures::plain)
                .collect(Collectors.joining(",", "", "\n")));
      }
    }
    return text.toString();
  }
}
