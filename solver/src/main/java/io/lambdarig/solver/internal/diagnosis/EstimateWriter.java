package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.derived.FitAtMidRange;
import io.lambdarig.solver.internal.derived.ResultKey;
import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.ConductivityBasis;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.experiment.Question;
import io.lambdarig.solver.internal.experiment.Unknown;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.noise.Scatter;
import io.lambdarig.solver.internal.search.Knots;
import io.lambdarig.solver.internal.uncertainty.Band;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.uncertainty.Source;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.internal.verdict.Ruling;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.ejml.simple.SimpleMatrix;

/** Puts an assessment, at its own values or at live ones that have moved on, into an estimate. */
public final class EstimateWriter {
  private static final int MOST_ROUND_POINTS = 30;

  private final Assessment assessment;
  private final Question question;
  private final List<March> models;
  private final Band band;
  private final TemperatureRange measured;
  private final IntToDoubleFunction meanSquareOfChannel;
  private final double rmsKelvin;

  /** Present for a table whose knots the user has left to us. */
  private final Optional<DoubleUnaryOperator> knotRounding;

  /**
   * For the models' present rows and the spikes counted so far.
   *
   * @param meanSquareOfChannel of its residuals, in K²
   */
  public EstimateWriter(
      Assessment assessment,
      List<March> models,
      Band band,
      TemperatureRange measured,
      IntToDoubleFunction meanSquareOfChannel,
      double rmsKelvin) {
    this.assessment = assessment;
    this.models = models;
    this.band = band;
    this.measured = measured;
    this.meanSquareOfChannel = meanSquareOfChannel;
    this.rmsKelvin = rmsKelvin;
    question = assessment.fit().evidence().question();
    knotRounding =
        question.form() == Form.TABLE && Knots.chosen(question).isEmpty()
            ? Optional.of(band.knotRounding())
            : Optional.empty();
  }

  /** σ/λ over the temperatures measured, as a root mean square. */
  public double relativeSigma() {
    return ConductivityMap.rootMeanSquare(measured, band::relativeSigma);
  }

  public Estimate estimate() {
    return estimate(assessment.message(assessment.advice()), List.of());
  }

  /** With this to say unless it is ok, and with warnings that go before its own. */
  Estimate estimate(String complaint, List<String> firstWarnings) {
    Verdict verdict = assessment.verdict();
    String message = complaint;
    // A poor fit keeps its curve, however wide its bars: they are part of the diagnosis.
    Optional<TemperatureRange> range =
        !assessment.hasCurve()
            ? Optional.empty()
            : verdict == Verdict.POOR_FIT ? Optional.of(measured) : supported();
    if (verdict == Verdict.OK && range.isEmpty()) {
      verdict = Ruling.TOO_WIDE.verdict();
      message =
          "The readings scatter too much to fix λ within "
              + Words.percent(Precision.MOST_RELATIVE_SIGMA)
              + " at any temperature. Put sensors at two depths or more, and estimate fewer"
              + " quantities. Heat harder or for longer.";
    }
    Optional<Conductivity> conductivity = range.map(this::conductivity);
    if (verdict == Verdict.OK) {
      message = praise(conductivity.orElseThrow());
    }
    List<String> warnings = new ArrayList<>(firstWarnings);
    Optional<RunReview> runs =
        conductivity.isPresent() && assessment.fit().evidence().experiments().size() > 1
            ? Optional.of(new RunReview(assessment))
            : Optional.empty();
    runs.ifPresent(review -> warnings.addAll(review.warnings()));
    Optional<FitAtMidRange> midRange =
        conductivity
            .map(EstimateWriter::middleCelsius)
            .filter(celsius -> band.curve().at(celsius) > 0)
            .map(celsius -> new FitAtMidRange(assessment.fit(), band, celsius));
    conductivity.ifPresent(
        found -> warnings.addAll(Warnings.of(assessment, band, found, measured)));
    int samples = 0;
    for (March model : models) {
      samples += model.row() + 1;
    }
    return new Estimate(
        verdict,
        message,
        warnings,
        samples,
        assessment.fit().iterations(),
        OptionalDouble.of(rmsKelvin),
        conductivity,
        range.isPresent() ? also() : List.of(),
        range.map(this::budget).orElse(List.of()),
        sensors(),
        midRange.map(ResultKey::allOf).orElse(List.of()),
        runs.map(RunReview::repeats),
        range.map(over -> new ExactInputs(assessment.fit()).list(band)).orElse(List.of()));
  }

  /** Of the curve's point nearest the middle of its range, where a result quotes λ too. */
  private static double middleCelsius(Conductivity found) {
    double middle = found.range().at(0.5);
    return found.points().stream()
        .min(Comparator.comparingDouble(point -> Math.abs(point.celsius() - middle)))
        .orElseThrow()
        .celsius();
  }

  /** The measured range, less any end at which λ is hardly known. */
  Optional<TemperatureRange> supported() {
    return Assessment.precisionOf(band, measured).supported(measured);
  }

