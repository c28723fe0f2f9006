package io.lambdarig.device.safety;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.solver.slab.Face;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No interlock may end a run in which nothing is wrong. */
class HonestRunsTest {
  /** λ and c of aerogel, foam, wool board, acrylic, glass, stainless steel, aluminium, copper. */
  private static final double[][] MATERIALS = {
    {0.015, 1.5e5}, {0.03, 4e4}, {0.06, 2.7e5}, {0.19, 1.7e6},
    {1, 2e6}, {15, 3.9e6}, {200, 2.4e6}, {400, 3.45e6}
  };

  private static final int RUNS = Integer.getInteger("honestRuns", 100);

  /** What became of sound benches under a limit. A refusal comes before any heat. */
  private static final class Tally {
    private final List<String> trips = new ArrayList<>();
    private int benches;
    private int refused;

    void run(Trial trial) {
      benches++;
      Optional<Trial.Tripped> trip = trial.run();
      if (trip.isPresent() && !trial.heated) {
        refused++;
      } else if (trip.isPresent()) {
        trips.add(describe(trial) + ": " + trip.get());
      }
    }

    @Override
    public String toString() {
      return benches + " benches, " + refused + " refused, " + trips.size() + " trip";
    }
  }

  /**
   * Each runs without a limit, and then under one of 1.5 to 3 times the face's true rise, with λ
   * stated within 20 % and not at all. Without λ the face is judged for the poorest conductor that
   * the readings allow, so some trips are the price of never passing the limit.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomBenchesFromAerogelToCopperSeldomTrip(boolean stacks) {
    Map<String, Tally> tallies = new TreeMap<>();
    for (int seed = 0; seed < (stacks ? RUNS / 4 : RUNS); seed++) {
      Trial trial = stacks ? RandomStacks.trial(seed) : randomTrial(seed);
      tallies.computeIfAbsent("no limit", key -> new Tally()).run(trial);
      if (trial.meltsItsHeater()) {
        continue;
      }
      limitAndState(trial);
      String rest = trial.stated ? ", losses stated" : ", losses left out";

      tallies.computeIfAbsent("λ stated" + rest, key -> new Tally()).run(trial);
      trial.statedWattsPerMK = 0;
      tallies.computeIfAbsent("no λ" + rest, key -> new Tally()).run(trial);
    }
    tallies.forEach((rig, tally) -> System.out.println(rig + ": " + tally));
    tallies.forEach(
        (rig, tally) ->
            assertThat(tally.trips)
                .as(rig)
                .hasSizeLessThanOrEqualTo((int) (mostTripShare(rig) * tally.benches)));
  }

  /** From the peak of the face, or of a sensor on the heater, in the trial's last run. */
  private static void limitAndState(Trial trial) {
    SplittableRandom random = new SplittableRandom(1_000_003L * trial.seed + 11);
    double peak = trial.onHeater ? trial.peakReadingCelsius : trial.peakFaceCelsius;
    trial.limitCelsius = 20 + Math.max(20, peak - 20) * random.nextDouble(1.5, 3);
    trial.statedWattsPerMK = trial.wattsPerMK * random.nextDouble(0.8, 1.2);
    trial.forecast = true;
  }

  /** The aim is 5 in 10 000. A rig file that says less misses it, and must not get any worse. */
  private static double mostTripShare(String rig) {
    return switch (rig) {
      case "λ stated, losses left out" -> 0.01;
      case "no λ, losses stated" -> 0.025;
      case "no λ, losses left out" -> 0.16;
      default -> 5e-4;
    };
  }

  /** As under automatic heating: the flux drifts down in many small steps, with a few pauses. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void randomBenchesUnderARestlessFluxNeverTrip(boolean stacks) {
    List<String> trips = new ArrayList<>();
    for (int seed = 0; seed < RUNS / 2; seed++) {
      Trial trial = stacks ? RandomStacks.trial(seed) : randomTrial(seed);
      SplittableRandom random = new SplittableRandom(-seed);
      double flux = Arrays.stream(trial.wattsPerM2).max().orElseThrow();
      trial.seconds = new double[40];
      trial.wattsPerM2 = new double[40];
      trial.wattsPerM2[0] = flux;
      for (int k = 1; k < 40; k++) {
        trial.seconds[k] = trial.durationSeconds * Math.pow(1.05, k - 40);
        flux *= random.nextDouble(0.88, 1.02);
        trial.wattsPerM2[k] = random.nextInt(12) == 0 ? 0 : flux;
      }
      trial.run().ifPresent(trip -> trips.add(describe(trial) + ": " + trip));
    }
    assertThat(trips).isEmpty();
  }

  /** Ramps that end in a flicker, steps that settle at once, and a relay's late first pulse. */
  @ParameterizedTest
  @ValueSource(
      ints = {338, 357, 497, 707, 996, 1558, 1646, 1814, 2181, 3364, 3615, 3908, 4374, 8680, 9311})
  void benchesThatResembleAFaultDoNotTrip(int seed) {
    assertThat(randomTrial(seed).run()).isEmpty();
  }

  /** Bodies that level out at once when the heater goes on or off, and a relay's brief pulses. */
  @ParameterizedTest
  @ValueSource(ints = {991, 1798, 3245, 5907, 6841, 7776})
  void stacksThatResembleAFaultDoNotTrip(int seed) {
    assertThat(RandomStacks.trial(seed).run()).isEmpty();
  }

