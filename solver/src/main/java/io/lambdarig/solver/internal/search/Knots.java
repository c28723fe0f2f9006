package io.lambdarig.solver.internal.search;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.experiment.Question;
import java.util.List;
import java.util.stream.IntStream;

/** Where a tabulated λ(T) has its knots. */
public final class Knots {
  private Knots() {}

  /** The knots that the user chose, directly or through a tabulated start; empty if none. */
  public static List<Double> chosen(Question question) {
    if (question.knotsCelsius().isEmpty()
        && question.start().orElse(null) instanceof PiecewiseLinear table) {
      return IntStream.range(0, table.size()).mapToObj(table::knotCelsius).toList();
    }
    return question.knotsCelsius();
  }

  /** Those of the chosen knots on which temperatures in this range depend. */
  static double[] within(List<Double> chosen, TemperatureRange reached) {
    // A segment that the run barely enters would leave its far knot undetermined.
    double margin = 0.02 * reached.spanKelvin();
    int last = chosen.size() - 1;
    return IntStream.rangeClosed(0, last)
        .filter(k -> k == last || chosen.get(k + 1) > reached.minCelsius() + margin)
        .filter(k -> k == 0 || chosen.get(k - 1) <= reached.maxCelsius() - margin)
        .mapToDouble(chosen::get)
        .toArray();
  }

  /**
   * Even knots over the temperatures measured. Where a face went well beyond those, one more knot
   * lies out there, so that the last measured one need not stand for the hotter material too.
   */
  static double[] even(int segments, TemperatureRange measured, TemperatureRange reached) {
    double width = Math.max(measured.spanKelvin(), 1e-3) / segments;
    double below = Math.floor((measured.minCelsius() - reached.minCelsius()) / width + 0.75);
    double above = Math.floor((reached.maxCelsius() - measured.maxCelsius()) / width + 0.75);
    return IntStream.rangeClosed(below > 0 ? -1 : 0, above > 0 ? segments + 1 : segments)
        .mapToDouble(k -> k < 0 ? -below : k > segments ? segments + above : k)
        .map(widths -> measured.minCelsius() + widths * width)
        .toArray();
  }
}
