package io.lambdarig.solver.slab;

import static io.lambdarig.solver.identify.Cases.flux;
import static io.lambdarig.solver.identify.Cases.sensors;
import static io.lambdarig.solver.identify.Cases.slab;
import static io.lambdarig.solver.identify.Cases.steelPlate;
import static io.lambdarig.solver.slab.Face.INSULATED;
import static io.lambdarig.solver.slab.Marches.model;
import static io.lambdarig.solver.slab.Marches.times;
import static io.lambdarig.solver.slab.Marches.toTheEnd;
import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.identify.Cases;
import io.lambdarig.solver.slab.SlabModel.Advance;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

/** The forward model against closed forms. Unless said, λ = 40, c = 4e6 and L = 0.05. */
class SlabModelTest {
  private static final Trial CONSTANT = Trial.of(Polynomial.of(40));

  /** Carslaw and Jaeger's series for a slab under a unit flux, insulated behind. */
  private static double rise(double metres, double seconds) {
    if (seconds <= 0) {
      return 0;
    }
    double x = metres / 0.05;
    double fourier = 1e-5 * seconds / (0.05 * 0.05);
    double sum = fourier + 1.0 / 3 - x + x * x / 2;
    for (int n = 1; n < 400; n++) {
      sum -= 2 / (n * n * PI * PI) * Math.exp(-n * n * PI * PI * fourier) * Math.cos(n * PI * x);
    }
    return sum * 0.05 / 40;
  }

  private static double worstKelvin(
      Slab slab, Trial trial, Readings readings, int level, DoubleBinaryOperator exact) {
    SlabModel model = model(slab, trial, readings, level);
    double worst = 0;
    while (model.advance() == Advance.REACHED) {
      for (int sensor = 0; sensor < slab.sensors().size(); sensor++) {
        if (slab.predicts(sensor)) {
          double expected =
              exact.applyAsDouble(
                  slab.sensors().get(sensor).depthMetres(), readings.seconds(model.row(), sensor));
          worst = Math.max(worst, Math.abs(model.celsius(sensor) - expected));
        }
      }
    }
    assertThat(model.row()).isEqualTo(readings.rows() - 1);
    return worst;
  }

  @Test
  void aConstantFluxGivesTheSeriesSolutionAtThirdOrder() {
    Slab slab = steelPlate(0, 0.0123, 0.05);
    double[] errors = new double[4];
    for (int level = 0; level < errors.length; level++) {
      errors[level] =
          worstKelvin(slab, CONSTANT, times(3, 5, 4), level, (x, t) -> 100 + 9.2e5 * rise(x, t));
    }
    assertThat(errors[0]).isLessThan(1e-4 * 9.2e5 * rise(0, 20));
    for (int level = 1; level < errors.length; level++) {
      assertThat(Math.log(errors[level - 1] / errors[level]) / Math.log(2)).isGreaterThan(2.7);
    }
  }

  @Test
  void theSteelPlateMatchesAnotherSolver() {
    Recording exact = Cases.steelLog("exact.csv", 3);
    Readings readings = new Readings(exact, exact.size());
    DoubleBinaryOperator logged = (x, t) -> exact.celsius((int) t, (int) Math.round(x / 0.01));
    assertThat(worstKelvin(steelPlate(0, 0.01, 0.02), Trial.of(Cases.STEEL), readings, 0, logged))
        .isLessThan(0.02);
  }

  @Test
  void aScheduleBetweenUnevenSamplesSuperposesAndEachReadingHasItsOwnTime() {
    FluxSchedule schedule =
        FluxSchedule.of(new double[] {-3, 10.3, 31}, new double[] {5e5, 1e6, 0});
    Slab slab = slab(0.05, 4e6, 20, INSULATED, INSULATED, schedule, 1, 0, 0.01);
    SplittableRandom random = new SplittableRandom(1);
    Recording recording = new Recording(2);
    for (double t = 1; t < 60; t += random.nextDouble(0.3, 2)) {
      recording.add(t, Double.NaN, new double[2], new double[] {0, random.nextDouble(0.3)});
    }
    DoubleBinaryOperator exact =
        (x, t) -> 20 + 5e5 * (rise(x, t + 3) + rise(x, t - 10.3)) - 1e6 * rise(x, t - 31);
    // Ignoring the ages would cost 3 K.
    assertThat(worstKelvin(slab, CONSTANT, new Readings(recording, recording.size()), 1, exact))
        .isLessThan(0.02);
  }

  @Test
  void theSurfaceOfAVeryThickBodyRisesWithTheRootOfTime() {
    Slab slab = slab(30, 4e6, 0, INSULATED, INSULATED, flux(1e5), 1, 0);
    DoubleBinaryOperator exact = (x, t) -> 2e5 * Math.sqrt(t / (PI * 40 * 4e6));
    assertThat(worstKelvin(slab, CONSTANT, times(1, 1, 100), 0, exact)).isLessThan(0.003);
  }

