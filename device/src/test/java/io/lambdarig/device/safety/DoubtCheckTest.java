package io.lambdarig.device.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.sim.fault.Fault.Kind;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Stack;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** 30 mm of foam under a limit of 70 °C, with a probe or a rig file that misleads. */
class DoubtCheckTest {
  private static Trial foam(double wattsPerM2, double statedWattsPerMK, double... depthShares) {
    Trial trial = new Trial(0.033, 4.5e4, 0.03, 0, 1200);
    trial.seconds = new double[] {0, 20, 900};
    trial.wattsPerM2 = new double[] {0, wattsPerM2, 0};
    trial.depthShares = depthShares;
    trial.noiseKelvin = 0.02;
    trial.limitCelsius = 70;
    trial.statedWattsPerMK = statedWattsPerMK;
    trial.forecast = true;
    return trial;
  }

  /** A probe gets 10 s to answer, in which the face rises 2q·√(t/(π·λ·c)) = 56 K. */
  @ParameterizedTest
  @CsvSource({"REVERSED, is reversed, 70", "DETACHED, is attached, 78"})
  void aSuspectProbeOnTheFaceNoLongerGuardsIt(Kind kind, String cause, double mostCelsius) {
    Trial trial = foam(600, 0, 0, 1).with(kind, 0, 0);
    assertThat(trial.run().orElseThrow().message()).contains("T1", cause);
    assertThat(trial.peakFaceCelsius).isLessThan(mostCelsius);
  }

  @Test
  void aFallBelowAllSurroundingsTripsWithoutAnyLimit() {
    Trial trial = Trial.of("polymer").with(Kind.REVERSED, 2, 0);
    assertThat(trial.run().orElseThrow().message()).contains("T3", "no cooling explains");
  }

  @ParameterizedTest
  @EnumSource(names = {"REVERSED", "DETACHED"})
  void aLoneBackProbeThatFailsIsNamed(Kind kind) {
    assertThat(foam(50, 0.033, 1).run()).isEmpty();
    assertThat(foam(50, 0.033, 1).with(kind, 0, 0).run().orElseThrow().message())
        .containsAnyOf("is reversed", "is attached")
        .doesNotContain("less flux");
  }

  /** The back has had 1.5 times the stated energy's worth by λ·t/(c·L²) = 0.14, which is 170 s. */
  @ParameterizedTest
  @CsvSource({"10, 1, 50, 200", "1, 33, 200, 300"})
  void moreRiseThanTheEnergyAllowsTrips(double gain, double capacity, double flux, double by) {
    Trial trial = foam(flux, 0.033, 1);
    trial.heaterFactor = gain;
    trial.capacityFactor = capacity;
    Trial.Tripped trip = trial.run().orElseThrow();
    assertThat(trip.message()).contains("resistance_ohm", "area_m2", "heat_capacity_j_m3k");
    assertThat(trip.seconds()).isLessThan(by);
  }

  @Test
  void tooMuchRiseIsLeftAloneWhileTheFaceIsFarFromItsLimit() {
    Trial trial = foam(5, 0.033, 1);
    trial.heaterFactor = 3;
    assertThat(trial.run()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bare", "heavy heater", "front layer"})
  void theEndThatARefusalNamesIsSafeAndNoAdmittedEndTrips(String front) {
    Trial trial = foam(600, 0.033, 1);
    trial.durationSeconds = 250;
    trial.turnSeconds = 0.5;
    if (front.equals("heavy heater")) {
      trial.front = Face.free(0, 0, 600, 0.01);
    } else if (front.equals("front layer")) {
      Layer cork =
          new Layer("cork", Layer.Side.FRONT, 0.002, Polynomial.of(0.04), Polynomial.of(2e5), 0);
      trial.stack = new Stack(Shape.FLAT, List.of(cork));
    }
    Matcher advice =
        Pattern.compile("end the heating by (\\S+) s").matcher(trial.run().orElseThrow().message());
    assertThat(advice.find()).isTrue();
    double safe = Double.parseDouble(advice.group(1));
    trial.seconds[2] = safe;
    assertThat(trial.run()).isEmpty();
    assertThat(trial.peakFaceCelsius).isBetween(60.0, 70.0);
    for (double later : new double[] {0.03, 0.06, 0.1, 0.2}) {
      trial.seconds[2] = Math.rint(2 * (safe + later * (safe - 20))) / 2;
      assertThat(trial.run().filter(trip -> trial.heated)).isEmpty();
    }
  }

  @Test
  void withNoConductivityTheFirstRemedyIsToStateOne() {
    Trial trial = foam(200, 0, 1);
    trial.forecast = false;
    assertThat(trial.run().orElseThrow().message())
        .containsSubsequence("Give a rough λ", "guess low", "less flux");
  }
}
