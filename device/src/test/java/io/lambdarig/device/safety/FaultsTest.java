package io.lambdarig.device.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.Fault.Kind;
import io.lambdarig.solver.slab.Face;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults that no instrument reports, and how soon each must trip: see docs/safety-method.md. */
class FaultsTest {
  @ParameterizedTest
  @CsvSource({
    // material, fault, sensor (-1 the heater), at, within, message
    "insulation, DEAD, -1, 0, 240, no rise",
    "polymer, DEAD, -1, 0, 90, no rise",
    "steel, DEAD, -1, 0, 10, no rise",
    "copper, DEAD, -1, 0, 10, no rise",
    "insulation, DEAD, -1, 600, 90, no rise",
    "polymer, DEAD, -1, 300, 60, no rise",
    "steel, DEAD, -1, 40, 10, no rise",
    "copper, DEAD, -1, 100, 20, no rise",
    "insulation, DETACHED, 0, 0, 90, no rise: T1",
    "polymer, DETACHED, 0, 0, 120, no rise: T1",
    "steel, DETACHED, 0, 0, 15, no rise: T1",
    "copper, DETACHED, 0, 0, 10, no rise: T1",
    "insulation, DETACHED, 0, 600, 10, no rise: T1",
    "polymer, DETACHED, 0, 300, 10, no rise: T1",
    "steel, DETACHED, 0, 40, 10, no rise: T1",
    "copper, DETACHED, 0, 100, 10, no rise: T1",
    "insulation, FROZEN, 0, 600, 30, T1 is frozen",
    "polymer, FROZEN, 0, 300, 30, T1 is frozen",
    "steel, FROZEN, 0, 40, 15, frozen",
    "copper, FROZEN, 0, 100, 15, frozen",
    "steel, FROZEN, 0, 2, 15, T1 is frozen",
    "steel, FROZEN, 0, 3, 60, frozen",
    "steel, FROZEN, 0, 5, 15, T1 is frozen",
    "copper, FROZEN, 0, 5, 30, T1 is frozen",
    "insulation, FROZEN, 2, 600, 30, T3 is frozen",
    "polymer, FROZEN, 2, 20, 30, T3 is frozen",
    "steel, FROZEN, 2, 40, 30, frozen",
    "copper, FROZEN, 2, 0, 120, T3 is frozen",
  })
  void tripsSoon(String material, Kind kind, int sensor, double at, double within, String message) {
    for (int seed = 1; seed <= 3; seed++) {
      Trial trial = Trial.of(material).with(kind, sensor, at);
      trial.seed = seed;
      Trial.Tripped trip = trial.run().orElseThrow();
      assertThat(trip.seconds()).as(trip.message()).isBetween(at, at + within);
      assertThat(trip.message()).contains(message);
    }
  }

  @Test
  void aCoarseNoiselessSensorThatFreezesOnARampTrips() {
    Trial trial = Trial.of("polymer").with(Kind.FROZEN, 1, 300);
    trial.noiseKelvin = 0;
    trial.stepKelvin = 0.25;
    Trial.Tripped trip = trial.run().orElseThrow();
    assertThat(trip.seconds()).isBetween(300.0, 345.0);
    assertThat(trip.message()).startsWith("T2 is frozen");
  }

  @Test
  void aCoarseNoisySensorThatFreezesOnASlowRampTrips() {
    for (int seed = 1; seed <= 10; seed++) {
      Trial trial = new Trial(400, 3.45e6, 0.035, 3000, 800).with(Kind.FROZEN, 0, 400);
      trial.seed = seed;
      trial.stepKelvin = 0.25;
      // At 0.025 K/s, twelve steps take two minutes.
      assertThat(trial.run().orElseThrow().seconds()).isBetween(400.0, 550.0);
    }
  }

  @Test
  void aLoneDeepSensorInSteelTripsWithinAMinuteAndAHalf() {
    Trial trial = Trial.of("steel").with(Kind.DETACHED, 0, 0);
    trial.depthShares = new double[] {0.4};
    assertThat(trial.run().orElseThrow().seconds()).isLessThan(90);
  }

  @Test
  void aProbeThatFallsOffTripsUnderARelayToo() {
    Trial trial = Trial.of("polymer").with(Kind.DETACHED, 0, 300);
    trial.relayWattsPerM2 = 5000;
    assertThat(trial.run().orElseThrow().seconds()).isBetween(300.0, 330.0);
  }

  /** As under automatic heating: full flux, then ever less, so that the face stays level. */
  @ParameterizedTest
  @CsvSource({"FROZEN, 18, 15", "FROZEN, 35, 35", "DETACHED, 35, 20"})
  void aFrontProbeThatFailsUnderAFallingFluxTrips(Kind kind, double at, double within) {
    Trial trial = Trial.of("steel").with(kind, 0, at);
    trial.seconds = new double[] {0, 24, 28, 33, 38, 43, 48, 53, 58, 63, 68};
    trial.wattsPerM2 =
        Arrays.stream(trial.seconds).map(t -> 2e6 * Math.min(1, Math.pow(20 / t, 0.8))).toArray();
    assertThat(trial.run().orElseThrow().seconds()).isBetween(at, at + within);
  }

