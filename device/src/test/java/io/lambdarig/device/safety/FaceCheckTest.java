package io.lambdarig.device.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.device.Reading;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The limit holds for the heated face, where no sensor lies. */
class FaceCheckTest {
  private static final int BENCHES = Integer.getInteger("faceBenches", 250);
  private static final double START_CELSIUS = 20;

  /** A random bench, and how far its schedule would raise the face if nothing stopped it. */
  private record Unguarded(Trial trial, double riseKelvin) {}

  /** Half go without the forecast, so that the trip is tried on those that it would refuse. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFaceNeverPassesTheLimitByATenthOfTheAllowedRise(boolean stacks) {
    int count = stacks ? BENCHES / 10 : BENCHES;
    double worst = 0;
    int refused = 0;
    for (Unguarded bench : benches(count, stacks)) {
      Trial trial = bench.trial;
      SplittableRandom random = new SplittableRandom(-trial.seed);
      double allowed = Math.max(12, bench.riseKelvin * random.nextDouble(0.1, 0.95));
      trial.limitCelsius = START_CELSIUS + allowed;
      trial.forecast = random.nextBoolean();
      refused += trial.run().filter(trip -> trip.seconds() == 0).isPresent() ? 1 : 0;
      double share = (trial.peakFaceCelsius - START_CELSIUS) / allowed;
      assertThat(share).as("seed %d", trial.seed).isLessThan(1.1);
      worst = Math.max(worst, share);
    }
    System.out.printf(
        Locale.ROOT,
        "%d refused; at worst the face rose by %.3f of what is allowed%n",
        refused,
        worst);
    assertThat(refused).isLessThan(count / 2);
  }

  @Test
  void aRunThatStaysAFifthUnderTheLimitIsLeftAloneIfItsConductivityIsStated() {
    List<String> trips = new ArrayList<>();
    for (Unguarded bench : benches(BENCHES / 10, false)) {
      Trial trial = bench.trial;
      trial.statedWattsPerMK =
          trial.wattsPerMK * new SplittableRandom(trial.seed).nextDouble(0.9, 1.2);
      trial.limitCelsius = START_CELSIUS + bench.riseKelvin / 0.8;
      trial.forecast = true;
      trial.run().ifPresent(trip -> trips.add("seed " + trial.seed + ": " + trip));
    }
    System.out.printf(Locale.ROOT, "%d of %d trip needlessly%n", trips.size(), BENCHES / 10);
    assertThat(trips).isEmpty();
  }

  /** A thick body's face has risen by ΔT at t = π·λ·c·(ΔT/2q)²: 8.6 s for 50 K. */
  @Test
  void foamWithOneSensorOnItsBack() {
    Trial foam = new Trial(0.035, 4.5e4, 0.03, 600, 600);
    foam.depthShares = new double[] {1};
    foam.noiseKelvin = 0;
    foam.limitCelsius = 70;
    foam.forecast = true;
    assertThat(foam.run().orElseThrow().message()).contains("Give a rough λ");
    assertThat(foam.peakFaceCelsius).isCloseTo(START_CELSIUS, within(1e-6));

    foam.statedWattsPerMK = 0.035;
    assertThat(foam.run().orElseThrow().message()).contains("70 °C", "at 8.6 s");

    foam.forecast = false;
    assertThat(foam.run().orElseThrow().seconds()).isBetween(6.0, 9.0);
  }

  @Test
  void theReadingsOverruleAConductivityThatIsStatedTenTimesTooHigh() {
    Trial acrylic = new Trial(0.19, 1.7e6, 0.01, 1500, 1200);
    acrylic.depthShares = new double[] {0.4, 1};
    acrylic.statedWattsPerMK = 1.9;
    acrylic.limitCelsius = 70;
    assertThat(acrylic.run().orElseThrow().message())
        .contains("which the readings suggest", "overrule specimen.conductivity_w_mk");
    assertThat(acrylic.peakFaceCelsius).isBetween(62.0, 75.0);
  }

