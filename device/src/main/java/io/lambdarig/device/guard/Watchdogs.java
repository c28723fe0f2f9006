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
  public void admit() throws InstrumentException {
    for (Watchdog watchdog : all) {
      watchdog.admit();
    }
  }

  @Override
  public void arm() throws InstrumentException {
    int armed = 0;
    try {
      for (; armed < all.size(); armed++) {
        all.get(armed).arm();
      }
    } finally {
      if (armed < all.size()) {
        new Watchdogs(all.subList(0, armed)).disarm(true);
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
    if (!all.isEmpty()) {
      try {
        all.get(all.size() - 1).disarm(heaterOff);
      } finally { // One that fails must not leave the others armed.
        new Watchdogs(all.subList(0, all.size() - 1)).disarm(heaterOff);
      }
    }
  }
}
