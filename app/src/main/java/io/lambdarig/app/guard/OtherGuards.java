package io.lambdarig.app.guard;

import io.lambdarig.app.rig.HeaterRig;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.guard.GuardLaunch;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** The guards of other runs on this machine, found by the port or pin that they look after. */
final class OtherGuards {
  /** Long enough for a guard to find its run frozen, or to try its heater once. */
  private static final long PATIENCE_NANOS = 4_000_000_000L;

  private static final long POLL_NANOS = 50_000_000;
  private static final String PORT = "port:";

  private OtherGuards() {}

  /** Those that look after this rig's heater. */
  static List<GuardLaunch.Running> of(Rig rig) {
    return at(Set.of(place(HeaterRig.toWords(rig))));
  }

  /**
   * Ends guards that outlived their run and are still calling on one of this rig's ports, where
   * they would garble its messages. One that is in its first try is left to finish it.
   */
  static void dismissFrom(Rig rig) {
    Set<String> places = new HashSet<>(Set.of(place(HeaterRig.toWords(rig))));
    for (Section sensor : rig.sensors()) {
      if (sensor.isText("port")) {
        sensor.optionalPath("port").ifPresent(path -> places.add(canonical(path.toString())));
      }
    }
    await(
        () -> {
          List<GuardLaunch.Running> orphans =
              at(places).stream().filter(each -> each.controller().isEmpty()).toList();
          orphans.stream()
              .filter(GuardLaunch.Running::persisting)
              .forEach(each -> each.guard().destroyForcibly());
          return orphans.isEmpty();
        });
  }

  /** Waits a few seconds at most. */
  static void await(BooleanSupplier done) {
    long start = System.nanoTime();
    while (!done.getAsBoolean() && System.nanoTime() - start < PATIENCE_NANOS) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private static List<GuardLaunch.Running> at(Set<String> places) {
    return GuardLaunch.running(GuardMain.class).stream()
        .filter(each -> places.contains(place(each.words())))
        .toList();
  }

  /** The same for two heaters on one port or pin, whichever link or spelling reaches it. */
  private static String place(List<String> wiring) {
    boolean onPin = wiring.stream().anyMatch(word -> word.matches("(?i)driver:(pwm|relay)"));
    return wiring.stream()
        .filter(word -> word.startsWith(onPin ? "gpio=" : PORT))
        .map(word -> onPin ? word : canonical(word.substring(PORT.length())))
        .findFirst()
        .orElse("");
  }

  private static String canonical(String port) {
    try {
      return Path.of(port).toRealPath().toString();
    } catch (IOException | InvalidPathException notAFile) {
      return port.replaceAll("(?i)^tcp://|/$", "");
    }
  }
}
