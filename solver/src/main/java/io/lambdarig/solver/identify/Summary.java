package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.Spread.Shift;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Estimate.BudgetLine;
import io.lambdarig.solver.result.Estimate.Measured;
import io.lambdarig.solver.result.Estimate.SensorFit;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.ejml.simple.SimpleMatrix;

/** Puts an assessment, at its own values or at live ones that have moved on, into an estimate. */
final class Summary {
  private static final int MOST_ROUND_POINTS = 30;

  private final Assessment assessment;
  private final double[] values;
  private final double[] scales;
  private final SimpleMatrix covariance;
  private final TemperatureRange measured;
  private final Band band;

  /** Present for a table whose knots the user has left to us. */
  private final Optional<Corners> corners;

  Summary(
      Assessment assessment,
      double[] values,
      double[] scales,
      SimpleMatrix covariance,
      TemperatureRange measured) {
    this.assessment = assessment;
    this.values = values;
    this.scales = scales;
    this.covariance = covariance;
    this.measured = measured;
    Basis basis = assessment.fit.unknowns.basis;
    band = new Band(basis, values, scales);
    corners =
        assessment.identification.form() == Identification.Form.TABLE
                && Knots.chosen(assessment.identification).isEmpty()
            ? Optional.of(new Corners(basis, values, scales, covariance))
            : Optional.empty();
  }

  /** σ/λ over the temperatures measured, as a root mean square. */
  double relativeSigma() {
    return Band.rootMeanSquare(measured, celsius -> band.relativeSigma(covariance, celsius));
  }

  Estimate estimate(List<SensorFit> sensors, double rmsKelvin) {
    Verdict verdict = assessment.verdict;
    String message = assessment.complaint;

    // A poor fit keeps its curve, however wide its bars: they are part of the diagnosis.
    Optional<TemperatureRange> range =
        !assessment.hasCurve
            ? Optional.empty()
            : verdict == Verdict.POOR_FIT ? Optional.of(measured) : supported();
    if (verdict == Verdict.OK && range.isEmpty()) {
      verdict = Verdict.NOT_IDENTIFIABLE;
      message =
          "The readings scatter too much to fix λ within "
              + Words.percent(TradeOff.MOST_RELATIVE_SIGMA)
              + " at any temperature. Heat harder, or estimate fewer quantities.";
    }
    Optional<Conductivity> conductivity = range.map(this::conductivity);
    if (verdict == Verdict.OK) {
      message = praise(conductivity.orElseThrow());
    }
    return new Estimate(
        verdict,
        message,
        conductivity.map(found -> Warnings.of(assessment, found, measured)).orElse(List.of()),
        assessment.fit.pass.model.row() + 1,
        assessment.fit.iterations,
        OptionalDouble.of(rmsKelvin),
        conductivity,
        range.isPresent() ? also() : List.of(),
        range.map(this::budget).orElse(List.of()),
        sensors);
  }

