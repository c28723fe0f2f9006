package io.lambdarig.device.run;

import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.internal.BadReadings;
import io.lambdarig.device.internal.DriverFaults;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.device.internal.Stillness;
import io.lambdarig.device.safety.Trip;
import io.lambdarig.protocol.message.Idle;
import io.lambdarig.protocol.message.Info;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Watches a bench between runs, on the control thread. The heater is switched off and let go, so
 * that {@code off} can still reach it, and then the sensors are read once a second.
 */
final class Vigil implements Pulse {
  private static final long PERIOD_NANOS = 1_000_000_000;

  private final Station station;
  private final Info info;

  Vigil(Station station) {
    this.station = station;
    info = station.setup().info();
  }

  /** As {@link Attendant#watch}. */
  Optional<String> keep(Supplier<Bench> benches, Predicate<Stillness> carryOn) {
    try {
      Optional<String> fault = switchOff(new Instruments(benches.get()));
      if (fault.isEmpty()) {
        read(benches.get(), carryOn);
      }
      return fault;
    } catch (Halt e) {
      return Optional.empty();
    } catch (Throwable e) {
      return Optional.of(words(e));
    }
  }

  private Optional<String> switchOff(Instruments instruments) {
    Optional<String> fault = Optional.empty();
    try {
      instruments.heater().admit(station.watchdog()::admit);
      instruments.openHeater(this);
    } catch (Halt e) {
      // It is switched off all the same.
    } catch (Throwable e) {
      fault = Optional.of(words(e));
    }
    HeaterState heater = instruments.off(this);
    instruments.close(this);
    if (heater.isOff()) {
      return fault;
    }
    String words = heater.after(fault.orElse(""));
    if (!heater.isHeldElsewhere() && !station.state().heaterInDoubt()) {
      station.phases().trip(words, heater);
    }
    return Optional.of(words);
  }

  private void read(Bench bench, Predicate<Stillness> carryOn)
      throws InstrumentException, Trip, Halt {
    double patience = BadReadings.patienceSeconds(info.samplePeriodSeconds().orElse(0));
    List<IdleProbe> probes =
        info.sensors().stream().map(sensor -> new IdleProbe(sensor, patience)).toList();
    Instruments instruments = new Instruments(bench);
    Clock clock = bench.clock();
    try {
      instruments.openThermometers(this);
      long origin = clock.nanos();
      for (long turn = 0; ; turn++) {
        long now = clock.nanos();
        double seconds = Math.rint((now - origin) / 1e6) / 1e3;
        instruments.read(this, (sensor, reading) -> probes.get(sensor).take(reading, seconds));
        station.listeners().post(message(clock, turn, seconds, probes));
        Optional<Stillness> seen = stillness(seconds, probes);
        if (seen.isPresent() && !carryOn.test(seen.get())) {
          return;
        }
        if (clock instanceof SteppedClock) {
          station.awaitListeners(); // Or their queue would grow without bound.
        }
        do {
          sleepATick(clock, now + PERIOD_NANOS);
          if (station.phases().isWanted()) {
            return;
          }
        } while (clock.nanos() - now < PERIOD_NANOS);
      }
    } finally {
      instruments.close(this);
    }
  }

  private static Idle message(Clock clock, long turn, double seconds, List<IdleProbe> probes) {
    return new Idle(
        clock.unixMillis(),
        turn,
        seconds,
        probes.stream().map(IdleProbe::channel).toList(),
        probes.stream().map(IdleProbe::driftKelvinPerMinute).toList());
  }

  /** Empty while a sensor has yet to give its first reading or to fail. */
  private Optional<Stillness> stillness(double seconds, List<IdleProbe> probes) {
    List<Stillness.Sensor> sound = new ArrayList<>();
    Optional<String> trouble = Optional.empty();
    for (int k = 0; k < probes.size(); k++) {
      IdleProbe probe = probes.get(k);
      if (probe.trouble().isPresent()) {
        trouble = trouble.or(probe::trouble);
      } else if (Double.isNaN(probe.celsius())) {
        return Optional.empty();
      } else {
        String name = info.sensors().get(k).name();
        sound.add(new Stillness.Sensor(name, probe.celsius(), probe.driftKelvinPerMinute()));
      }
    }
    return Optional.of(new Stillness(seconds, sound, trouble));
  }

  private void sleepATick(Clock clock, long untilNanos) throws Halt {
    try {
      Station.sleepATick(clock, untilNanos);
    } catch (InterruptedException e) {
      throw interrupted();
    }
    beat();
  }

  private static String words(Throwable fault) {
    return DriverFaults.isBug(fault)
        ? "Reading the bench failed (" + fault + "). Please report this."
        : String.valueOf(fault.getMessage());
  }

  @Override
  public void beat() throws Halt {
    station.beatUnarmed();
    if (station.isShutDown()) {
      throw new Halt();
    }
  }

  @Override
  public void switchingOff() {
    station.beatUnarmed();
  }

  @Override
  public Halt interrupted() {
    station.shutDown();
    return new Halt();
  }

  @Override
  public void note(String what, Throwable thrown) {
    // A missing instrument fails every few seconds, for days. The state has its message.
  }
}
