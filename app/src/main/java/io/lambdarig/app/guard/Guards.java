package io.lambdarig.app.guard;

import static io.lambdarig.app.internal.drivers.PinKeys.HEARTBEAT;

import io.lambdarig.app.rig.HeaterRig;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.Clock;
import io.lambdarig.device.guard.GuardLaunch;
import io.lambdarig.device.guard.GuardProcess;
import io.lambdarig.device.guard.HeartbeatPin;
import io.lambdarig.device.guard.SystemdNotifier;
import io.lambdarig.device.guard.Watchdogs;
import io.lambdarig.device.internal.HeaderPins;
import io.lambdarig.device.pi.Board;
import io.lambdarig.device.run.Watchdog;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Reads {@code [guard]}, and chooses what watches a run from outside. */
public final class Guards {

  public static final Keys KEYS = TableKeys.GUARD;

  private Guards() {}

  /**
   * Everything that watches a live command. Nothing is started or opened until it is armed.
   *
   * @param real whether a real heater is driven
   */
  public static Watchdog watching(Rig rig, boolean real) {
    String socket = System.getenv().getOrDefault("NOTIFY_SOCKET", "");
    Watchdog systemd = socket.isEmpty() ? Watchdog.NONE : new SystemdNotifier(socket);
    OptionalInt heartbeat = heartbeatGpio(rig);
    List<Watchdog> all = new ArrayList<>(List.of(systemd));
    if (real) {
      all.add(OtherGuards.givingWayOn(rig, systemd));
      heartbeat.ifPresent(
          gpio ->
              all.add(new HeartbeatPin(Board.real(Clock.SYSTEM).outputPin(gpio), Clock.SYSTEM)));
      // Last, or the guard would mistake the time that the others take to arm for a frozen run.
      GuardLaunch launch = new GuardLaunch(GuardMain.class, HeaterRig.toWords(rig));
      all.add(new GuardProcess(launch, new Watchdogs(all)));
    }
    return new Watchdogs(all);
  }

  private static OptionalInt heartbeatGpio(Rig rig) {
    Section guard = rig.section("guard");
    OptionalInt gpio = guard.optionalInteger(HEARTBEAT, 0, 99);
    if (gpio.isPresent() && !HeaderPins.spare().contains(gpio.getAsInt())) {
      throw guard.wrong(HEARTBEAT, "4, 5, 6 or 22 to 27, the GPIO (BCM) numbers that no bus uses");
    }
    if (gpio.isPresent() && gpio.equals(rig.section("heater").optionalInteger("gpio", 0, 99))) {
      throw guard.error(HEARTBEAT, "is also heater.gpio. Give the heartbeat a pin of its own.");
    }
    return gpio;
  }
}
