package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** Gives the λ(T) at which a search ended its error bars and its verdict. */
public final class ConductivityVerdict {
  private static final int INTERVALS = 40;

  /** Where σ/λ is above this, nothing is claimed. */
  private static final double MOST_RELATIVE_SIGMA = 0.25;

  private static final String MESH = "mesh";

  private final ConductivityProblem problem;
  private final SearchEnd end;
  private final Polynomial lambda;
  private final SteadyModel.Solution solved;
  private final SquareRootInformation information;
  private final Misfit misfit;

  /** What the Gauss–Newton step that remains would add to λ. */
  private final Polynomial remaining;

  /** For each source of error but the noise, one standard deviation of what it does to λ. */
  private final Map<String, Polynomial> shifts = new LinkedHashMap<>();

  private ConductivityVerdict(
      ConductivityProblem problem, SearchEnd end, SteadyModel.Solution solved, Field coarse) {
    this.problem = problem;
    this.end = end;
    this.solved = solved;
    lambda = problem.curve(end.x());
    Readings readings = problem.readings;
    double[] fine = solved.field().sensorsCelsius();
    double[] rough = coarse.sensorsCelsius();
    double[] residuals = readings.residuals(fine);
    information = rows(residuals);
    remaining = explaining(residuals);
    double[] explained = solved.sensitivities(remaining);
    misfit =
        new Misfit(
            readings,
            readings.residuals(
                IntStream.range(0, fine.length).mapToDouble(i -> fine[i] + explained[i]).toArray()),
            readings.weighted(i -> fine[i] - rough[i]));
    // Beside a singular corner the error left is as large as the change from the coarse mesh.
    shifts.put(MESH, explaining(readings.weighted(i -> fine[i] - rough[i])));
    if (end.atNoiseLevel()) {
      shifts.put("early stop", remaining);
    }
    double sigma = problem.sought.known().map(Sought.Known::sigmaWattsPerMK).orElse(0.0);
    if (sigma > 0) {
      double[] moved = solved.sensitivities(Polynomial.of(sigma));
      double[] b = explaining(readings.weighted(i -> -moved[i])).coefficients();
      b[0] += sigma;
      shifts.put("identify.known_w_mk", Polynomial.of(b));
    }
  }

  /**
   * Judges the end of a search.
   *
   * @param coarse the same model on a mesh half as fine
   */
  public static Outcome of(
      ConductivityProblem problem, SteadyModel model, SteadyModel coarse, SearchEnd end) {
    Optional<SteadyModel.Solution> fine = model.solve(problem.curve(end.x()));
    Optional<SteadyModel.Solution> rough = coarse.solve(problem.curve(end.x()));
    return fine.isPresent() && rough.isPresent()
        ? new ConductivityVerdict(problem, end, fine.get(), rough.get().field()).outcome()
        : notConverged(problem, end);
  }

  private static Outcome notConverged(ConductivityProblem problem, SearchEnd end) {
    return Outcome.without(
        Verdict.NOT_CONVERGED,
        ("The search ended short of an optimum after " + end.iterations() + " iterations, most")
            + " likely where λ(T) would reach zero within the body. Check the readings, their"
            + " places and the edges' conditions, or ask for a simpler identify.conductivity.",
        problem.readings.count());
  }

  private SquareRootInformation rows(double[] rightSide) {
    SquareRootInformation rows = new SquareRootInformation(end.x().length);
    problem.addRows(solved, rightSide, rows);
    return rows;
  }

  /**
   * The change of λ that best explains these weighted differences; none if it is not determined.
   */
  private Polynomial explaining(double[] differences) {
    double[] step = new double[end.x().length];
    boolean found = rows(differences).solveInto(step);
    return problem.change(
        found && Arrays.stream(step).allMatch(x -> Math.abs(x) < 1e100)
            ? step
            : new double[step.length]);
  }

  private double sigma(double celsius) {
    double[] gradient = problem.directions().stream().mapToDouble(d -> d.at(celsius)).toArray();
    return misfit.noiseScale() * Math.sqrt(information.varianceOf(gradient));
  }

  private double u95(double celsius) {
    double sum = Math.pow(misfit.coverageFactor() * sigma(celsius), 2);
    for (Polynomial shift : shifts.values()) {
      sum += Math.pow(Coverage.NORMAL_95 * shift.at(celsius), 2);
    }
    return Math.sqrt(sum);
  }

  private static DoubleStream across(TemperatureRange range) {
    return IntStream.rangeClosed(0, INTERVALS).mapToDouble(k -> range.at((double) k / INTERVALS));
  }