  /** A probe that trails by more than is stated, which at first fits a far poorer conductor. */
  @ParameterizedTest
  @ValueSource(ints = {315, 1470, 1910, 2305, 2775})
  void aSlowProbeDoesNotOverruleAStatedConductivity(int seed) {
    Trial trial = randomTrial(seed);
    assertThat(trial.run()).isEmpty();
    limitAndState(trial);
    assertThat(trial.run()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.08, 0.15, 0.25})
  void hoursAtAQuantisedSteadyStateAreNotFrozen(double noiseKelvin) {
    Trial trial = Trial.of("polymer");
    trial.back = Face.held(20, 0);
    trial.stepKelvin = 0.25;
    trial.noiseKelvin = noiseKelvin;
    trial.seconds = new double[] {600, 7200};
    trial.wattsPerM2 = new double[] {1500, 0};
    trial.durationSeconds = 10_800;
    assertThat(trial.run()).isEmpty();
  }

  @Test
  void aLoneSensorDeepInPolymerMayStayColdForAQuarterOfAnHour() {
    Trial trial = new Trial(0.19, 1.7e6, 0.06, 1500, 5000);
    trial.depthShares = new double[] {0.8};
    trial.stepKelvin = 0.25;
    assertThat(trial.run()).isEmpty();
  }

  @Test
  void aSensorNearTheFaceOfThreeMetresOfAirRisesInTime() {
    Trial trial = new Trial(0.031, 1184, 3, 150, 600);
    trial.depthShares = new double[] {0.05 / 3};
    assertThat(trial.run()).isEmpty();
  }

  static Trial randomTrial(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] material = MATERIALS[random.nextInt(MATERIALS.length)];
    double thickness = spread(random, 0.003, 0.1);
    double duration = spread(random, 60, 4000);
    Face front =
        Face.free(
            pick(random, 0, 0, 10, 30),
            pick(random, 0, 0, 0.9),
            pick(random, 0, 0, 600, 7000),
            pick(random, 0, 0, 1e-3));
    Face back =
        random.nextInt(4) == 0
            ? Face.held(pick(random, 20, 20, 12, 30), pick(random, 0, 2e-4))
            : Face.free(pick(random, 0, 10, 100), 0, 0, 0);

    // A flux that gives the face about the chosen rise, as an operator would choose it.
    double spreadMetres = Math.min(thickness, Math.sqrt(material[0] / material[1] * duration));
    double leak =
        back.isFree()
            ? 1 / (thickness / material[0] + 1 / back.convectionWattsPerM2K())
            : 1 / (thickness / material[0] + back.contactResistanceM2KPerWatt());
    double conductance =
        (material[1] * spreadMetres + front.capacityJoulesPerM2K()) / duration
            + leak
            + front.convectionWattsPerM2K()
            + 6 * front.emissivity();
    double flux = spread(random, 15, 500) * conductance;

    Trial trial = new Trial(material[0], material[1], thickness, flux, duration);
    trial.seed = seed;
    trial.front = front;
    trial.back = back;
    trial.stated = random.nextBoolean();
    trial.ambientCelsius = pick(random, 20, 20, 20, 15, 25);
    trial.turnSeconds = duration < 400 ? pick(random, 0.1, 0.25, 1) : 1;
    trial.noiseKelvin = pick(random, 0, 0.01, 0.05, 0.1, 0.3);
    trial.stepKelvin = pick(random, 0, 1 / 128.0, 0.0625, 0.1, 0.25);
    trial.lagSeconds = pick(random, 0, 0, 1, 8);
    double reach = Math.min(0.5, spreadMetres / thickness);
    trial.depthShares =
        switch (random.nextInt(3)) {
          case 0 -> new double[] {random.nextDouble() * reach};
          case 1 -> new double[] {0, 0.4, 1};
          default -> new double[] {0.2 * reach, reach, 0.9};
        };
    double[][] shapes = {
      {1, 1, 1, 1}, {0, 1, 1, 0}, {1, 0, 1, 0}, {0.1, 0.4, 0.7, 1}, {1, 0.6, 0.2, 1}, {1, 1, 0, 1}
    };
    trial.wattsPerM2 =
        Arrays.stream(shapes[random.nextInt(shapes.length)]).map(share -> share * flux).toArray();
    trial.seconds = new double[4];
    for (int k = 1; k < 4; k++) {
      trial.seconds[k] = trial.seconds[k - 1] + duration * (0.02 + 0.3 * random.nextDouble());
    }
    trial.relayWattsPerM2 = flux * pick(random, 0, 0, 0, 0, 1.2, 5);
    trial.averaged = seed % 5 == 0 ? 10 : 1;
    return trial;
  }

  static String describe(Trial trial) {
    return String.format(
        Locale.ROOT,
        "%nseed %d: λ %s, noise %s K, steps of %s K, lag %s s, turns of %s s, relay %s, stated %s",
        trial.seed,
        trial.wattsPerMK,
        trial.noiseKelvin,
        trial.stepKelvin,
        trial.lagSeconds,
        trial.turnSeconds,
        trial.relayWattsPerM2 > 0,
        trial.stated);
  }

  static double spread(SplittableRandom random, double from, double to) {
    return from * Math.pow(to / from, random.nextDouble());
  }

  static double pick(SplittableRandom random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
