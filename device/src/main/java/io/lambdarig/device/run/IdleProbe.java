package io.lambdarig.device.run;

import io.lambdarig.device.Reading;
import io.lambdarig.device.internal.BadReadings;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.Sample;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalDouble;

/** One sensor between runs: its newest reading, its drift, and whether it is in trouble. */
final class IdleProbe {
  /** A minute of readings with 0.05 K of noise gives the drift to 0.02 K/min. */
  private static final double DRIFT_WINDOW_SECONDS = 60;

  private static final double LEAST_DRIFT_SECONDS = 10;

  private record Point(double seconds, double celsius) {}

  private final Info.Sensor sensor;
  private final double patienceSeconds;
  private final Deque<Point> recent = new ArrayDeque<>();
  private Reading newest = new Reading.Pending();
  private String cause = "";
  private int bad;
  private double heardSeconds;

  IdleProbe(Info.Sensor sensor, double patienceSeconds) {
    this.sensor = sensor;
    this.patienceSeconds = patienceSeconds;
  }

  void take(Reading reading, double seconds) {
    newest = reading;
    if (reading instanceof Reading.Temperature temperature) {
      bad = 0;
      heardSeconds = seconds;
      recent.add(new Point(seconds, Math.rint(temperature.celsius() * 1e6) / 1e6));
      while (seconds - recent.element().seconds > DRIFT_WINDOW_SECONDS) {
        recent.remove();
      }
    } else if (reading instanceof Reading.Fault fault) {
      cause = fault.cause();
      bad = Math.min(bad + 1, BadReadings.IN_A_ROW);
    } else if (seconds - heardSeconds >= patienceSeconds) {
      cause = "gives no reading. Check its instrument";
      bad = BadReadings.IN_A_ROW;
    }
    if (bad == BadReadings.IN_A_ROW) {
      recent.clear();
    }
  }

  Sample.Channel channel() {
    OptionalDouble fresh =
        newest instanceof Reading.Temperature
            ? OptionalDouble.of(celsius())
            : OptionalDouble.empty();
    return new Sample.Channel(sensor.key(), fresh, bad == 0);
  }

  /** NaN if it has no sound reading. */
  double celsius() {
    return recent.isEmpty() ? Double.NaN : recent.getLast().celsius;
  }

  Optional<String> trouble() {
    return bad < BadReadings.IN_A_ROW
        ? Optional.empty()
        : Optional.of(BadReadings.sentence(sensor.name(), cause));
  }

  /** The least-squares slope of the recent readings: Σ(t − t̄)·T / Σ(t − t̄)². */
  OptionalDouble driftKelvinPerMinute() {
    if (recent.isEmpty()
        || recent.getLast().seconds - recent.element().seconds < LEAST_DRIFT_SECONDS) {
      return OptionalDouble.empty();
    }
    double mean = recent.stream().mapToDouble(Point::seconds).average().orElseThrow();
    double product = 0;
    double square = 0;
    for (Point point : recent) {
      product += (point.seconds - mean) * point.celsius;
      square += (point.seconds - mean) * (point.seconds - mean);
    }
    return OptionalDouble.of(Math.rint(60 * product / square * 1e4) / 1e4);
  }
}