  private Outcome outcome() {
    boolean converged =
        end.atNoiseLevel()
            || across(problem.measured)
                .noneMatch(t -> Math.abs(remaining.at(t)) > 0.1 * sigma(t) + 1e-6 * lambda.at(t));
    Optional<String> complaint = misfit.complaint("identify.conductivity");
    DoubleSummaryStatistics firm =
        across(problem.measured)
            .filter(t -> u95(t) < Coverage.NORMAL_95 * MOST_RELATIVE_SIGMA * lambda.at(t))
            .summaryStatistics();
    boolean determined = firm.getCount() > INTERVALS / 2 && problem.measured.spanKelvin() > 0;
    boolean finite = across(problem.measured).map(this::u95).allMatch(Double::isFinite);
    if (!finite || (!determined && complaint.isEmpty() && (converged || isNoisy()))) {
      return Outcome.without(
          Verdict.NOT_IDENTIFIABLE,
          ("The readings do not fix λ within " + Words.percent(MOST_RELATIVE_SIGMA))
              + " over most of their range. Spread the sensors from the coldest part of the body"
              + " to the hottest, or ask for a simpler identify.conductivity.",
          problem.readings.count());
    }
    if (!converged) {
      return notConverged(problem, end);
    }
    // A poor fit keeps its whole curve, however wide its bars: they are part of the diagnosis.
    TemperatureRange range =
        complaint.isPresent()
            ? problem.measured
            : new TemperatureRange(firm.getMin(), firm.getMax());
    List<Estimate.BudgetLine> budget = budget(range);
    List<String> warnings = new ArrayList<>(misfit.warnings());
    if (budget.get(0).source().equals(MESH) && budget.get(0).relative() > 5e-4) {
      warnings.add("The mesh, not the noise, limits the result. Make [mesh] finer.");
    }
    double widest = across(range).map(t -> u95(t) / lambda.at(t)).max().orElseThrow();
    List<Estimate.SensorFit> fits = misfit.sensorFits(solved.field().sensorsCelsius());
    return new Outcome(
        new Estimate(
            complaint.isPresent() ? Verdict.POOR_FIT : Verdict.OK,
            complaint.orElse(
                ("The model fits the readings. λ is known to " + Words.percent(widest))
                    + (" or better (95 %) from "
                        + Words.range(range)
                        + ", if the edges' conditions are exact.")),
            warnings,
            problem.readings.count(),
            end.iterations(),
            Misfit.rmsKelvin(fits),
            Optional.of(new Conductivity(lambda, covariance(), range, points(range))),
            List.of(),
            budget,
            fits),
        Optional.of(solved.field()));
  }

  /** Whether noise alone could have sent the search where it did not settle. */
  private boolean isNoisy() {
    return across(problem.measured).noneMatch(t -> Math.abs(remaining.at(t)) > 3 * sigma(t) + 1e-9);
  }

  private List<List<Double>> covariance() {
    SimpleMatrix map =
        new SimpleMatrix(
            problem.directions().stream().map(Polynomial::coefficients).toArray(double[][]::new));
    SimpleMatrix mapped =
        map.transpose().mult(SimpleMatrix.wrap(information.covariance())).mult(map);
    return Arrays.stream(
            mapped.plus(mapped.transpose()).scale(Math.pow(misfit.noiseScale(), 2) / 2).toArray2())
        .map(row -> Arrays.stream(row).boxed().toList())
        .toList();
  }

  /** At the range's ends, and at round temperatures between them. */
  private List<Conductivity.Point> points(TemperatureRange range) {
    return range.roundTemperatures(15).stream()
        .map(t -> new Conductivity.Point(t, lambda.at(t), sigma(t), u95(t)))
        .toList();
  }

  private List<Estimate.BudgetLine> budget(TemperatureRange range) {
    Map<String, Double> variances = new LinkedHashMap<>();
    variances.put("fit", meanSquare(range, this::sigma));
    shifts.forEach((source, shift) -> variances.put(source, meanSquare(range, shift::at)));
    double total = variances.values().stream().mapToDouble(Double::doubleValue).sum();
    double ofLambda = meanSquare(range, lambda::at);
    return variances.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(
            line ->
                new Estimate.BudgetLine(
                    line.getKey(),
                    OptionalDouble.empty(),
                    Math.sqrt(line.getValue()),
                    Math.sqrt(line.getValue() / ofLambda),
                    line.getValue() / total))
        .toList();
  }

  private static double meanSquare(TemperatureRange range, DoubleUnaryOperator ofCelsius) {
    return across(range).map(ofCelsius).map(value -> value * value).average().orElseThrow();
  }
}
