package io.lambdarig.app.accuracy;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * A seeded specimen from insulation to copper, 3 mm to 0.3 m thick, and a run that heats it through
 * about 200 K.
 */
record RandomSpecimen(
    double wattsPerMK, double capacity, double thicknessMetres, double fourier, long seed) {
  static final double RISE_KELVIN = 200;

  static RandomSpecimen of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double wattsPerMK = 0.03 * Math.pow(1.3e4, random.nextDouble());
    return new RandomSpecimen(
        wattsPerMK,
        Math.min(4e6, 3e6 * Math.sqrt(wattsPerMK)),
        0.003 * Math.pow(100, random.nextDouble()),
        0.03 * Math.pow(100, random.nextDouble()),
        random.nextLong(1L << 40));
  }

  double durationSeconds() {
    return fourier * thicknessMetres * thicknessMetres * capacity / wattsPerMK;
  }

  double fluxWattsPerM2() {
    return RISE_KELVIN
        * wattsPerMK
        / thicknessMetres
        / (fourier + Math.min(0.33, Math.sqrt(fourier)));
  }

  /** Started ten times off, with a heater of 2 to 2,000 times the flux that it needs. */
  Experiment onAuto(double limitCelsius) {
    SplittableRandom random = new SplittableRandom(-seed);
    return experiment()
        .withNoiseStated(0.2)
        .with("heater.schedule", "auto")
        .with("heater.max_flux_w_m2", 2 * Math.pow(1000, random.nextDouble()) * fluxWattsPerM2())
        .with("limits.max_temperature_c", limitCelsius)
        .with("specimen.conductivity_w_mk", wattsPerMK * (random.nextBoolean() ? 10 : 0.1));
  }

  /** A quadratic λ(T), a stepped flux, three sensors and no noise. */
  Experiment experiment() {
    SplittableRandom random = new SplittableRandom(seed);
    double duration = durationSeconds();
    double heatedMetres = thicknessMetres * Math.min(1, 2 * Math.sqrt(fourier));
    String toml =
        String.format(
            Locale.ROOT,
            """
            specimen = {thickness_m = %s, heat_capacity_j_m3k = %s}
            heater.schedule = [[0, %s], [%s, %s], [%s, 0]]
            sensor = [
              {name = "A", depth_m = 0}, {name = "B", depth_m = %s}, {name = "C", depth_m = %s}
            ]
            run = {duration_s = %s, sample_period_s = %s}
            simulator = {conductivity_w_mk = [%s, %s, %s], seed = %s}
            """,
            thicknessMetres,
            capacity,
            fluxWattsPerM2() / 2,
            duration * random.nextDouble(0.1, 0.3),
            fluxWattsPerM2(),
            duration * random.nextDouble(0.7, 1.2),
            heatedMetres * random.nextDouble(0.1, 0.4),
            heatedMetres * random.nextDouble(0.5, 0.9),
            duration,
            duration / random.nextInt(30, 300),
            wattsPerMK,
            wattsPerMK * random.nextDouble(-1e-3, 2e-3),
            wattsPerMK * random.nextDouble(-1e-6, 2e-6),
            seed);
    return new Experiment(toml, List.of());
  }
}
