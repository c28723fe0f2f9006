package io.lambdarig.device.pi;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import io.lambdarig.device.InstrumentException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The open GPIO lines of a board. Pi4J frees lines only all together, so each stays claimed until
 * the last user has gone.
 */
final class GpioLines {
  private final Providers providers;
  private final Map<Integer, DigitalOutput> lines = new HashMap<>();
  private @Nullable Claim<DigitalOutputProvider> claim;
  private int users;

  GpioLines(Providers providers) {
    this.providers = providers;
  }

  /** The line as an output, low. Each success needs one {@link #release}. */
  synchronized DigitalOutput acquire(int gpio) throws InstrumentException {
    try {
      if (claim == null) {
        DigitalOutputProvider provider = providers.gpio();
        claim = Claim.of(provider, context -> provider);
      }
      Claim<DigitalOutputProvider> open = claim;
      DigitalOutput line =
          lines.computeIfAbsent(
              gpio,
              unused ->
                  open.device()
                      .create(
                          DigitalOutput.newConfigBuilder(open.context())
                              .id("lambdarig-" + gpio)
                              .address(gpio)
                              .initial(DigitalState.LOW)
                              .shutdown(DigitalState.LOW)
                              .build()));
      line.state(DigitalState.LOW);
      users++;
      return line;
    } finally {
      freeIfUnused();
    }
  }

  synchronized void release() {
    users--;
    freeIfUnused();
  }

  private void freeIfUnused() {
    if (users == 0 && claim != null) {
      claim.release();
      claim = null;
      lines.clear();
    }
  }
}
