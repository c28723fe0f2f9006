package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.util.stream.IntStream;

/** What the readings show before any model is fitted. Gross spikes are set aside here. */
final class Survey {
  /** The model's own accuracy as a share of the span; no noise is taken to be smaller. */
  private static final double MODEL_ACCURACY = 1e-5;

  /** A departure below this share of the span is never called a spike. */
  private static final double LEAST_SPIKE = 5e-4;

  /** A sensor has responded once it has moved by this many times its noise. */
  private static final double RESPONSE_SIGMAS = 10;

  final Slab slab;
  final Readings readings;
  final Scheme scheme;

  /** The sensors that the model predicts and that have readings. */
  final int[] fitted;

  /** The sensors that faces follow. */
  final int[] followed;

  final double initialCelsius;

  private final double[] roughNoiseKelvin;
  private final double[] quantumKelvin;
  private final int[] counts;
  private TemperatureRange range = new TemperatureRange(0, 0);
  private boolean responded;

  Survey(Slab slab, Recording recording, int rows) {
    this(slab, recording, rows, Scheme.SPECTRAL_ELEMENTS);
  }

  Survey(Slab slab, Recording recording, int rows, Scheme scheme) {
    this.scheme = scheme;
    this.slab = slab;
    readings = new Readings(recording, rows);
    int sensors = slab.sensors().size();
    if (recording.sensors() != sensors) {
      throw new IllegalArgumentException("Record one reading for each of the slab's sensors.");
    }
    roughNoiseKelvin = new double[sensors];
    quantumKelvin = new double[sensors];
    counts = new int[sensors];
    followed =
        IntStream.of(slab.followedSensor(slab.front()), slab.followedSensor(slab.back()))
            .filter(sensor -> sensor >= 0)
            .toArray();
    double[] firstCelsius = new double[sensors];
    int firsts = 0;
    for (int sensor = 0; sensor < sensors; sensor++) {
      Series series = screen(sensor);
      if (slab.predicts(sensor) && series.size() > 0) {
        firstCelsius[firsts++] = series.value(0) - slab.sensors().get(sensor).offsetKelvin();
      }
    }
    initialCelsius =
        slab.initialCelsius().orElse(firsts > 0 ? Series.median(firstCelsius, firsts) : 0);
    fitted = IntStream.range(0, sensors).filter(j -> slab.predicts(j) && counts[j] > 0).toArray();
    measureRange();
  }

  /** The temperatures measured, less the offsets that the slab states. */
  TemperatureRange range() {
    return range;
  }

  /** Whether any fitted sensor has moved by clearly more than its noise. */
  boolean responded() {
    return responded;
  }

  int count(int sensor) {
    return counts[sensor];
  }

  int fittedReadings() {
    return IntStream.of(fitted).map(this::count).sum();
  }

  double durationSeconds() {
    return readings.recording().seconds(readings.rows() - 1) - readings.recording().seconds(0);
  }

  /** The stated noise, or else one from the readings' roughness, which a sharp signal inflates. */
  double roughNoiseKelvin(int sensor) {
    return statedOr(sensor, roughNoiseKelvin[sensor]);
  }

  /** The stated noise, or else an estimate, raised to what rounding and the model allow. */
  double statedOr(int sensor, double estimateKelvin) {
    return slab.sensors()
        .get(sensor)
        .noiseKelvin()
        .orElse(Math.max(estimateKelvin, leastNoiseKelvin(sensor)));
  }

  double leastNoiseKelvin(int sensor) {
    double modelKelvin = MODEL_ACCURACY * Math.max(range.spanKelvin(), 1e-3);
    return Math.max(quantumKelvin[sensor] / Math.sqrt(12), modelKelvin);
  }

  /** The smallest spike in a series of this sensor whose own noise is as given. */
  double leastSpikeKelvin(int sensor, double noiseKelvin) {
    double stated = slab.sensors().get(sensor).noiseKelvin().orElse(0);
    double noise = Math.max(Math.max(stated, noiseKelvin), quantumKelvin[sensor] / 2);
    return Math.max(Spikes.SIGMAS * noise, LEAST_SPIKE * range.spanKelvin());
  }

  /** Takes the range anew, from the readings not set aside. */
  void measureRange() {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    responded = false;
    for (int sensor : IntStream.concat(IntStream.of(fitted), IntStream.of(followed)).toArray()) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (int row = 0; row < readings.rows(); row++) {
        double celsius = readings.celsius(row, sensor);
        least = celsius < least ? celsius : least;
        most = celsius > most ? celsius : most;
      }
      Sensor described = slab.sensors().get(sensor);
      double noise = described.noiseKelvin().orElse(roughNoiseKelvin[sensor]);
      responded |= slab.predicts(sensor) && most - least > RESPONSE_SIGMAS * noise;
      low = Math.min(low, least - described.offsetKelvin());
      high = Math.max(high, most - described.offsetKelvin());
    }
    range = low <= high ? new TemperatureRange(low, high) : new TemperatureRange(0, 0);
  }

  /** Sets one sensor's spikes aside and returns what is left. */
  private Series screen(int sensor) {
    Series all = new Series(readings.rows(), row -> readings.celsius(row, sensor));
    counts[sensor] = all.size();
    roughNoiseKelvin[sensor] = all.robustNoise();
    quantumKelvin[sensor] = all.quantum();
    double least = Math.max(leastSpikeKelvin(sensor, roughNoiseKelvin[sensor]), 1e-6);
    boolean any =
        readings.setAsideOnly(Spikes.IN_READINGS.find(all, readings.recording(), least), sensor);
    return any ? new Series(readings.rows(), row -> readings.celsius(row, sensor)) : all;
  }
}
