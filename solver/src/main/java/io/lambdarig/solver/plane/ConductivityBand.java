package io.lambdarig.solver.plane;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.uncertainty.ConductivityMap;
import io.lambdarig.solver.internal.verdict.NoiseTest;
import io.lambdarig.solver.lsq.SquareRootInformation;
import io.lambdarig.solver.plane.internal.Disturbance;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/** The uncertainty of the λ(T) at which a search ended, source by source. */
final class ConductivityBand {
  static final String MESH = "mesh";
  static final String FORM = "identify.conductivity";

  /** Intervals over the range: enough to resolve the highest {@link TermLeftOut}. */
  private static final int INTERVALS = 60;

  /** A number that is linear in λ(T): its value at a temperature, or a coefficient. */
  private interface Figure extends ToDoubleFunction<Polynomial> {
    /** A term that is left out has no part in a coefficient. */
    default double of(TermLeftOut term) {
      return 0;
    }
  }

  private record At(double celsius) implements Figure {
    @Override
    public double applyAsDouble(Polynomial curve) {
      return curve.at(celsius);
    }

    @Override
    public double of(TermLeftOut term) {
      return term.at(celsius);
    }
  }

  private record Sum(double a, At first, double b, At second) implements Figure {
    @Override
    public double applyAsDouble(Polynomial curve) {
      return a * first.applyAsDouble(curve) + b * second.applyAsDouble(curve);
    }

    @Override
    public double of(TermLeftOut term) {
      return a * first.of(term) + b * second.of(term);
    }
  }

  /** A source of error beside the noise, and the standard uncertainty that it gives a figure. */
  private record Source(String name, OptionalDouble stated, ToDoubleFunction<Figure> sigma) {}

  final Polynomial lambda;

  /** What the Gauss–Newton step that remains would add to λ. */
  final Polynomial remaining;

  final Misfit misfit;

  /** Whether the fit is poor, and further terms of λ(T) would mend it. */
  final boolean formIsTooSimple;

  final PlaceErrors places;

  private final ConductivityProblem problem;
  private final SquareRootInformation information;

  /** For each sensor, what a unit in its weighted reading adds to λ. */
  private final List<Polynomial> gains = new ArrayList<>();

  private final List<Source> sources = new ArrayList<>();

  /** The factor that turns a 95 % interval at one temperature into a band for all of them. */
  private final double widening;

