package io.lambdarig.app.guard;

import io.lambdarig.app.bench.internal.HeaterPlace;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.guard.GuardLaunch;
import io.lambdarig.device.run.Watchdog;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * The guards of other runs on this machine, found by the {@link HeaterPlace} that they look after.
 */
final class OtherGuards {
  /** Long enough for a guard to find its run frozen, or to try its heater once. */
  private static final long PATIENCE_NANOS = 4_000_000_000L;

  private static final long POLL_NANOS = 50_000_000;

  private OtherGuards() {}

  /** Those that look after this rig's heater. */
  static List<GuardLaunch.Running> of(Rig rig) {
    return at(Set.of(HeaterPlace.of(rig)));
  }

  /**
   * Refuses a run while a guard that outlived its own is still calling on one of this rig's ports.
   * That guard is all that can still switch its heater off, and the two would garble each other.
   *
   * @param meanwhile is shown signs of life while the guard gets a few seconds to succeed
   */
  static Watchdog givingWayOn(Rig rig, Watchdog meanwhile) {
    return new Watchdog() {
      @Override
      public void admit() throws InstrumentException {
        Set<String> places = places(rig);
        await(
            () -> {
              meanwhile.switchingOff();
              return orphansAt(places).isEmpty();
            });
        List<GuardLaunch.Running> orphans = orphansAt(places);
        if (!orphans.isEmpty()) {
          throw InstrumentException.inUse(
              "An earlier run could not switch off its heater on "
                  + HeaterPlace.of(orphans.get(0).words()).replace("gpio=", "GPIO ")
                  + ", and its guard (process "
                  + orphans.get(0).guard().pid()
                  + ") is still trying, for a minute at most. Check that heater's cable and its"
                  + " power, then try again.");
        }
      }
    };
  }

  private static Set<String> places(Rig rig) {
    Set<String> places = new HashSet<>(Set.of(HeaterPlace.of(rig)));
    for (Section sensor : rig.sensors()) {
      if (sensor.isText("port")) {
        sensor
            .optionalPath("port")
            .ifPresent(path -> places.add(HeaterPlace.canonical(path.toString())));
      }
    }
    return places;
  }

  private static List<GuardLaunch.Running> orphansAt(Set<String> places) {
    return at(places).stream().filter(each -> each.controller().isEmpty()).toList();
  }

  /** Waits a few seconds at most, and returns whether it is done. */
  static boolean await(BooleanSupplier done) {
    long start = System.nanoTime();
    while (!done.getAsBoolean()) {
      if (System.nanoTime() - start >= PATIENCE_NANOS) {
        return false;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return true;
  }

  private static List<GuardLaunch.Running> at(Set<String> places) {
    return GuardLaunch.running(GuardMain.class).stream()
        .filter(each -> places.contains(HeaterPlace.of(each.words())))
        .toList();
  }
}