  @Test
  void proportionalConductivityAndCapacityAreLinearInKirchhoffsVariable() {
    // With λ = 40·(1 + T/500) and c likewise, T + T²/1000 obeys the constant problem.
    Slab slab =
        new Slab(
            0.05,
            PiecewiseLinear.of(new double[] {-100, 1000}, new double[] {3.2e6, 12e6}),
            OptionalDouble.of(0),
            OptionalDouble.empty(),
            0,
            INSULATED,
            INSULATED,
            0.5,
            flux(2e6),
            sensors(1, 0, 0.02));
    DoubleBinaryOperator exact = (x, t) -> 500 * (Math.sqrt(1 + 1e6 * rise(x, t) / 250) - 1);
    Trial trial = Trial.of(Polynomial.of(40, 0.08));
    assertThat(worstKelvin(slab, trial, times(2, 2, 50), 1, exact)).isLessThan(0.005);
  }

  @Test
  void energyIsConservedThroughAPeakInTheHeatCapacity() {
    Slab slab =
        new Slab(
            0.05,
            PiecewiseLinear.of(new double[] {200, 210, 220}, new double[] {4e6, 4e7, 5e6}),
            OptionalDouble.of(100),
            OptionalDouble.empty(),
            0,
            Face.free(0, 0, 5e3, 1e-4),
            Face.free(0, 0, 2e4, 0),
            0.9,
            FluxSchedule.of(new double[] {0, 60.5}, new double[] {9e5, 0}),
            sensors(1, 0));
    SlabModel model = toTheEnd(model(slab, Trial.of(Cases.STEEL), times(1, 2, 50), 0));
    assertThat(model.storedJoulesPerM2()).isCloseTo(0.9 * 9e5 * 60.5, withinPercentage(1e-5));
  }

  @Test
  void aSteadyFluxLeavesByConvectionAndRadiationBehindAContact() {
    double layerCelsius = 300;
    double flux = 25 * 280 + 0.8 * 5.670374419e-8 * (Math.pow(573.15, 4) - Math.pow(293.15, 4));
    Slab slab =
        slab(0.05, 4e6, 20, INSULATED, Face.free(25, 0.8, 900, 2e-3), flux(flux), 1, 0, 0.05);
    SlabModel model = toTheEnd(model(slab, CONSTANT, times(2, 2000, 60), 0));
    assertThat(model.celsius(1)).isCloseTo(layerCelsius + flux * 2e-3, within(1e-5));
    assertThat(model.celsius(0) - model.celsius(1)).isCloseTo(flux * 0.05 / 40, within(1e-5));
  }

  @Test
  void aHeldFaceWithSideLossGivesTheFinsProfile() {
    Slab slab =
        new Slab(
            0.05,
            Polynomial.of(4e6),
            OptionalDouble.of(50),
            OptionalDouble.of(20),
            1e5,
            Face.held(120, 0),
            INSULATED,
            1,
            FluxSchedule.NONE,
            sensors(1, 0.02));
    // The fin parameter √(s/λ) is 50 per metre.
    assertThat(toTheEnd(model(slab, CONSTANT, times(1, 20, 50), 1)).celsius(0))
        .isCloseTo(20 + 100 * Math.cosh(50 * 0.03) / Math.cosh(50 * 0.05), within(1e-4));
  }

  @Test
  void facesThatFollowSensorsWithGapsGiveTheFieldBetweenThem() {
    Slab slab =
        slab(
            0.05,
            4e6,
            0,
            Face.following("T1"),
            Face.following("T3"),
            FluxSchedule.NONE,
            1,
            0.005,
            0.015,
            0.03);
    Recording recording = new Recording(3);
    for (int row = 0; row <= 600; row++) {
      double t = row * 0.1;
      double front = row % 7 == 3 ? Double.NaN : 1e5 * rise(0.005, t);
      recording.add(t, Double.NaN, new double[] {front, 0, 1e5 * rise(0.03, t)});
    }
    Readings readings = new Readings(recording, recording.size());
    assertThat(worstKelvin(slab, CONSTANT, readings, 0, (x, t) -> 1e5 * rise(x, t)))
        .isLessThan(1e-3);
  }

  @Test
  void aLaggingSensorTrailsASteadyRampByItsLag() {
    Slab slab =
        new Slab(
            0.05,
            Polynomial.of(4e6),
            OptionalDouble.of(0),
            OptionalDouble.empty(),
            0,
            INSULATED,
            INSULATED,
            1,
            flux(1e5),
            List.of(new Sensor("T1", 0.01, OptionalDouble.empty(), 0.7, 8)));
    assertThat(toTheEnd(model(slab, CONSTANT, times(1, 10, 60), 0)).celsius(0))
        .isCloseTo(1e5 * rise(0.01, 600 - 8) + 0.7, within(1e-4));
  }

  @Test
  void aConductivityThatReachesZeroFailsRatherThanGivingNumbers() {
    SlabModel model = model(steelPlate(0), Trial.of(Polynomial.of(50, -0.1)), times(1, 1, 100), 0);
    Advance advance = model.advance();
    while (advance == Advance.REACHED) {
      assertThat(model.celsius(0)).isLessThan(500);
      advance = model.advance();
    }
    assertThat(advance).isEqualTo(Advance.FAILED);
  }
}
