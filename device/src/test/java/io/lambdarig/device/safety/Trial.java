package io.lambdarig.device.safety;

import io.lambdarig.device.Reading;
import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.FaultScript;
import io.lambdarig.sim.fault.FaultySpecimen;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Stack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;

/** The interlocks alone on a simulated specimen. Losses, lags and noise may go unstated. */
final class Trial {
  record Tripped(double seconds, String message) {}

  final double wattsPerMK;
  final double joulesPerM3K;
  final double thicknessMetres;
  double[] depthShares = {0, 0.4, 1};
  double[] seconds = {0};
  double[] wattsPerM2;
  double durationSeconds;
  double turnSeconds = 1;
  double noiseKelvin = 0.05;
  double stepKelvin;

  /** The instrument gives the mean of so many of its last readings. */
  int averaged = 1;

  double lagSeconds;
  double ambientCelsius = 20;
  Face front = Face.INSULATED;
  Face back = Face.INSULATED;
  Stack stack = Stack.BARE;

  /** Whether the first sensor is on the heater; its depth must be 0. */
  boolean onHeater;

  boolean stated = true;

  /** If positive, the heater is a relay that switches this flux. */
  double relayWattsPerM2;

  double limitCelsius = Double.POSITIVE_INFINITY;

  /** The λ that the rig file gives, or zero. */
  double statedWattsPerMK;

  /** The stated heat capacity, as a multiple of the true one. */
  double capacityFactor = 1;

  /** The true flux, as a multiple of what an unmetered heater is asked for. */
  double heaterFactor = 1;

  boolean forecast;
  final List<String> warnings = new ArrayList<>();
  long seed = 1;
  List<Fault> faults = List.of();

  /** What the face truly gained between the first fault and the end of the last run. */
  double riseAfterFaultKelvin;

  /** The hottest that the face got in the last run, or after it. */
  double peakFaceCelsius;

  /** Whether the last run got as far as any heat. */
  boolean heated;

  /** The most that a sensor read in the last run. */
  double peakReadingCelsius;

  Trial(double wattsPerMK, double joulesPerM3K, double thicknessMetres, double flux, double time) {
    this.wattsPerMK = wattsPerMK;
    this.joulesPerM3K = joulesPerM3K;
    this.thicknessMetres = thicknessMetres;
    wattsPerM2 = new double[] {flux};
    durationSeconds = time;
  }

  /** 30 mm of insulation, 10 mm of polymer, 50 mm of steel or 40 mm of copper. */
  static Trial of(String material) {
    return switch (material) {
      case "insulation" -> new Trial(0.035, 4e4, 0.03, 150, 3000);
      case "polymer" -> new Trial(0.19, 1.7e6, 0.01, 1500, 1200);
      case "steel" -> new Trial(45, 4e6, 0.05, 9.2e5, 100);
      default -> new Trial(400, 3.45e6, 0.04, 1e5, 300);
    };
  }

  Trial with(Fault.Kind kind, int sensor, double fromSeconds) {
    faults = List.of(new Fault(kind, sensor, fromSeconds, Double.POSITIVE_INFINITY));
    return this;
  }

  /** Whether its heater would run 1500 K hotter than its specimen. */
  boolean meltsItsHeater() {
    double peak = Math.max(relayWattsPerM2, Arrays.stream(wattsPerM2).max().orElseThrow());
    return peak * front.contactResistanceM2KPerWatt() > 1500;
  }

  Slab slab() {
    List<Sensor> sensors = new ArrayList<>();
    for (double share : depthShares) {
      sensors.add(
          new Sensor(
              "T" + (sensors.size() + 1),
              share * thicknessMetres,
              stated && noiseKelvin > 0 ? OptionalDouble.of(noiseKelvin) : OptionalDouble.empty(),
              0,
              stated ? lagSeconds : 0,
              1,
              onHeater && sensors.isEmpty() ? Sensor.Place.HEATER : Sensor.Place.SPECIMEN,
              false));
    }
    return new Slab(
        thicknessMetres,
        Polynomial.of(capacityFactor * joulesPerM3K),
        OptionalDouble.empty(),
        OptionalDouble.of(ambientCelsius),
        0,
        stated ? front : Face.INSULATED,
        stated || !back.isFree() ? back : Face.INSULATED,
        1,
        FluxSchedule.of(seconds, wattsPerM2),
        sensors,
        stack);
  }