  private List<Estimate.SensorFit> sensors() {
    List<Experiment> experiments = assessment.fit().evidence().experiments();
    List<Estimate.SensorFit> sensors = new ArrayList<>();
    for (int run = 0; run < experiments.size(); run++) {
      String prefix = experiments.size() == 1 ? "" : Unknown.prefixOf(run);
      for (Channel channel : experiments.get(run).fitted()) {
        Scatter scatter = assessment.uncertainty().scatters().get(sensors.size());
        sensors.add(
            new Estimate.SensorFit(
                prefix + channel.described().name(),
                Math.sqrt(meanSquareOfChannel.applyAsDouble(sensors.size())),
                channel.statedOr(Math.sqrt(scatter.whiteVariance())),
                channel.readings().countAside(channel.sensor()),
                models.get(run).celsius(channel.sensor())));
      }
    }
    return sensors;
  }

  private Conductivity conductivity(TemperatureRange range) {
    SimpleMatrix ofCoefficients = band.ofCoefficients();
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
      double rounding = knotRounding.map(sigma -> sigma.applyAsDouble(celsius)).orElse(0.0);
      points.add(
          new Conductivity.Point(
              celsius,
              band.curve().at(celsius),
              band.sigma(celsius),
              Math.hypot(band.u95(celsius), Coverage.NORMAL_95 * rounding)));
    }
    List<Double> u95 =
        band.curve() instanceof Polynomial
            ? Arrays.stream(band.coefficientsU95()).boxed().toList()
            : List.of();
    return new Conductivity(band.curve(), rows, range, points, u95);
  }

  /** The range's ends, round temperatures between them, a table's knots and the user's own ends. */
  private Set<Double> temperatures(TemperatureRange range) {
    Set<Double> temperatures = range.roundTemperatures(MOST_ROUND_POINTS);
    ConductivityBasis basis = assessment.fit().unknowns().basis();
    for (int k = 0; basis.isTable() && k < basis.size(); k++) {
      temperatures.add(range.clamp(basis.nodeCelsius(k)));
    }
    TemperatureRange wanted = wantedPartOf(range);
    temperatures.addAll(List.of(wanted.minCelsius(), wanted.maxCelsius()));
    return temperatures;
  }

  private TemperatureRange wantedPartOf(TemperatureRange range) {
    TemperatureRange wanted = question.range().orElse(range);
    return new TemperatureRange(range.clamp(wanted.minCelsius()), range.clamp(wanted.maxCelsius()));
  }

  private List<Estimate.Measured> also() {
    Unknowns unknowns = assessment.fit().unknowns();
    List<Estimate.Measured> also = new ArrayList<>();
    for (int k = unknowns.basis().size(); k < unknowns.size(); k++) {
      if (!assessment.identifiability().undetermined(k)) {
        also.add(new Estimate.Measured(unknowns.get(k).key(), band.value(k), band.sigmaOf(k)));
      }
    }
    unknowns
        .referenceCelsius()
        .ifPresent(
            celsius ->
                also.add(new Estimate.Measured(Quantity.REFERENCE_TEMPERATURE.key(), celsius, 0)));
    return also;
  }

  private List<Estimate.BudgetLine> budget(TemperatureRange range) {
    TemperatureRange over = wantedPartOf(range);
    double lambda = ConductivityMap.rootMeanSquare(over, band.curve()::at);
    Map<String, Part> byKey = new LinkedHashMap<>();
    Consumer<Part> add = part -> byKey.merge(part.key, part, Part::and);
    add.accept(Part.of("fit", OptionalDouble.empty(), over, band::sigma));
    knotRounding.ifPresent(
        sigma -> add.accept(Part.of("identify.knots_c", OptionalDouble.empty(), over, sigma)));
    for (Source source : band.sources()) {
      add.accept(Part.of(source.key(), source.stated(), over, source.shift()::at));
    }
    Collection<Part> parts = byKey.values();
    double total = parts.stream().mapToDouble(part -> part.sigma * part.sigma).sum();
    return parts.stream()
        .sorted(Comparator.comparingDouble(Part::sigma).reversed())
        .map(
            part ->
                new Estimate.BudgetLine(
                    part.key,
                    part.stated,
                    part.sigma,
                    part.sigma / lambda,
                    total > 0 ? part.sigma * part.sigma / total : 0))
        .toList();
  }

  /** A line of the budget, before its share is known. */
  private record Part(String key, OptionalDouble stated, double sigma) {
    static Part of(
        String key, OptionalDouble stated, TemperatureRange over, DoubleUnaryOperator sigma) {
      return new Part(key, stated, ConductivityMap.rootMeanSquare(over, sigma));
    }

    Part and(Part other) {
      return new Part(
          key,
          stated.equals(other.stated) ? stated : OptionalDouble.empty(),
          Math.hypot(sigma, other.sigma));
    }
  }

  private String praise(Conductivity conductivity) {
    double widest =
        conductivity.worstShare(conductivity.range(), Conductivity.Point::u95WattsPerMK);
    String counting =
        question.realBench()
            ? ", allowing for an ordinary bench's flaws."
            : question.uncertainties().isEmpty() ? ", counting noise alone." : ".";
    return (assessment.misfit().isGross()
            ? "The model fits the readings well enough for λ, which is known to "
            : "The model fits the readings. λ is known to ")
        + Words.percent(widest)
        + " or better (95 %) from "
        + Words.range(conductivity.range())
        + counting;
  }
}
