package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.Trip.figure;

import io.lambdarig.device.Reading;
import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * All the rules of one run. They use the rig's description, never the fit. Times are seconds on one
 * monotonic clock, from any origin.
 */
public final class Interlocks {
  /** The kind of the warning that a probe seems reversed or not attached. */
  @Internal public static final String SUSPECT_PROBE = "suspect_probe";

  /**
   * The rules for one sensor. A {@code held} one lies on a back face at a fixed temperature, and so
   * may repeat for ever.
   */
  private record Watch(
      boolean held,
      FrozenCheck frozen,
      Trace trace,
      RampCheck ramp,
      DropCheck drop,
      StepCheck step) {
    void judge(double celsius, double seconds) throws Trip {
      trace.add(celsius);
      if (!held) {
        frozen.judge(celsius, seconds);
        step.judge(celsius, seconds);
      }
      ramp.judge(seconds);
      drop.judge(celsius, seconds);
    }
  }

  private final Limits limits;
  private final Heating heating = new Heating();
  private final List<ReadingCheck> readings = new ArrayList<>();

  /** For the sensors in the specimen. One in the air says nothing about the heat. */
  private final List<Watch> watches = new ArrayList<>();

  private final int airSensor;
  private final ExpectedRise expected;
  private final ProbeCheck probes;
  private final RiseCheck rise;
  private final PowerCheck power;
  private final ScheduleCheck schedule;
  private final FaceCheck face;
  private final DoubtCheck doubts;
  private final double areaM2;
  private double startSeconds = Double.NaN;
  private double lastGivenWattsPerM2;

  /** The time of the run at which the command now on its way was permitted, or NaN. */
  private double permittedSeconds = Double.NaN;

  /**
   * Rules that have seen nothing yet.
   *
   * @param warnings takes the kind and the message of what does not yet merit a trip
   */
  public Interlocks(
      Slab slab,
      double areaM2,
      Limits limits,
      double periodSeconds,
      BiConsumer<String, String> warnings) {
    this(slab, areaM2, limits, FaceLimit.at(limits.maxCelsius()), periodSeconds, warnings);
  }

  /** The same, with a limit of its own for the heated face. */
  @Internal
  public Interlocks(
      Slab described,
      double areaM2,
      Limits limits,
      FaceLimit faceLimit,
      double periodSeconds,
      BiConsumer<String, String> warnings) {
    this.limits = limits;
    this.areaM2 = areaM2;
    airSensor = described.airSensor();
    for (Sensor sensor : described.sensors()) {
      readings.add(
          new ReadingCheck(sensor.name(), heating, limits.maxCelsius(), periodSeconds, warnings));
    }
    Slab slab = described.withoutAirSensor();
    expected = new ExpectedRise(slab, heating, faceLimit.conductivity());
    List<Trace> traces = slab.sensors().stream().map(Trace::new).toList();
    for (Trace trace : traces) {
      Sensor sensor = trace.sensor();
      Optional<Trace> deeper =
          traces.stream()
              .filter(other -> other.placeMetres() > trace.placeMetres())
              .min(Comparator.comparingDouble(Trace::placeMetres));
      watches.add(
          new Watch(
              sensor.depthMetres() >= slab.thicknessMetres()
                  && slab.back().heldCelsius().isPresent(),
              new FrozenCheck(sensor.name(), deeper, heating),
              trace,
              new RampCheck(slab, trace, heating, expected),
              new DropCheck(slab, trace, heating, expected),
              new StepCheck(trace, heating, expected)));
    }
    probes = new ProbeCheck(slab, traces, heating, expected, warnings);
    rise = new RiseCheck(slab, traces, heating, expected, probes);
    HeatedFace heated = new HeatedFace(slab, traces, limits, faceLimit, periodSeconds);
    schedule = new ScheduleCheck(heated);
    face = new FaceCheck(heated, probes);
    doubts = new DoubtCheck(traces, heating, expected, probes, face);
    power = new PowerCheck(warnings);
  }

  /** Lets the heater say why its power is not what was asked for, as {@code Heater.diagnosis}. */
  @Internal
  public void explainPowerWith(Supplier<Optional<String>> diagnosis) {
    power.explainWith(diagnosis);
  }