  Optional<Tripped> run() {
    AtomicLong nanos = new AtomicLong();
    CoarseSpecimen body = new CoarseSpecimen(this, nanos::get);
    peakFaceCelsius = body.faceCelsius();
    heated = false;
    peakReadingCelsius = peakFaceCelsius;
    Optional<Tripped> trip = run(body, nanos);
    body.heat(0);
    // A heavy heater or a front layer goes on warming the face.
    for (int second = 0; second < (stack.isBare() ? 20 : 200); second++) {
      nanos.addAndGet(1_000_000_000);
      peakFaceCelsius = Math.max(peakFaceCelsius, body.faceCelsius());
    }
    return trip;
  }

  private Optional<Tripped> run(CoarseSpecimen body, AtomicLong nanos) {
    Slab slab = slab();
    Specimen specimen = new FaultySpecimen(body, new FaultScript(faults));
    Optional<PropertyCurve> conductivity =
        statedWattsPerMK > 0 ? Optional.of(Polynomial.of(statedWattsPerMK)) : Optional.empty();
    Interlocks interlocks =
        new Interlocks(
            slab,
            1,
            new Limits(limitCelsius, 1e9),
            new FaceLimit(limitCelsius, conductivity, forecast),
            turnSeconds,
            (kind, message) -> warnings.add(message));
    double[][] recent = new double[depthShares.length][averaged];
    double owedJoules = 0;
    double beforeFaultCelsius = specimen.heaterCelsius();
    for (long turn = 0; turn * turnSeconds <= durationSeconds; turn++) {
      double now = turn * turnSeconds;
      nanos.set(Math.round(now * 1e9));
      if (!faults.isEmpty() && now < faults.get(0).fromSeconds()) {
        beforeFaultCelsius = specimen.heaterCelsius();
      }
      peakFaceCelsius = Math.max(peakFaceCelsius, body.faceCelsius());
      riseAfterFaultKelvin = specimen.heaterCelsius() - beforeFaultCelsius;
      try {
        for (int sensor = 0; sensor < depthShares.length; sensor++) {
          double celsius = specimen.celsius(sensor);
          double read = stepKelvin > 0 ? stepKelvin * Math.rint(celsius / stepKelvin) : celsius;
          recent[sensor][(int) (turn % averaged)] = read;
          double mean = Arrays.stream(recent[sensor]).limit(turn + 1).average().orElseThrow();
          peakReadingCelsius = Math.max(peakReadingCelsius, mean);
          interlocks.reading(sensor, new Reading.Temperature(mean, nanos.get()), now);
        }
        if (turn == 0) {
          interlocks.forecast(durationSeconds, false);
        }
        interlocks.judge(now);
        double flux = slab.schedule().wattsPerM2(now);
        interlocks.permit(
            flux,
            relayWattsPerM2 > 0 ? OptionalDouble.of(relayWattsPerM2) : OptionalDouble.empty(),
            now);
        heated |= flux > 0;
        if (relayWattsPerM2 > 0) {
          owedJoules += flux * turnSeconds;
          boolean on = flux > 0 && owedJoules >= relayWattsPerM2 * turnSeconds / 2;
          double given = on ? relayWattsPerM2 : 0;
          owedJoules -= given * turnSeconds;
          specimen.heat(given);
          interlocks.switching(flux, given, relayWattsPerM2, now);
        } else {
          specimen.heat(heaterFactor * flux);
          interlocks.heating(flux, OptionalDouble.empty(), now);
        }
      } catch (Trip trip) {
        return Optional.of(new Tripped(now, trip.getMessage()));
      }
    }
    return Optional.empty();
  }
}
