package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.verdict.Assumptions;
import io.lambdarig.solver.internal.verdict.Convergence;
import io.lambdarig.solver.internal.verdict.FitEvidence;
import io.lambdarig.solver.internal.verdict.Precision;
import io.lambdarig.solver.internal.verdict.RealMaterial;
import io.lambdarig.solver.internal.verdict.Ruling;
import io.lambdarig.solver.plane.internal.Disturbance;
import io.lambdarig.solver.result.BadCase;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Gives the λ(T) at which a search ended its verdict, and puts it in words. */
public final class ConductivityVerdict {
  private static final int INTERVALS = 40;

  /** A source that gives λ less than this share is not worth a warning, even as the largest. */
  private static final double NOTABLE_MESH_SHARE = 5e-4;

  private static final double NOTABLE_FORM_SHARE = 5e-3;

  private final ConductivityProblem problem;
  private final SearchEnd end;
  private final boolean nearsZero;
  private final Field field;
  private final ConductivityBand band;
  private final boolean anyEdgeCounts;

  private ConductivityVerdict(
      ConductivityProblem problem,
      SearchEnd end,
      boolean nearsZero,
      SteadyModel.Solution solved,
      double[] rough,
      List<Disturbance> ofEdges) {
    this.problem = problem;
    this.end = end;
    this.nearsZero = nearsZero;
    field = solved.field();
    band = new ConductivityBand(problem, end, solved, rough, ofEdges);
    anyEdgeCounts = !ofEdges.isEmpty();
  }

  /**
   * Judges the end of a search, with the edges' conditions taken as exact.
   *
   * @param coarse the same model on a mesh half as fine
   */
  public static Outcome of(
      ConductivityProblem problem, SteadyModel model, SteadyModel coarse, SearchEnd end) {
    return judged(problem, model, coarse, end, (lambda, rough) -> List.of());
  }

  /**
   * The same, counting the edges' doubts.
   *
   * @param coarseOn the coarse model with other conditions on its edges
   */
  public static Outcome of(
      ConductivityProblem problem,
      SteadyModel model,
      SteadyModel coarse,
      SearchEnd end,
      Function<Outline, SteadyModel> coarseOn,
      Consumer<String> progress) {
    BiFunction<Polynomial, Outline, double[]> celsius =
        (lambda, outline) ->
            coarseOn
                .apply(outline)
                .solve(lambda)
                .orElseThrow(
                    () ->
                        new BadCase(
                            "Within an edge's stated uncertainty, no steady field keeps λ(T)"
                                + " positive. Check that uncertainty and its unit."))
                .field()
                .sensorsCelsius();
    return judged(
        problem,
        model,
        coarse,
        end,
        (lambda, rough) ->
            Disturbances.ofEdges(
                problem.outline,
                problem.readings,
                rough,
                body -> celsius.apply(lambda, body),
                progress));
  }

  private static Outcome judged(
      ConductivityProblem problem,
      SteadyModel model,
      SteadyModel coarse,
      SearchEnd stopped,
      BiFunction<Polynomial, double[], List<Disturbance>> ofEdges) {
    Optional<SearchEnd> back =
        stopped.atNoiseLevel() ? Optional.empty() : problem.backFromZero(model, stopped);
    SearchEnd end = back.orElse(stopped);
    Polynomial lambda = problem.curve(end.x());
    SteadyModel.Solution fine = model.solve(lambda).orElse(null);
    if (fine == null) {
      return unsettled(problem, end);
    }
    return coarse
        .solve(lambda)
        .map(solved -> solved.field().sensorsCelsius())
        .map(
            rough ->
                new ConductivityVerdict(
                    problem, end, back.isPresent(), fine, rough, ofEdges.apply(lambda, rough)))
        .map(ConductivityVerdict::outcome)
        .orElseGet(() -> unsettled(problem, end))
        .endingAt(fine.field());
  }

  private static Outcome unsettled(ConductivityProblem problem, SearchEnd end) {
    return Outcome.without(
        Ruling.UNSETTLED.verdict(),
        ("The search ended short of an optimum after " + end.iterations() + " iterations, most")
            + " likely where λ(T) would reach zero within the body. Check the readings, their"
            + " places and the edges' conditions, or ask for a simpler identify.conductivity.",
        problem.readings.count());
  }

  private DoubleStream measured() {
    return IntStream.rangeClosed(0, INTERVALS)
        .mapToDouble(k -> problem.measured.at((double) k / INTERVALS));
  }

  private Precision precision(DoubleUnaryOperator sigma) {
    Precision precision =
        Precision.over(
            problem.measured, INTERVALS, t -> sigma.applyAsDouble(t) / band.lambda.at(t));
    return problem.sought.known().isPresent() ? precision.pinned() : precision;
  }

  private Outcome outcome() {
    boolean determined =
        problem.measured.spanKelvin() > 0
            && measured().map(band::u95).allMatch(Double::isFinite)
            && !precision(band::soundSigma).isLost();
    boolean settled =
        end.atNoiseLevel()
            || measured()
                .allMatch(
                    t ->
                        Convergence.isSettled(
                            band.remaining.at(t), band.wholeSigma(t), band.lambda.at(t)));
    Precision whole = precision(band::wholeSigma);
    Ruling ruling =
        new FitEvidence(determined, settled, complaint().isPresent(), whole.width()).ruling();
    return switch (ruling) {
      case UNDETERMINED ->
          vague(
              ruling,
              "Spread the sensors from the coldest part of the body to the hottest, or ask for a"
                  + " simpler identify.conductivity.");
      case UNSETTLED -> unsettled(problem, end);
      case UNBOUNDED, TOO_WIDE -> vague(ruling, complaint().orElseGet(this::largestSource));
      case CONTRADICTED -> found(ruling, problem.measured);
      case ACCEPTED -> found(ruling, whole.supported(problem.measured).orElseThrow());
    };
  }

