package io.lambdarig.solver.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.plane.bem.EdgeFlux;
import io.lambdarig.solver.plane.bem.FluxMethod;
import io.lambdarig.solver.plane.bem.FluxOutcome;
import io.lambdarig.solver.plane.bem.Resolution;
import io.lambdarig.solver.plane.grid.BodyFitted;
import io.lambdarig.solver.plane.grid.Layout;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Coverage;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Closed forms whose readings look sound, though the answer to them is vague or wrong. */
class SectionVerdictsTest {
  private static final double NOISE_KELVIN = 0.1;
  private static final double BAR_METRES = 0.02;
  private static final double BAR_WATTS_PER_M2 = 1.5e4;

  private static FluxOutcome fluxes(Outline outline, List<Point> places, double[] celsius) {
    return EdgeFlux.solve(
        outline,
        CooledPlate.LAMBDA,
        Shapes.sensors(places, celsius, NOISE_KELVIN),
        new Resolution(32, 2),
        new FluxMethod.Sensitivity(OptionalDouble.empty(), OptionalDouble.empty()),
        line -> {});
  }

  private static FluxOutcome fluxes(Outline outline, List<Point> places, CooledPlate plate) {
    return fluxes(outline, places, places.stream().mapToDouble(plate::celsius).toArray());
  }

  private static List<Point> shallow(DoubleStream sharesOfWidth) {
    return sharesOfWidth.mapToObj(share -> new Point(share * CooledPlate.WIDTH, 0.0015)).toList();
  }

  private static DoubleStream middles(int count) {
    return IntStream.range(0, count).mapToDouble(k -> (k + 0.5) / count);
  }

  /** Every segment has the same mean, and every sensor is on a crest's side of its middle. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void equalMeansDoNotPassForAnEvenFlux(int segments) {
    double amplitude = 3e5 / segments;
    CooledPlate plate =
        new CooledPlate(
            x -> 3e5 - amplitude * Math.cos(segments * Math.PI * x / CooledPlate.WIDTH));
    DoubleStream shares =
        IntStream.range(0, segments).mapToDouble(k -> (k + (k % 2 == 0 ? 2 : 1) / 3.0) / segments);
    assertThat(fluxes(CooledPlate.outline(segments), shallow(shares), plate).segments())
        .hasSize(segments)
        .allSatisfy(
            one -> assertThat(one.wattsPerM2()).isCloseTo(3e5, within(one.u95WattsPerM2())));
  }

  /** The water's 150 K is as much as the whole rise, q·(1/h + depth/λ) = 164 K. */
  @Test
  void aFluxThatAStatedUncertaintySwampsIsNotOk() {
    List<Edge> edges = new ArrayList<>(CooledPlate.outline(2).edges());
    Edge back = edges.get(2);
    Doubt doubt = new Doubt(Doubt.About.AMBIENT, 150);
    edges.set(2, new Edge("back", back.shape(), back.condition(), List.of(doubt)));
    Estimate found =
        fluxes(new Outline(edges), shallow(middles(2)), new CooledPlate(x -> 3e5))
            .outcome()
            .estimate();
    assertThat(found.verdict()).isEqualTo(Verdict.NOT_IDENTIFIABLE);
    assertThat(found.message()).contains("edge.back.ambient_c");
  }

  @Test
  void segmentsWithNoSensorAreNamed() {
    List<Point> places = shallow(middles(9).map(share -> share / 2));
    CooledPlate plate = new CooledPlate(x -> 1e5 + 3e5 * Math.exp(-Math.pow(x / 0.004 - 2, 2)));
    double[] read = places.stream().mapToDouble(plate::celsius).toArray();
    read[4] += 1;
    FluxOutcome found = fluxes(CooledPlate.outline(8), places, read);
    assertThat(found.segments()).isEmpty();
    assertThat(found.outcome().estimate().verdict()).isEqualTo(Verdict.NOT_IDENTIFIABLE);
    assertThat(found.outcome().estimate().message()).contains("segments 5, 6, 7 and 8");
  }

