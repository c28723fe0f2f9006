package io.lambdarig.device.guard;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.run.Watchdog;
import java.util.List;

/** Several watchdogs as one. They are armed in order, all or none, and disarmed in reverse. */
public record Watchdogs(List<Watchdog> all) implements Watchdog {
  public Watchdogs {
    all = List.copyOf(all);
  }

  @Override
  public void arm() throws InstrumentException {
    for (int index = 0; index < all.size(); index++) {
      try {
        all.get(index).arm();
      } catch (InstrumentException e) {
        new Watchdogs(all.subList(0, index)).disarm(true);
        throw e;
      }
    }
  }

  @Override
  public void beat() throws InstrumentException {
    for (Watchdog watchdog : all) {
      watchdog.beat();
    }
  }

  @Override
  public void switchingOff() {
    all.forEach(Watchdog::switchingOff);
  }

  @Override
  public void disarm(boolean heaterOff) {
    for (int index = all.size() - 1; index >= 0; index--) {
      all.get(index).disarm(heaterOff);
    }
  }
}