  /**
   * Judges what a sensor gave.
   *
   * @return false if it is a bad reading, to be dropped
   */
  public boolean reading(int sensor, Reading reading, double seconds) throws Trip {
    boolean sound = readings.get(sensor).judge(reading, seconds);
    if (sound && reading instanceof Reading.Temperature temperature) {
      if (sensor == airSensor) {
        expected.air(temperature.celsius());
      } else {
        int inSpecimen = airSensor >= 0 && sensor > airSensor ? sensor - 1 : sensor;
        face.reading(inSpecimen, temperature.celsius());
        watches.get(inSpecimen).judge(temperature.celsius(), seconds);
      }
    }
    return sound;
  }

  /** Whether every sensor has given a good reading, and no bad one since. */
  public boolean ready() {
    return readings.stream().allMatch(ReadingCheck::sound);
  }

  /**
   * Judges the schedule and readies the face's models, once {@link #ready} and before any heat.
   *
   * @param mayEndSooner whether a goal may well end the run before this time
   */
  @Internal
  public void forecast(double endSeconds, boolean mayEndSooner) throws Trip {
    schedule.judge(Math.min(endSeconds, limits.maxSeconds()), mayEndSooner);
    face.prepare();
  }

  /** Says so if, by the run's own fit, the face went over its limit where no sensor read it. */
  @Internal
  public Optional<String> review(Slab described, Estimate estimate, Recording recording) {
    return face.review(described, estimate, recording);
  }

  /** Judges the readings so far together, and the run's time, before the heater is set. */
  public void judge(double seconds) throws Trip {
    if (seconds - startSeconds >= limits.maxSeconds() - Heating.ROUNDING_SECONDS) {
      throw new Trip(
          "The run reached its time limit of "
              + figure(limits.maxSeconds())
              + " s (limits.max_duration_s). Set run.duration_s to end it sooner.");
    }
    heating.advance(seconds);
    rise.judge(seconds);
    probes.judge(seconds);
    doubts.judge(seconds);
  }

  /**
   * Judges a flux by where it would take the face, before the heater is told.
   *
   * @param pulseWattsPerM2 the full flux of a heater that gives that or none. Its first pulse comes
   *     at once; the later ones cannot be foreseen, and are judged as they begin
   */
  @Internal
  public void permit(double askedWattsPerM2, OptionalDouble pulseWattsPerM2, double seconds)
      throws Trip {
    double lastAskedWattsPerM2 = heating.askedWattsPerM2();
    if (askedWattsPerM2 == 0 || (pulseWattsPerM2.isPresent() && lastAskedWattsPerM2 > 0)) {
      return;
    }
    double givenWattsPerM2 =
        askedWattsPerM2 == lastAskedWattsPerM2
            ? lastGivenWattsPerM2
            : pulseWattsPerM2.orElse(askedWattsPerM2);
    permittedSeconds = Double.isNaN(startSeconds) ? 0 : seconds - startSeconds;
    face.judge(permittedSeconds, askedWattsPerM2, givenWattsPerM2);
  }

  /** Notes the flux that holds from now on, and judges the meter's reading of it. */
  public void heating(double askedWattsPerM2, OptionalDouble meteredWatts, double seconds)
      throws Trip {
    double askedWatts = askedWattsPerM2 * areaM2;
    note(askedWattsPerM2, meteredWatts.orElse(askedWatts), seconds);
    if (meteredWatts.isPresent()) {
      power.judge(askedWatts, meteredWatts.getAsDouble(), seconds);
    }
  }

  /** As {@link #heating}, for a switch that gives its full power or none. */
  public void switching(double askedWattsPerM2, double givenWatts, double fullWatts, double seconds)
      throws Trip {
    note(askedWattsPerM2, givenWatts, seconds);
    heating.switched(givenWatts > fullWatts / Heating.FULL_OVER_LEAST_ON, seconds);
    power.judgeSwitch(askedWattsPerM2 * areaM2, givenWatts, fullWatts, seconds);
  }

  private void note(double askedWattsPerM2, double givenWatts, double seconds) throws Trip {
    if (Double.isNaN(startSeconds)) {
      startSeconds = seconds;
    }
    heating.set(askedWattsPerM2, givenWatts / areaM2, seconds);
    lastGivenWattsPerM2 =
        Double.isFinite(givenWatts) ? Math.max(0, givenWatts / areaM2) : askedWattsPerM2;
    // The face is judged again for the moment that permit() judged, now with the flux that came.
    // A later one would make a tiny step, and the models take the climb from their last step.
    double since = Double.isNaN(permittedSeconds) ? seconds - startSeconds : permittedSeconds;
    permittedSeconds = Double.NaN;
    face.judge(since, askedWattsPerM2, lastGivenWattsPerM2);
  }
}