  /**
   * Works out every source.
   *
   * @param rough the sensors' temperatures on a mesh half as fine
   * @param ofEdges the stated doubts about the edges
   */
  ConductivityBand(
      ConductivityProblem problem,
      SearchEnd end,
      SteadyModel.Solution solved,
      double[] rough,
      List<Disturbance> ofEdges) {
    this.problem = problem;
    lambda = problem.curve(end.x());
    Readings readings = problem.readings;
    double[] fine = solved.field().sensorsCelsius();
    double[] atEnd = readings.residuals(fine);
    information = new SquareRootInformation(end.x().length);
    problem.addRows(solved, atEnd, information);
    List<double[]> columns = patterns(solved, problem.directions());
    findGains(columns);
    remaining = explaining(atEnd);
    double[] explained = patterns(solved, List.of(remaining)).get(0);
    double[] residuals =
        IntStream.range(0, fine.length).mapToDouble(i -> atEnd[i] - explained[i]).toArray();
    double[] meshErrors = readings.weighted(i -> fine[i] - rough[i]);
    places = new PlaceErrors(problem.outline, readings, solved.field());

    // Beside a singular corner the error left is as large as the change from the coarse mesh.
    addShift(MESH, explaining(meshErrors));
    if (end.atNoiseLevel()) {
      addShift("early stop", remaining);
    }
    List<Disturbance> inputs = new ArrayList<>(ofEdges);
    double knownSigma = problem.sought.known().map(Sought.Known::sigmaWattsPerMK).orElse(0.0);
    Polynomial ofKnown = Polynomial.of(knownSigma);
    Disturbance known =
        new Disturbance(
            "identify.known_w_mk",
            OptionalDouble.of(knownSigma),
            patterns(solved, List.of(ofKnown)));
    if (knownSigma > 0) {
      inputs.add(known);
    }
    List<TermLeftOut> terms = TermLeftOut.after(problem, end.x());
    Disturbance form =
        new Disturbance(
            FORM,
            OptionalDouble.empty(),
            terms.stream()
                .map(term -> weighted(solved.sensitivitiesByIntegral(term::integral)))
                .toList());
    Misfit asAsked = new Misfit(readings, residuals, meshErrors, columns, inputs);
    Misfit richer =
        new Misfit(
            readings,
            residuals,
            meshErrors,
            columns,
            Stream.concat(inputs.stream(), Stream.of(form)).toList());
    for (Disturbance input : inputs) {
      sources.add(
          source(
              richer,
              input,
              (figure, k) -> input.equals(known) ? figure.applyAsDouble(ofKnown) : 0));
    }
    Source ofForm = source(richer, form, (figure, k) -> figure.of(terms.get(k)));
    boolean formExplains =
        asAsked.isPoor() && !richer.isPoor() && !asAsked.isFarLikelierThan(richer);
    formIsTooSimple =
        formExplains
            && NoiseTest.isHarmful(
                Coverage.NORMAL_95 * size(t -> ofForm.sigma.applyAsDouble(new At(t))),
                size(t -> u95(new At(t), richer)),
                size(lambda::at));
    misfit = formExplains && !formIsTooSimple ? richer : asAsked;
    sources.add(ofForm);
    widening =
        WholeBand.widening(
            IntStream.rangeClosed(0, INTERVALS)
                .mapToObj(k -> problem.measured.at((double) k / INTERVALS))
                .toList(),
            (a, first, b, second) ->
                u95(new Sum(a, new At(first), b, new At(second)), misfit) / Coverage.NORMAL_95);
  }

  /** What adding each of these to λ adds to the weighted readings. */
  private List<double[]> patterns(SteadyModel.Solution solved, List<Polynomial> changes) {
    return changes.stream().map(solved::sensitivities).map(this::weighted).toList();
  }

  private double[] weighted(double[] kelvin) {
    return problem.readings.weighted(i -> kelvin[i]);
  }

  /** The rows of (JᵀJ)⁻¹·Jᵀ; zero if the readings do not determine λ. */
  private void findGains(List<double[]> columns) {
    SimpleMatrix steps =
        SimpleMatrix.wrap(information.covariance())
            .mult(new SimpleMatrix(columns.toArray(double[][]::new)));
    boolean found = !steps.hasUncountable() && steps.elementMaxAbs() < 1e100;
    for (int i = 0; i < steps.getNumCols(); i++) {
      gains.add(problem.change(found ? steps.getColumn(i).getDDRM().data : new double[0]));
    }
  }

  /** The change of λ that best explains these weighted differences. */
  private Polynomial explaining(double[] differences) {
    double[] b = new double[lambda.size()];
    for (int i = 0; i < differences.length; i++) {
      for (int power = 0; power < b.length; power++) {
        b[power] += differences[i] * gains.get(i).coefficient(power);
      }
    }
    return Polynomial.of(b);
  }

  private void addShift(String name, Polynomial shift) {
    sources.add(
        new Source(name, OptionalDouble.empty(), figure -> Math.abs(figure.applyAsDouble(shift))));
  }

  /**
   * A source whose error is the shift that its patterns give the fitted λ, less the shift that they
   * give the true one.
   *
   * @param ofTruth what the pattern with an index adds to a figure of the true λ
   */
  private Source source(
      Misfit judged, Disturbance disturbance, ToDoubleBiFunction<Figure, Integer> ofTruth) {
    List<Polynomial> ofFit = disturbance.patterns().stream().map(this::explaining).toList();
    return new Source(
        disturbance.source(),
        disturbance.stated(),
        figure ->
            judged.effect(
                disturbance,
                IntStream.range(0, ofFit.size())
                    .mapToDouble(
                        k -> figure.applyAsDouble(ofFit.get(k)) - ofTruth.applyAsDouble(figure, k))
                    .toArray()));
  }

