package io.lambdarig.solver.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.crosscheck.bem.BoundaryElements;
import io.lambdarig.solver.crosscheck.volumes.FiniteVolumes;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.identify.Cases;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.SlabModel.Advance;
import io.lambdarig.solver.slab.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CrossCheckTest {
  /** Starts before the log, and jumps between rows. */
  private static final FluxSchedule PULSES =
      FluxSchedule.of(new double[] {-1.5, 12.5, 21}, new double[] {9e5, 0, 1.5e6});

  private static final Slab BARE =
      Cases.slab(0.02, 4e6, 100, Face.INSULATED, Face.INSULATED, PULSES, 0.5, 0, 0.0073, 0.02);

  private static final Slab LOSSY =
      new Slab(
          0.02,
          PiecewiseLinear.of(new double[] {0, 300, 900}, new double[] {3.6e6, 4.2e6, 5e6}),
          OptionalDouble.of(100),
          OptionalDouble.empty(),
          2e4,
          Face.free(200, 0.8, 3000, 0),
          Face.free(500, 0.3, 1000, 0),
          0.9,
          PULSES,
          BARE.sensors());

  private static final Trial STEEL = Trial.of(Cases.STEEL);
  private static final Readings READINGS = thirtySeconds();

  private static Readings thirtySeconds() {
    Recording recording = new Recording(3);
    for (int row = 0; row <= 30; row++) {
      recording.add(row, Double.NaN, new double[3], new double[] {0, 0.3, 0});
    }
    return new Readings(recording, recording.size());
  }

  private static Scheme elements(int cells, double seconds) {
    return new BoundaryElements(OptionalInt.of(cells), OptionalDouble.of(seconds));
  }

  private static Scheme volumes(int cells, double seconds, double theta) {
    return new FiniteVolumes(OptionalInt.of(cells), OptionalDouble.of(seconds), theta, 0);
  }

  /** Every reading, or its sensitivity if a change is given. */
  private static double[] trace(Scheme scheme, Slab slab, Trial trial, Change... change) {
    Resolution resolution = Resolution.of(slab, STEEL, READINGS).atLevel(2);
    March march = scheme.march(slab, trial, List.of(change), resolution, READINGS);
    double[] trace = new double[3 * READINGS.rows()];
    for (int k = 0; k < trace.length; k++) {
      if (k % 3 == 0) {
        assertThat(march.advance()).isEqualTo(Advance.REACHED);
      }
      trace[k] = change.length == 0 ? march.celsius(k % 3) : march.sensitivity(k % 3, 0);
    }
    return trace;
  }

  private static double rmsError(Scheme scheme, Slab slab) {
    double[] right = trace(Scheme.SPECTRAL_ELEMENTS, slab, STEEL);
    double[] found = trace(scheme, slab, STEEL);
    double sum = 0;
    for (int k = 0; k < right.length; k++) {
      sum += Math.pow(found[k] - right[k], 2);
    }
    return Math.sqrt(sum / right.length);
  }

  @Test
  void boundaryElementsConvergeOnTheSpectralSolution() {
    double fine = rmsError(elements(40, 0.125), BARE);
    // The faces are linear in time and rise by 500 K: first order, and within 1e-4 of that rise.
    assertThat(fine).isLessThan(0.05).isLessThan(0.6 * rmsError(elements(20, 0.25), BARE));
  }

  @Test
  void crankNicolsonVolumesAreOfSecondOrderWithEveryLoss() {
    double ratio =
        rmsError(volumes(20, 0.125, 0.5), LOSSY) / rmsError(volumes(40, 0.0625, 0.5), LOSSY);
    assertThat(ratio).isCloseTo(4, within(0.6));
  }

  @Test
  void implicitVolumesAreOfFirstOrder() {
    double ratio =
        rmsError(volumes(100, 0.125, 1), LOSSY) / rmsError(volumes(100, 0.0625, 1), LOSSY);
    assertThat(ratio).isCloseTo(2, within(0.2));
  }

  static Stream<Arguments> schemes() {
    List<String> common =
        List.of(
            "specimen.heat_capacity_j_m3k",
            "specimen.heat_capacity_scale",
            "specimen.initial_temperature_c",
            "heater.gain",
            "sensor.T2.offset_k");
    List<String> all = new ArrayList<>(common);
    all.addAll(
        List.of(
            "specimen.heat_capacity_j_m3k.2",
            "specimen.ambient_c",
            "specimen.side_loss_w_m3k",
            "back.convection_w_m2k",
            "front.emissivity",
            "front.capacity_j_m2k"));
    return Stream.of(
        Arguments.of(elements(8, 1), BARE, common), Arguments.of(volumes(12, 1, 0.6), LOSSY, all));
  }

  /** On a grid this coarse only the discrete scheme's own derivative can agree to 1e-5. */
  @ParameterizedTest
  @MethodSource("schemes")
  void sensitivitiesMatchFiniteDifferences(Scheme scheme, Slab slab, List<String> keys) {
    for (int k = 0; k < 3; k++) {
      int term = k;
      DoubleFunction<Trial> moved =
          by -> {
            double[] b = Cases.STEEL.coefficients();
            b[term] += by;
            return Trial.of(Polynomial.of(b));
          };
      Change change = new Change.OfConductivity(Cases.STEEL.basis(k));
      check(scheme, slab, change, 1e-4 * Cases.STEEL.coefficient(k), moved);
    }
    for (String key : keys) {
      Quantity quantity = Quantity.named(key, slab).orElseThrow();
      double value = quantity.valueIn(slab, 100);
      check(
          scheme,
          slab,
          quantity,
          1e-4 * Math.max(1, value),
          by -> new Trial(Cases.STEEL, Map.of(quantity, value + by)));
    }
  }

  private static void check(
      Scheme scheme, Slab slab, Change change, double step, DoubleFunction<Trial> moved) {
    double[] up = trace(scheme, slab, moved.apply(step));
    double[] down = trace(scheme, slab, moved.apply(-step));
    double[] exact = trace(scheme, slab, moved.apply(0), change);
    double size = 0;
    double error = 0;
    for (int k = 0; k < exact.length; k++) {
      size = Math.max(size, Math.abs(exact[k]));
      error = Math.max(error, Math.abs(exact[k] - (up[k] - down[k]) / (2 * step)));
    }
    assertThat(error / size).as("%s", change).isLessThan(1e-5);
  }

  @Test
  void aConductivityThatReachesZeroFailsTheMarch() {
    for (Scheme scheme : List.of(elements(20, 1), volumes(20, 1, 0.5))) {
      Trial vanishing = Trial.of(Polynomial.of(52, -0.2));
      March march = scheme.march(BARE, vanishing, List.of(), new Resolution(2, 0, 0), READINGS);
      Advance advance;
      do {
        advance = march.advance();
      } while (advance == Advance.REACHED);
      assertThat(advance).isEqualTo(Advance.FAILED);
    }
  }
}