  /** The measured range, less any end at which λ is hardly known. */
  private Optional<TemperatureRange> supported() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int k = 0; k <= Band.INTERVALS; k++) {
      double celsius = measured.at(k / (double) Band.INTERVALS);
      if (band.relativeSigma(covariance, celsius) < TradeOff.MOST_RELATIVE_SIGMA) {
        low = Math.min(low, celsius);
        high = celsius;
      }
    }
    return low <= high ? Optional.of(new TemperatureRange(low, high)) : Optional.empty();
  }

  private Conductivity conductivity(TemperatureRange range) {
    SimpleMatrix ofCoefficients = band.ofCoefficients(covariance);
    List<List<Double>> rows = new ArrayList<>();
    for (int i = 0; i < ofCoefficients.getNumRows(); i++) {
      List<Double> row = new ArrayList<>();
      for (int j = 0; j < ofCoefficients.getNumCols(); j++) {
        row.add(ofCoefficients.get(i, j));
      }
      rows.add(row);
    }
    List<Conductivity.Point> points = new ArrayList<>();
    for (double celsius : temperatures(range)) {
      points.add(
          new Conductivity.Point(
              celsius,
              band.curve.at(celsius),
              band.sigma(covariance, celsius),
              Math.hypot(
                  assessment.spread.u95(band, covariance, celsius),
                  Coverage.NORMAL_95 * corners.map(c -> c.applyAsDouble(celsius)).orElse(0.0))));
    }
    return new Conductivity(band.curve, rows, range, points);
  }

  /** The range's ends, round temperatures between them, a table's knots and the user's own ends. */
  private Set<Double> temperatures(TemperatureRange range) {
    Set<Double> temperatures = range.roundTemperatures(MOST_ROUND_POINTS);
    Basis basis = assessment.fit.unknowns.basis;
    for (int k = 0;
        assessment.identification.form() == Identification.Form.TABLE && k < basis.size();
        k++) {
      temperatures.add(range.clamp(basis.nodeCelsius(k)));
    }
    TemperatureRange wanted = wantedPartOf(range);
    temperatures.addAll(List.of(wanted.minCelsius(), wanted.maxCelsius()));
    return temperatures;
  }

  private TemperatureRange wantedPartOf(TemperatureRange range) {
    TemperatureRange wanted = assessment.identification.range().orElse(range);
    return new TemperatureRange(range.clamp(wanted.minCelsius()), range.clamp(wanted.maxCelsius()));
  }

  private List<Measured> also() {
    Unknowns unknowns = assessment.fit.unknowns;
    List<Measured> also = new ArrayList<>();
    for (int k = unknowns.basis.size(); k < unknowns.size(); k++) {
      if (!assessment.tradeOff.undetermined(k)) {
        double sigma = scales[k] * Math.sqrt(Math.max(0, covariance.get(k, k)));
        also.add(new Measured(unknowns.quantity(k).key(), values[k], sigma));
      }
    }
    return also;
  }

  private List<BudgetLine> budget(TemperatureRange range) {
    TemperatureRange over = wantedPartOf(range);
    List<BudgetLine> lines = new ArrayList<>();
    lines.add(line("fit", OptionalDouble.empty(), over, t -> band.sigma(covariance, t)));
    corners.ifPresent(
        sigma -> lines.add(line("identify.knots_c", OptionalDouble.empty(), over, sigma)));
    for (Shift shift : assessment.spread.shifts) {
      OptionalDouble stated = OptionalDouble.of(shift.stated());
      lines.add(
          line(shift.quantity().key(), stated, over, t -> band.shift(shift.coordinates(), t)));
    }
    double total = lines.stream().mapToDouble(BudgetLine::share).sum();
    return lines.stream()
        .sorted(Comparator.comparingDouble(BudgetLine::share).reversed())
        .map(
            line ->
                new BudgetLine(
                    line.source(),
                    line.stated(),
                    line.sigmaWattsPerMK(),
                    line.relative(),
                    total > 0 ? line.share() / total : 0))
        .toList();
  }

  /** A line whose share is still its variance. */
  private BudgetLine line(
      String source, OptionalDouble stated, TemperatureRange over, DoubleUnaryOperator sigma) {
    double absolute = Band.rootMeanSquare(over, sigma);
    double relative = absolute / Band.rootMeanSquare(over, band.curve::at);
    return new BudgetLine(source, stated, absolute, relative, absolute * absolute);
  }

  private String praise(Conductivity conductivity) {
    double widest =
        conductivity.worstShare(conductivity.range(), Conductivity.Point::u95WattsPerMK);
    return "The model fits the readings. λ is known to "
        + Words.percent(widest)
        + " or better (95 %) from "
        + Words.range(conductivity.range())
        + (assessment.identification.uncertainties().isEmpty() ? ", counting noise alone." : ".");
  }
}