  private double size(DoubleUnaryOperator ofCelsius) {
    return ConductivityMap.rootMeanSquare(problem.measured, ofCelsius);
  }

  /** For weighted readings of unit noise. */
  private double unitSigma(Figure figure) {
    return Math.sqrt(
        information.varianceOf(problem.directions().stream().mapToDouble(figure).toArray()));
  }

  /** From the readings' scatter. */
  double sigma(double celsius) {
    return misfit.noiseScale() * unitSigma(new At(celsius));
  }

  /** From the noise alone, as if the model fitted. */
  double soundSigma(double celsius) {
    return problem.readings.noiseIsStated() ? unitSigma(new At(celsius)) : sigma(celsius);
  }

  /** From every source. */
  double wholeSigma(double celsius) {
    return u95(new At(celsius), misfit) / Coverage.NORMAL_95;
  }

  /** Half the band that holds the whole curve 95 times in 100. */
  double u95(double celsius) {
    return widening * u95(new At(celsius), misfit);
  }

  private double u95(Figure figure, Misfit judged) {
    double u95 = judged.coverageFactor() * judged.noiseScale() * unitSigma(figure);
    for (Source source : sources) {
      u95 = Math.hypot(u95, Coverage.NORMAL_95 * source.sigma.applyAsDouble(figure));
    }
    return u95;
  }

  /** From errors in the sensors' places, stated or tried. */
  double placeSigma(double celsius) {
    return places.sigma(sensor -> gains.get(sensor).at(celsius));
  }

  /** With points at the range's ends, and at round temperatures between them. */
  Conductivity over(TemperatureRange range) {
    return new Conductivity(
        lambda,
        covariance(),
        range,
        range.roundTemperatures(15).stream()
            .map(t -> new Conductivity.Point(t, lambda.at(t), sigma(t), u95(t)))
            .toList(),
        IntStream.range(0, lambda.size())
            .mapToObj(k -> u95(curve -> k < curve.size() ? curve.coefficient(k) : 0, misfit))
            .toList());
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

  /** Largest first. */
  List<Estimate.BudgetLine> budget(TemperatureRange range) {
    record Part(String name, OptionalDouble stated, double sigma) {}
    List<Part> parts = new ArrayList<>();
    double ofFit = ConductivityMap.rootMeanSquare(range, this::sigma);
    double ofPlaces =
        places.areStated() ? ConductivityMap.rootMeanSquare(range, this::placeSigma) : 0;
    parts.add(
        new Part(
            "fit",
            OptionalDouble.empty(),
            Math.sqrt(Math.max(0, ofFit * ofFit - ofPlaces * ofPlaces))));
    if (places.areStated()) {
      parts.add(new Part(PlaceErrors.SOURCE, OptionalDouble.empty(), ofPlaces));
    }
    for (Source source : sources) {
      double sigma =
          ConductivityMap.rootMeanSquare(range, t -> source.sigma.applyAsDouble(new At(t)));
      parts.add(new Part(source.name, source.stated, sigma));
    }
    double total = parts.stream().mapToDouble(part -> part.sigma() * part.sigma()).sum();
    double ofLambda = ConductivityMap.rootMeanSquare(range, lambda::at);
    return parts.stream()
        .sorted(Comparator.comparingDouble(Part::sigma).reversed())
        .map(
            part ->
                new Estimate.BudgetLine(
                    part.name(),
                    part.stated(),
                    part.sigma(),
                    part.sigma() / ofLambda,
                    part.sigma() * part.sigma() / total))
        .toList();
  }
}
