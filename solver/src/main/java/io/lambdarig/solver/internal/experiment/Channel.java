package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.internal.noise.Series;
import io.lambdarig.solver.internal.noise.Spikes;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Window;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One sensor in one run, as its readings show it before any model is fitted. */
public final class Channel {
  /** A departure below this share of the span is never called a spike. */
  private static final double LEAST_SPIKE = 5e-4;

  /** A sensor has responded once it has moved by this many times its noise. */
  private static final double RESPONSE_SIGMAS = 10;

  /** Enough for every level and correction of a search, in a log of a few thousand steps. */
  private static final int MOST_CONDENSED = 12;

  private final Readings readings;
  private final int sensor;
  private final Sensor described;
  private final Window window;
  private final boolean windowed;
  private final int count;
  private final double roughnessKelvin;
  private final double quantumKelvin;

  /** For the latest traces, oldest first. */
  private final List<Map.Entry<Trace.Key, CondensedReadings>> condensed = new ArrayList<>();

  /** Of the whole run. */
  private double spanKelvin;

  private double modelErrorKelvin;

  /** Sets the gross spikes aside. */
  Channel(Readings readings, int sensor, Sensor described, Window window) {
    this.readings = readings;
    this.sensor = sensor;
    this.described = described;
    this.window = window;
    windowed = !window.equals(Window.ALL);
    Series all = new Series(readings.rows(), row -> readings.celsius(row, sensor));
    Series scored = windowed ? new Series(readings.rows(), this::celsius) : all;
    count = scored.size();
    roughnessKelvin = scored.robustNoise();
    quantumKelvin = scored.quantum();
    double least = Math.max(leastSpikeKelvin(roughnessKelvin), 1e-6);
    readings.setAsideOnly(Spikes.IN_READINGS.find(all, readings.recording(), least), sensor);
  }

  /** Its place among the slab's sensors. */
  public int sensor() {
    return sensor;
  }

  public Sensor described() {
    return described;
  }

  public Readings readings() {
    return readings;
  }

  /** The readings in the window, spikes included. */
  public int count() {
    return count;
  }

  /** The reading to score: NaN if it is missing, set aside or outside the window. */
  public double celsius(int row) {
    return inWindow(row) ? readings.celsius(row, sensor) : Double.NaN;
  }

  /** The same, but a spike is given too. */
  double unscreenedCelsius(int row) {
    return inWindow(row) ? readings.recording().celsius(row, sensor) : Double.NaN;
  }

  /** Sets aside exactly these rows, and tells whether they differ from those before. */
  boolean setAsideOnly(BitSet rows) {
    boolean changed = readings.setAsideOnly(rows, sensor);
    if (changed) {
      condensed.clear();
    }
    return changed;
  }

  /** The scored readings on a trace's steps, which a search's other marches will share. */
  CondensedReadings condensed(Trace trace) {
    Trace.Key key = trace.key();
    for (var earlier : condensed) {
      if (earlier.getKey().matches(key)) {
        return earlier.getValue();
      }
    }
    // A correction is as long as the log, so none but the latest is held on to.
    condensed.removeIf(earlier -> key.supersedes(earlier.getKey()));
    if (condensed.size() == MOST_CONDENSED) {
      condensed.remove(0);
    }
    CondensedReadings made = trace.condense();
    condensed.add(Map.entry(key, made));
    return made;
  }

  /** What the scored readings cover, less the stated offset. */
  public Optional<TemperatureRange> range() {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < readings.rows(); row++) {
      double celsius = celsius(row) - described.offsetKelvin();
      least = celsius < least ? celsius : least;
      most = celsius > most ? celsius : most;
    }
    return least <= most ? Optional.of(new TemperatureRange(least, most)) : Optional.empty();
  }

  /** Whether a move of this size is clearly more than noise. */
  boolean isResponse(double kelvin) {
    return kelvin > RESPONSE_SIGMAS * described.noiseKelvin().orElse(roughnessKelvin);
  }

  /** The stated noise, or else one from the readings' roughness, which a sharp signal inflates. */
  public double roughNoiseKelvin() {
    return statedOr(roughnessKelvin);
  }

  /** The stated noise, or else an estimate, raised to what rounding and the model allow. */
  public double statedOr(double estimateKelvin) {
    return described.noiseKelvin().orElse(Math.max(estimateKelvin, leastNoiseKelvin()));
  }

  public double leastNoiseKelvin() {
    return Math.max(quantumKelvin / Math.sqrt(12), modelErrorKelvin);
  }

  /** The smallest spike in a series of this sensor whose own noise is as given. */
  public double leastSpikeKelvin(double noiseKelvin) {
    double stated = described.noiseKelvin().orElse(0);
    double noise = Math.max(Math.max(stated, noiseKelvin), quantumKelvin / 2);
    return Math.max(Spikes.SIGMAS * noise, LEAST_SPIKE * spanKelvin);
  }

  /** Takes the span of the whole run, and the model's own error over it. */
  void scaleTo(double spanKelvin, double modelErrorKelvin) {
    this.spanKelvin = spanKelvin;
    this.modelErrorKelvin = modelErrorKelvin;
  }

  private boolean inWindow(int row) {
    return !windowed || window.contains(readings.recording().seconds(row));
  }
}
