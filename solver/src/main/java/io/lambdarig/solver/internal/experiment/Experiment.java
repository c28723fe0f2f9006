package io.lambdarig.solver.internal.experiment;

import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.slab.Change;
import io.lambdarig.solver.slab.March;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Readings;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Resolution;
import io.lambdarig.solver.slab.Scheme;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Trial;
import io.lambdarig.solver.slab.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run: its log, the window that is scored, and the model that marches through it. */
public final class Experiment {
  /** The model's own accuracy as a share of the span; no noise is taken to be smaller. */
  private static final double MODEL_ACCURACY = 1e-5;

  private final Slab slab;
  private final Readings readings;
  private final Scheme scheme;
  private final Window window;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Channel> fitted = new ArrayList<>();
  private final List<Channel> followed = new ArrayList<>();
  private final FirstReadings start;
  private final double initialCelsius;
  private TemperatureRange range = new TemperatureRange(0, 0);
  private boolean responded;

  /** Of a recording's first rows. Gross spikes are set aside here. */
  public Experiment(Slab slab, Recording recording, int rows, Scheme scheme, Window window) {
    if (recording.sensors() != slab.sensors().size()) {
      throw new IllegalArgumentException("Record one reading for each of the slab's sensors.");
    }
    this.slab = slab;
    this.scheme = scheme;
    this.window = window;
    readings = new Readings(recording, rows);
    for (int sensor = 0; sensor < recording.sensors(); sensor++) {
      Channel channel = new Channel(readings, sensor, slab.sensors().get(sensor), window);
      channels.add(channel);
      if (slab.predicts(sensor) && channel.count() > 0) {
        fitted.add(channel);
      } else if (sensor == slab.followedSensor(slab.front())
          || sensor == slab.followedSensor(slab.back())) {
        followed.add(channel);
      }
    }
    start = new FirstReadings(slab, readings, fitted, followed);
    initialCelsius = slab.initialCelsius().orElse(start.medianCelsius());
    measureRange();
  }

  /** The same readings, described in another way. */
  public Experiment describedAs(Slab other) {
    return new Experiment(other, readings.recording(), readings.rows(), scheme, window);
  }

  public Slab slab() {
    return slab;
  }

  public Readings readings() {
    return readings;
  }

  public Scheme scheme() {
    return scheme;
  }

  public Window window() {
    return window;
  }

  /** One for each of the slab's sensors. */
  public List<Channel> channels() {
    return channels;
  }

  /** The sensors that the model predicts and that have readings. */
  public List<Channel> fitted() {
    return fitted;
  }

  /** The sensor in the air, if there is one. */
  public Optional<Channel> air() {
    return slab.airSensor() < 0 ? Optional.empty() : Optional.of(channels.get(slab.airSensor()));
  }

  /** The sensors that faces follow. */
  public List<Channel> followed() {
    return followed;
  }

  FirstReadings start() {
    return start;
  }

  /** As stated, or else the median of the first readings. */
  public double initialCelsius() {
    return initialCelsius;
  }

  /** The temperatures measured, less the offsets that the slab states. */
  public TemperatureRange range() {
    return range;
  }

  /** Whether any fitted sensor has moved by clearly more than its noise. */
  public boolean responded() {
    return responded;
  }

  public double durationSeconds() {
    return readings.recording().seconds(readings.rows() - 1) - readings.recording().seconds(0);
  }

  /** The mean time between rows. */
  double samplePeriodSeconds() {
    return durationSeconds() / Math.max(1, readings.rows() - 1);
  }

  /** A quantity's value in the description. */
  public double described(Quantity quantity) {
    return quantity.valueIn(slab, initialCelsius);
  }

  /** The model before its first row, with sensitivities to each of the changes. */
  March march(Trial trial, List<Change> changes, Resolution resolution) {
    boolean tooCoarse =
        resolution.level() < Resolution.DRAFT && !scheme.equals(Scheme.SPECTRAL_ELEMENTS);
    return scheme.march(
        slab,
        trial,
        changes,
        tooCoarse ? resolution.atLevel(Resolution.DRAFT) : resolution,
        readings);
  }

  /** Whether the rows after this one are all outside the window. */
  public boolean endsBy(int row) {
    return row >= 0 && readings.recording().seconds(row) >= window.endSeconds();
  }

  /** The first row that {@link #endsBy} holds for, or else the last. */
  int lastScoredRow() {
    int low = 0;
    int high = readings.rows() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (endsBy(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Takes the range anew, from the readings not set aside. */
  void measureRange() {
    TemperatureRange all = null;
    responded = false;
    for (List<Channel> group : List.of(fitted, followed)) {
      for (Channel channel : group) {
        TemperatureRange own = channel.range().orElse(null);
        if (own != null) {
          responded |= slab.predicts(channel.sensor()) && channel.isResponse(own.spanKelvin());
          all = all == null ? own : all.including(own);
        }
      }
    }
    range = all == null ? new TemperatureRange(0, 0) : all;
    for (Channel channel : channels) {
      channel.scaleTo(range.spanKelvin(), MODEL_ACCURACY * Math.max(range.spanKelvin(), 1e-3));
    }
  }
}
