package io.lambdarig.device.findings;

import io.lambdarig.protocol.message.Curve;
import io.lambdarig.protocol.message.Findings;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.internal.derived.ResultKey;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Restates an estimate, whole, in the terms that results and live messages use. */
public final class Estimates {
  private Estimates() {}

  public static Findings toFindings(Estimate estimate) {
    return new Findings(
        estimate.verdict().name().toLowerCase(Locale.ROOT),
        estimate.message(),
        estimate.warnings(),
        estimate.samples(),
        estimate.iterations(),
        estimate.rmsKelvin(),
        estimate.conductivity().map(Estimates::toCurve),
        estimate.also().stream()
            .map(also -> new Findings.Measured(also.key(), also.value(), also.sigma()))
            .toList(),
        estimate.budget().stream().map(Estimates::toLine).toList(),
        estimate.sensors().stream().map(Estimates::toFit).toList(),
        estimate.derived().stream().map(Estimates::toDerived).toList(),
        estimate.repeats().map(Estimates::toRepeats),
        estimate.takenAsExact().stream()
            .map(one -> new Findings.Assumption(one.source(), one.what(), one.relative()))
            .toList());
  }

  private static Findings.Derived toDerived(Estimate.Derived found) {
    String u95Key = ResultKey.propertyWith(found.key()).map(ResultKey.Property::u95Key).orElse("");
    return new Findings.Derived(found.key(), u95Key, found.value(), found.u95());
  }

  private static Findings.Repeats toRepeats(Estimate.Repeats repeats) {
    return new Findings.Repeats(
        repeats.runs().stream()
            .map(
                run ->
                    new Findings.Run(
                        run.name(),
                        run.celsius(),
                        run.wattsPerMK(),
                        run.departure(),
                        run.disagrees()))
            .toList(),
        repeats.repeatability());
  }

  private static Curve toCurve(Conductivity conductivity) {
    List<Double> knotsCelsius =
        conductivity.curve() instanceof PiecewiseLinear table
            ? IntStream.range(0, table.size()).mapToObj(table::knotCelsius).toList()
            : List.of();
    return new Curve(
        Arrays.stream(conductivity.curve().coefficients()).boxed().toList(),
        knotsCelsius,
        conductivity.covariance(),
        conductivity.range().minCelsius(),
        conductivity.range().maxCelsius(),
        conductivity.points().stream().map(Estimates::toPoint).toList(),
        conductivity.coefficientsU95());
  }

  private static Curve.Point toPoint(Conductivity.Point point) {
    return new Curve.Point(
        point.celsius(), point.wattsPerMK(), point.sigmaWattsPerMK(), point.u95WattsPerMK());
  }

  private static Findings.BudgetLine toLine(Estimate.BudgetLine line) {
    return new Findings.BudgetLine(
        line.source(), line.stated(), line.sigmaWattsPerMK(), line.relative(), line.share());
  }

  private static Findings.SensorFit toFit(Estimate.SensorFit fit) {
    return new Findings.SensorFit(
        fit.name(), fit.rmsKelvin(), fit.noiseKelvin(), fit.spikes(), fit.modelCelsius());
  }
}
