package io.lambdarig.app.accuracy;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * A seeded plate rig like the manual's, of a material from wood to glass, on a bench whose every
 * flaw is drawn at the size of its prior. Odd seeds start still warm from an earlier run.
 *
 * @param capacity as the rig file states it, like the thickness
 */
record RandomBench(long seed, double wattsPerMK, double capacity, double thicknessMetres) {
  static final double AREA_M2 = 0.02;
  private static final double BACK_LOSS = 10;
  private static final int SAMPLES = 400;

  static RandomBench of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double share = random.nextDouble();
    return new RandomBench(
        seed,
        0.12 * Math.pow(1.1 / 0.12, share),
        (1 + share) * 1e6 * random.nextDouble(0.9, 1.2),
        random.nextDouble(0.006, 0.012) * (1 + share / 2));
  }

  /** Two sensors on the faces, and for a third of the seeds one more in the middle. */
  List<String> sensors() {
    return seed % 3 == 0 ? List.of("front", "middle", "back") : List.of("front", "back");
  }

  double depthMetres(String sensor) {
    return thicknessMetres * (sensor.equals("front") ? 0 : sensor.equals("back") ? 1 : 0.5);
  }

  double durationSeconds() {
    return 2 * capacity * thicknessMetres * thicknessMetres / wattsPerMK;
  }

  /** Heats the front through about 40 K. */
  double fluxWattsPerM2() {
    return 40 * wattsPerMK / thicknessMetres / 1.5;
  }

  /** The rig file as its owner would write it. */
  Experiment described() {
    String sensors =
        sensors().stream()
            .map(name -> "{name = '" + name + "', depth_m = " + depthMetres(name) + "}")
            .collect(Collectors.joining(", "));
    double duration = durationSeconds();
    return new Experiment(
        String.format(
            Locale.ROOT,
            """
            specimen = {thickness_m = %s, heat_capacity_j_m3k = %s}
            front.capacity_j_m2k = 250
            back.convection_w_m2k = %s
            heater.schedule = [[0, 0], [%s, %s], [%s, 0]]
            sensor = [%s]
            identify = {conductivity = "linear", bench = "real"}
            run = {duration_s = %s, sample_period_s = %s}
            """,
            thicknessMetres,
            capacity,
            BACK_LOSS,
            duration / 50,
            fluxWattsPerM2(),
            0.75 * duration,
            sensors,
            duration,
            duration / SAMPLES),
        List.of());
  }

  /** A bench that is exactly as described. */
  Experiment ideal() {
    return described()
        .with("simulator.seed", seed)
        .with("simulator.noise_k", 0.05)
        .with("simulator.conductivity_w_mk", List.of(wattsPerMK, 1e-3 * wattsPerMK));
  }

  /** As described, with the true bench in [simulator]. */
  Experiment experiment() {
    Random random = new Random(new SplittableRandom(~seed).nextLong());
    double room = 22 + 3 * random.nextGaussian();
    double thickness = thicknessMetres + 2e-5 * random.nextGaussian();
    double trueCapacity = capacity * (1 + 0.03 * random.nextGaussian());
    double perKelvin = 0.15 / 40 * Math.max(-2, random.nextGaussian());
    double loss = BACK_LOSS * Math.exp(0.5 * random.nextGaussian());
    double stillAir = random.nextDouble(0.6);
    // A black face radiates 6.5 W/(m²·K) at these temperatures.
    double emissivity = Math.min(0.95, random.nextDouble(0.4) * loss / 6.5);
    Experiment bench =
        described()
            .with("simulator.seed", seed)
            .with("simulator.noise_k", 0.01 * Math.pow(10, random.nextDouble()))
            .with(
                "simulator.conductivity_w_mk",
                List.of(wattsPerMK, wattsPerMK * random.nextDouble(-1e-3, 2e-3)))
            .with("simulator.thickness_m", thickness)
            .with(
                "simulator.heat_capacity_j_m3k",
                List.of(
                    List.of(2, trueCapacity * (1 - 20 * perKelvin)),
                    List.of(122, trueCapacity * (1 + 100 * perKelvin))))
            .with("simulator.ambient_c", room)
            .with("simulator.initial_temperature_c", room + 0.5 * random.nextGaussian())
            .with("simulator.ambient_drift_k_h", random.nextGaussian())
            .with("simulator.heater.gain", 1 + 0.02 * random.nextGaussian())
            .with("simulator.front.capacity_j_m2k", 250 * Math.exp(0.5 * random.nextGaussian()))
            .with("simulator.back.still_air_w_m2k", stillAir * loss)
            .with("simulator.back.emissivity", emissivity)
            .with("simulator.back.convection_w_m2k", (1 - stillAir) * loss - 6.5 * emissivity);
    for (String name : sensors()) {
      double off = 1e-4 * random.nextGaussian();
      // A sensor on a face can only lie further in.
      double depth =
          switch (name) {
            case "front" -> Math.abs(off);
            case "back" -> thickness - Math.abs(off);
            default -> depthMetres(name) + off;
          };
      String key = "simulator.sensor." + name;
      bench =
          bench
              .with(key + ".depth_m", depth)
              .with(key + ".offset_k", 0.5 * random.nextGaussian())
              .with(
                  key + ".lag_s",
                  Math.min(1, 0.002 * durationSeconds()) * Math.abs(random.nextGaussian()))
              .with(key + ".gain", 1 + 0.004 * random.nextGaussian());
    }
    return seed % 2 == 0 ? bench : warm(bench, random);
  }

  /** With flaws that the fit has no term for: edge losses, wandering sensors and a draught. */
  Experiment withUnmodelledFlaws() {
    SplittableRandom random = new SplittableRandom(seed + (1L << 40));
    return experiment()
        .with("simulator.side_loss_w_m3k", random.nextDouble(0.05) * BACK_LOSS / thicknessMetres)
        .with("simulator.wander_k", random.nextDouble(0.01, 0.05))
        .with("simulator.draught", random.nextDouble(0.02, 0.1))
        .with("simulator.swing_period_s", durationSeconds() * random.nextDouble(0.05, 0.3));
  }

  private Experiment warm(Experiment bench, Random random) {
    double rest = durationSeconds() * random.nextDouble(0.02, 0.5);
    double heated = durationSeconds() * random.nextDouble(0.3, 0.75);
    return bench.with(
        "simulator.earlier_heating",
        List.of(List.of(-rest - heated, fluxWattsPerM2()), List.of(-rest, 0)));
  }
}