  /** The examples' metals, whose flux would overheat a plastic in a second, with real probes. */
  @ParameterizedTest
  @CsvSource({
    "52, 3.8e6, 0.02, 1.4e5, 0.25",
    "33, 3.1e6, 0.015, 1e5, 0.5",
    "14.3, 3.9e6, 0.01, 1e5, 0.5",
    "14.3, 3.9e6, 0.01, 1e5, 1"
  })
  void aMetalNeedsNoStatedConductivity(
      double wattsPerMK, double joulesPerM3K, double metres, double flux, double turnSeconds) {
    for (double lagSeconds : new double[] {0, 0.5, 1.5}) {
      Trial metal = new Trial(wattsPerMK, joulesPerM3K, metres, flux, 25);
      metal.depthShares = new double[] {0.001 / metres, 0.5, 1};
      metal.turnSeconds = turnSeconds;
      metal.stated = false;
      metal.lagSeconds = lagSeconds;
      metal.stepKelvin = 0.25;
      metal.front = Face.free(10, 0, 1000, 0);
      metal.limitCelsius = 150;
      metal.forecast = true;
      assertThat(metal.run()).as("a lag of %s s", lagSeconds).isEmpty();
    }
  }

  /** 2q·√(t/(π·λ·c)) is 171 K after the first second. */
  @Test
  void aFluxThatWouldOverheatTheFaceWithinOneTurnIsNeverGiven() {
    Trial foam = new Trial(0.035, 4.5e4, 0.03, 6000, 600);
    foam.depthShares = new double[] {1};
    foam.statedWattsPerMK = 0.035;
    foam.limitCelsius = 70;
    assertThat(foam.run().orElseThrow().message()).contains("The heated face");
    assertThat(foam.heated).isFalse();
  }

  @Test
  void heatWithNoModelLeftToJudgeItTrips() throws Trip {
    Slab sound = Trial.of("polymer").slab();
    Slab slab =
        new Slab(
            0.001,
            Polynomial.of(3e6, -1e5), // It holds no heat from 30 °C on.
            sound.initialCelsius(),
            sound.ambientCelsius(),
            0,
            Face.INSULATED,
            Face.INSULATED,
            1,
            sound.schedule(),
            List.of(new Sensor("T1", 0.001, OptionalDouble.empty(), 0, 0)));
    Interlocks interlocks = new Interlocks(slab, 1, new Limits(500, 1e9), 1, (kind, text) -> {});
    interlocks.reading(0, new Reading.Temperature(START_CELSIUS, 0), 0);
    assertThatThrownBy(
            () -> {
              for (int second = 0; second < 60; second++) {
                interlocks.heating(1500, OptionalDouble.empty(), second);
              }
            })
        .hasMessageContaining("can no longer be worked out");
  }

  /** Each pulse of a second raises the face by 29 K, and two in a row would by 40 K. */
  @Test
  void aRelayIsNotJudgedForAPulseThatItDoesNotGive() {
    Trial foam = new Trial(0.035, 4.5e4, 0.03, 50, 30);
    foam.depthShares = new double[] {1};
    foam.relayWattsPerM2 = 1000;
    foam.statedWattsPerMK = 0.04;
    foam.limitCelsius = 58;
    assertThat(foam.run()).isEmpty();
  }

  /**
   * The honest benches, with their sensors moved off the face. The rig file has the heat capacity
   * within 3 %, and λ within 20 % or not at all.
   */
  private static List<Unguarded> benches(int count, boolean stacks) {
    List<Unguarded> benches = new ArrayList<>();
    for (int seed = 0; benches.size() < count; seed++) {
      Trial trial = stacks ? RandomStacks.trial(seed) : HonestRunsTest.randomTrial(seed);
      trial.onHeater = false;
      if (trial.meltsItsHeater()) {
        continue;
      }
      SplittableRandom random = new SplittableRandom(1_000_003L * seed + 7);
      trial.depthShares =
          switch (random.nextInt(4)) {
            case 0 -> new double[] {trial.back.isFree() ? 1 : 0.7};
            case 1 -> new double[] {random.nextDouble(0.03, 0.6)};
            case 2 -> new double[] {random.nextDouble(0.03, 0.2), 0.5, 1};
            default -> new double[] {0.5, 0.9};
          };
      trial.stated = true;
      trial.averaged = 1;
      trial.capacityFactor = random.nextDouble(0.97, 1.03);
      trial.statedWattsPerMK =
          random.nextBoolean() ? trial.wattsPerMK * random.nextDouble(0.8, 1.25) : 0;
      Optional<Trial.Tripped> trip = trial.run();
      double rise = trial.peakFaceCelsius - START_CELSIUS;
      if (trip.isEmpty() && rise >= 15) {
        benches.add(new Unguarded(trial, rise));
      }
    }
    return benches;
  }
}
