package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.block.Exchange;
import io.lambdarig.solver.block.TemperatureField;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.internal.block.SwitchedFlux;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import net.objecthunter.exp4j.function.Function;

/**
 * Arithmetic that a key holds as text. A value outside the key's range is bad input. For one
 * thread.
 */
final class Formula {
  private static final Range FLUX = Range.between(-1e10, 1e10);

  /** A flux is averaged over so many instants of a step, if one mean serves the whole face. */
  private static final int SAMPLES_OF_A_FACE = 1000;

  /** And over so many if each node needs its own. */
  private static final int SAMPLES_OF_A_NODE = 16;

  private final Section section;
  private final String key;
  private final Range range;
  private final List<String> variables;
  private final Expression expression;

  private Formula(Section section, String key, Range range, String... variables) {
    this.section = section;
    this.key = key;
    this.range = range;
    this.variables = List.of(variables);
    try {
      expression =
          new ExpressionBuilder(section.text(key))
              .variables(variables)
              .functions(ofTwo("min", Math::min), ofTwo("max", Math::max))
              .implicitMultiplication(false)
              .build();
    } catch (RuntimeException e) { // The parser has no exception of its own.
      throw malformed();
    }
    if (!expression.validate(false).isValid()) {
      throw malformed();
    }
  }

  /** A number, a formula in x, y, z and t, or rows of which each holds from its time on. */
  static Exchange.Flux flux(Section section, String key) {
    if (section.isRows(key)) {
      double[][] rows = section.columns(key, "[[time_s, flux_w_m2], …]", Range.ANY, FLUX);
      return new SwitchedFlux(rows[0], rows[1]);
    }
    if (!section.isText(key)) {
      double wattsPerM2 = section.number(key, FLUX);
      return (x, y, z, from, to) -> wattsPerM2;
    }
    Formula formula = new Formula(section, key, FLUX, "x", "y", "z", "t");
    Set<String> used = formula.expression.getVariableNames();
    if (used.equals(Set.of("t"))) {
      Map<List<Double>, Double> means = new HashMap<>();
      return (x, y, z, from, to) ->
          means.computeIfAbsent(
              List.of(from, to), step -> formula.mean(x, y, z, from, to, SAMPLES_OF_A_FACE));
    }
    int samples = used.contains("t") ? SAMPLES_OF_A_NODE : 1;
    return (x, y, z, from, to) -> formula.mean(x, y, z, from, to, samples);
  }

  private double mean(double x, double y, double z, double from, double to, int samples) {
    double sum = 0;
    for (int sample = 0; sample < samples; sample++) {
      sum += at(x, y, z, from + (to - from) * (sample + 0.5) / samples);
    }
    return sum / samples;
  }

  /** A number, a formula in x, y, z and t, or rows between which it is linear in time. */
  static TemperatureField field(Section section, String key) {
    if (section.isRows(key)) {
      double[][] rows = section.columns(key, "[[time_s, °C], …]", Range.ANY, Range.CELSIUS);
      PiecewiseLinear history = PiecewiseLinear.of(rows[0], rows[1]);
      return (x, y, z, t) -> history.at(t);
    }
    if (!section.isText(key)) {
      double celsius = section.number(key, Range.CELSIUS);
      return (x, y, z, t) -> celsius;
    }
    Formula formula = new Formula(section, key, Range.CELSIUS, "x", "y", "z", "t");
    return (x, y, z, t) -> formula.at(x, y, z, t);
  }

  /** A positive number, or a formula in T. */
  static DoubleUnaryOperator property(Section section, String key) {
    if (!section.isText(key)) {
      double value = section.number(key, Range.POSITIVE);
      return celsius -> value;
    }
    Formula formula = new Formula(section, key, Range.POSITIVE, "T");
    return celsius -> formula.at(celsius);
  }

  private double at(double... values) {
    for (int k = 0; k < values.length; k++) {
      expression.setVariable(variables.get(k), values[k]);
    }
    double value;
    try {
      value = expression.evaluate();
    } catch (ArithmeticException divisionByZero) {
      value = Double.NaN;
    } catch (RuntimeException e) {
      throw malformed();
    }
    if (value >= range.min() && value <= range.max()) {
      return value;
    }
    String where =
        IntStream.range(0, values.length)
            .mapToObj(k -> variables.get(k) + " = " + Figures.significant(values[k], 6))
            .collect(Collectors.joining(", "));
    String found = Double.isFinite(value) ? "is " + Figures.significant(value, 6) : "has no value";
    throw section.error(key, found + " at " + where + "; it must be " + range.wanted() + ".");
  }

  private BadInput malformed() {
    return section.wrong(
        key,
        "a number, or a formula in "
            + String.join(", ", variables)
            + " with + - * / ^, matching brackets and functions such as sqrt, exp, sin, min and"
            + " max");
  }

  private static Function ofTwo(String name, DoubleBinaryOperator operator) {
    return new Function(name, 2) {
      @Override
      public double apply(double... arguments) {
        return operator.applyAsDouble(arguments[0], arguments[1]);
      }
    };
  }
}