  /** Automatic heating answers the fall by cutting the flux, which must not excuse it. */
  @ParameterizedTest
  @CsvSource({"DETACHED, 0", "DEAD, -1"})
  void aFallUnderAFallingFluxTripsEvenIfTheFluxIsThenCut(Kind kind, int sensor) {
    Trial trial = Trial.of("steel");
    trial.seconds = new double[] {0, 22, 24, 26, 28, 30, 32, 34, 36, 38};
    trial.wattsPerM2 =
        Arrays.stream(trial.seconds)
            .map(t -> t < 38 ? 2e6 * Math.min(1, Math.pow(20 / t, 0.8)) : 0)
            .toArray();
    assertThat(trial.run()).isEmpty();
    Trial.Tripped trip = trial.with(kind, sensor, 35).run().orElseThrow();
    assertThat(trip.seconds()).isBetween(35.0, 55.0);
    assertThat(trip.message()).contains("T1 fell");
  }

  @ParameterizedTest
  @CsvSource({"0", "0.05"})
  void aLoneCoarseSensorThatFreezesOnAPlateauTripsOnceTheFluxIsRaised(double noiseKelvin) {
    Trial trial = Trial.of("polymer");
    trial.back = Face.held(20, 0);
    trial.depthShares = new double[] {0};
    trial.noiseKelvin = noiseKelvin;
    trial.stepKelvin = 0.25;
    trial.seconds = new double[] {0, 4000};
    trial.wattsPerM2 = new double[] {1000, 1500};
    trial.durationSeconds = 5000;
    assertThat(trial.run()).isEmpty();
    Trial.Tripped trip = trial.with(Kind.FROZEN, 0, 3500).run().orElseThrow();
    assertThat(trip.seconds()).isBetween(4000.0, 4060.0);
    assertThat(trip.message()).startsWith("T1 is frozen");
  }

  /** Copper on a cold plate follows each small correction of the flux, which hides its noise. */
  @Test
  void aProbeThatFreezesOnAPlateauUnderAWanderingFluxTrips() {
    for (int at = 100; at < 112; at++) {
      Trial trial = Trial.of("copper").with(Kind.FROZEN, 0, at);
      trial.back = Face.held(20, 0);
      trial.seconds = IntStream.range(0, 60).mapToDouble(k -> 4 * k).toArray();
      trial.wattsPerM2 = IntStream.range(0, 60).mapToDouble(k -> 1e6 - 3e4 * (k % 2)).toArray();
      assertThat(trial.run().orElseThrow().seconds()).isBetween(at + 0.0, at + 35.0);
    }
  }

  @Test
  void aHeaterThatDiesDuringAPauseTripsInTheNextPulse() {
    Trial trial = Trial.of("steel").with(Kind.DEAD, Fault.HEATER, 25);
    trial.seconds = new double[] {0, 20, 30};
    trial.wattsPerM2 = new double[] {9.2e5, 0, 9.2e5};
    assertThat(trial.run().orElseThrow().seconds()).isBetween(30.0, 70.0);
  }

  /** A miss matters only if the specimen goes on to warm unseen, and most are at a steady state. */
  @ParameterizedTest
  @CsvSource({
    "FROZEN, 300, false",
    "DETACHED, 300, false",
    "FROZEN, 100, true",
    "DETACHED, 100, true"
  })
  void onRandomBenchesAFailedFirstProbeSeldomHidesARise(Kind kind, int benches, boolean stacks) {
    int hidden = 0;
    List<Double> delays = new ArrayList<>();
    for (int seed = 0; seed < benches; seed++) {
      Trial trial = stacks ? RandomStacks.trial(seed) : HonestRunsTest.randomTrial(seed);
      Arrays.fill(trial.wattsPerM2, Arrays.stream(trial.wattsPerM2).max().orElseThrow());
      double at = 0.3 * trial.durationSeconds;
      Optional<Trial.Tripped> trip = trial.with(kind, 0, at).run();
      trip.ifPresent(tripped -> delays.add(tripped.seconds() - at));
      hidden += trip.isEmpty() && trial.riseAfterFaultKelvin > 5 ? 1 : 0;
    }
    delays.sort(null);
    System.out.printf(
        Locale.ROOT,
        "%s: %d of %d trip, half within %.0f s; %d others warm by over 5 K%n",
        kind,
        delays.size(),
        benches,
        delays.get(delays.size() / 2),
        hidden);
    assertThat(delays.get(0)).isNotNegative();
    assertThat(hidden).isLessThanOrEqualTo(benches * 3 / 100);
  }

  /** Each would have raised a sensor on its face or its heater by 30 K, even in still air. */
  @Test
  void aDeadHeaterTripsInAnyStack() {
    int benches = 0;
    List<Long> missed = new ArrayList<>();
    for (int seed = 0; benches < 50; seed++) {
      Trial trial = RandomStacks.trial(seed);
      Arrays.fill(trial.wattsPerM2, Arrays.stream(trial.wattsPerM2).max().orElseThrow());
      trial.stated = true;
      trial.statedWattsPerMK = trial.wattsPerMK;
      trial.ambientCelsius = 20;
      boolean plain = trial.depthShares[0] == 0 && trial.back.isFree() && trial.noiseKelvin <= 0.1;
      if (plain
          && trial.wattsPerM2[0] >= 100
          && trial.run().isEmpty()
          && trial.peakReadingCelsius >= 50) {
        benches++;
        if (trial.with(Kind.DEAD, Fault.HEATER, 0).run().isEmpty()) {
          missed.add(trial.seed);
        }
      }
    }
    assertThat(missed).isEmpty();
  }

  @Test
  void singleSpikesTripNothing() {
    Trial trial = Trial.of("polymer");
    trial.faults =
        List.of(
            new Fault(Kind.SPIKE, 0, 0, 1),
            new Fault(Kind.SPIKE, 2, 1, 2),
            new Fault(Kind.SPIKE, 1, 12, 13),
            new Fault(Kind.SPIKE, 0, 400, 401));
    assertThat(trial.run()).isEmpty();
  }
}