  private Outcome vague(Ruling ruling, String remedy) {
    return Outcome.without(
        ruling.verdict(),
        ("The readings do not fix λ within " + Words.percent(Precision.MOST_RELATIVE_SIGMA))
            + (" over most of their range. " + wrongModel().orElse(remedy)),
        problem.readings.count());
  }

  /**
   * A sentence if no λ brings the model near the readings. Advising more sensors would then
   * mislead.
   */
  private Optional<String> wrongModel() {
    double kelvin = Misfit.rmsKelvin(band.misfit.sensorFits(field.sensorsCelsius())).orElse(0);
    double spanKelvin = problem.measured.spanKelvin();
    return spanKelvin > 0 && kelvin > spanKelvin / 2
        ? Optional.of(
            ("At best the model misses them by " + Words.number(kelvin, 2) + " K rms. Check the")
                + " edges' conditions, and the sign of each flux: positive is into the body.")
        : Optional.empty();
  }

  private String largestSource() {
    return "Most of the uncertainty is from "
        + band.budget(problem.measured).get(0).source()
        + ". Narrow that, or add sensors from the coldest part of the body to the hottest.";
  }

  private Optional<String> complaint() {
    return ofMisfit().or(this::absurdity);
  }

  private Optional<String> absurdity() {
    return RealMaterial.objectionTo(band.lambda.at(problem.measured.at(0.5)))
        .map(objection -> objection + " Check the units: lengths are in m, and fluxes in W/m².");
  }

  private Optional<String> ofMisfit() {
    if (!band.formIsTooSimple) {
      return band.misfit.complaint("identify.conductivity");
    }
    String remedy =
        problem.sought.terms() < 4
            ? "ask for a richer identify.conductivity"
            : "measure over a narrower range";
    return band.misfit
        .symptom()
        .map(
            symptom ->
                symptom
                    + (" A λ(T) with more terms would fit: " + remedy + ".")
                    + " A wrong sensor, place or edge could look the same, so check those first.");
  }

  private Outcome found(Ruling ruling, TemperatureRange range) {
    Conductivity curve = band.over(range);
    List<Estimate.BudgetLine> budget = band.budget(range);
    double ofLambda = ConductivityMap.rootMeanSquare(range, band.lambda::at);
    double ofPlaces = ConductivityMap.rootMeanSquare(range, band::placeSigma) / ofLambda;
    List<String> warnings = new ArrayList<>(band.misfit.warnings());
    if (nearsZero) {
      warnings.add(
          "The fitted λ(T) nears zero in the body, so the field beyond the readings is unsure. Put"
              + " sensors at its hottest and coldest parts, or try another identify.conductivity.");
    }
    limit(budget.get(0)).ifPresent(warnings::add);
    band.places
        .warning("λ", ofPlaces, ConductivityMap.rootMeanSquare(range, band::wholeSigma) / ofLambda)
        .ifPresent(warnings::add);
    double widest = curve.worstShare(range, Conductivity.Point::u95WattsPerMK);
    List<Estimate.SensorFit> fits = band.misfit.sensorFits(field.sensorsCelsius());
    Estimate estimate =
        new Estimate(
            ruling.verdict(),
            complaint()
                .orElse(
                    ("The model fits the readings. λ is known to " + Words.percent(widest))
                        + (" or better (95 %) from " + Words.range(range) + ".")),
            warnings,
            problem.readings.count(),
            end.iterations(),
            Misfit.rmsKelvin(fits),
            Optional.of(curve),
            List.of(),
            budget,
            fits);
    return new Outcome(estimate.takingAsExact(takenAsExact(ofPlaces)), Optional.of(field));
  }

  private Optional<String> limit(Estimate.BudgetLine largest) {
    if (largest.source().equals(ConductivityBand.MESH) && largest.relative() > NOTABLE_MESH_SHARE) {
      return Optional.of("The mesh, not the noise, limits the result. Make [mesh] finer.");
    }
    return largest.source().equals(ConductivityBand.FORM)
            && largest.relative() > NOTABLE_FORM_SHARE
            && largest.share() > 0.5
            && !band.formIsTooSimple
        ? Optional.of(
            "The terms that identify.conductivity leaves out limit the result. Sensors at further"
                + " temperatures would bound them.")
        : Optional.empty();
  }

  private List<Estimate.Assumption> takenAsExact(double ofPlaces) {
    List<Estimate.Assumption> exact = new ArrayList<>();
    if (!band.places.areStated()) {
      exact.add(Assumptions.places("λ", ofPlaces));
    }
    if (problem.sought.known().filter(known -> known.sigmaWattsPerMK() == 0).isPresent()) {
      exact.add(Assumptions.material("the known λ"));
    }
    exact.addAll(Disturbances.leftOut(anyEdgeCounts));
    exact.add(Assumptions.form("smooth, with no kink or narrow peak"));
    return exact;
  }
}