  /** Two sensors at one place check each other, and leave the third alone with its segment. */
  @Test
  void aSensorThatNoOtherChecksIsNamed() {
    List<Point> places = shallow(DoubleStream.of(0.25, 0.25, 0.75));
    Estimate found =
        fluxes(CooledPlate.outline(2), places, new CooledPlate(x -> 3e5)).outcome().estimate();
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("to check T3:"));
    assertThat(found.takenAsExact()).anyMatch(one -> one.source().equals("sensors"));
  }

  /** A square with a flux into its bottom and its top at 100 °C, in which ∫λ dT is linear in y. */
  private static Outline bar(double metres, double wattsPerM2) {
    return Shapes.outline(
        Shapes.lines(0, 0, metres, 0, metres, metres, 0, metres, 0, 0),
        new Condition.Exchange(share -> wattsPerM2, 0, share -> 0),
        Condition.INSULATED,
        new Condition.Held(share -> 100),
        Condition.INSULATED);
  }

  /** With λ = exp((T − 100)/scale), at this share of the way up the bar. */
  private static double barCelsius(double scaleKelvin, double share) {
    return 100
        + scaleKelvin * Math.log1p(BAR_WATTS_PER_M2 * BAR_METRES * (1 - share) / scaleKelvin);
  }

  private static Estimate conductivity(
      double metres, double wattsPerM2, int terms, DoubleUnaryOperator celsius, double... shares) {
    Outline outline = bar(metres, wattsPerM2);
    List<Point> places =
        Arrays.stream(shares).mapToObj(share -> new Point(metres / 2, share * metres)).toList();
    return new Placement(
            outline,
            Shapes.sensors(places, Arrays.stream(shares).map(celsius).toArray(), NOISE_KELVIN))
        .solve(
            metres / 200,
            sensors ->
                new BodyFitted(outline, sensors, new Layout(List.of(), 4, 4), line -> {})
                    .identify(
                        new Sought(terms, Optional.empty()),
                        Optional.empty(),
                        BodyFitted.Method.GAUSS_NEWTON),
            found -> found,
            line -> {})
        .estimate();
  }

  private static void holds(Estimate found, DoubleUnaryOperator lambda) {
    for (Conductivity.Point point : found.conductivity().orElseThrow().points()) {
      assertThat(point.wattsPerMK())
          .isCloseTo(lambda.applyAsDouble(point.celsius()), within(point.u95WattsPerMK()));
    }
  }

  /** Two readings close together hardly show a slope, which is here twice that of 1/T. */
  @Test
  void theBandOfAConstantAllowsForASlopeThatTheReadingsHide() {
    Estimate found =
        conductivity(BAR_METRES, BAR_WATTS_PER_M2, 1, share -> barCelsius(250, share), 0.1, 0.11);
    assertThat(found.verdict()).isEqualTo(Verdict.OK);
    holds(found, t -> Math.exp((t - 100) / 250));
  }

  /** The line through the readings of a falling λ reaches zero before the bar's hot end. */
  @Test
  void aFitThatWouldReachZeroBeyondTheReadingsStillHasABand() {
    Estimate found =
        conductivity(
            BAR_METRES, BAR_WATTS_PER_M2, 2, share -> barCelsius(-400, share), 0.3, 0.5, 0.7, 0.9);
    assertThat(found.verdict()).isEqualTo(Verdict.OK);
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("nears zero"));
    holds(found, t -> Math.exp((100 - t) / 400));
  }

  /** λ = 15 W/(m·K) reads as 15,000. */
  @Test
  void millimetresGivenAsMetresAreAPoorFit() {
    Estimate found =
        conductivity(
            1000 * BAR_METRES, BAR_WATTS_PER_M2, 1, share -> 120 - 20 * share, 0.1, 0.5, 0.9);
    assertThat(found.verdict()).isEqualTo(Verdict.POOR_FIT);
    assertThat(found.message()).contains("15000 W/(m·K), which no material has", "lengths");
  }

  @Test
  void aFluxOfTheWrongSignIsSuspected() {
    Estimate found =
        conductivity(BAR_METRES, -BAR_WATTS_PER_M2, 1, share -> 120 - 20 * share, 0.1, 0.5, 0.9);
    assertThat(found.verdict()).isEqualTo(Verdict.NOT_IDENTIFIABLE);
    assertThat(found.message()).contains("the sign of each flux");
  }

  /** The largest of z₁·cos θ + z₂·sin θ over half a turn is √χ², whose 95 % point is √(2·ln 20). */
  @Test
  void theWholeBandOfTwoIndependentErrorsIsScheffes() {
    double widening =
        WholeBand.widening(
            IntStream.rangeClosed(0, 30).mapToObj(k -> k * Math.PI / 30).toList(),
            (a, first, b, second) -> Shapes.polar(a, first).plus(Shapes.polar(b, second)).length());
    // The formula is a bound, which counts some misses twice.
    assertThat(widening * Coverage.NORMAL_95 / Math.sqrt(2 * Math.log(20))).isBetween(1.0, 1.05);
  }
}
