package io.lambdarig.device.pi;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.provider.Provider;
import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import java.util.Objects;
import java.util.function.Function;

/**
 * A Pi4J context with one provider, and what was opened in it. Each device has its own, because a
 * context refuses two devices with the same number, even chip select 0 beside PWM channel 0.
 */
record Claim<T>(Context context, T device) {
  /** One way of opening a device. */
  interface Attempt<T> {
    T open() throws InstrumentException;
  }

  private static final long PATIENCE_NANOS = 1_000_000_000L;
  private static final long RETRY_NANOS = 100_000_000L;

  /** Goes through a context's life once, so that the next one is quick. */
  static void loadPi4j() {
    shutDown(Pi4J.newContextBuilder().noAutoDetect().build());
  }

  /** Opens a device, leaving no context behind if Pi4J throws. */
  static <T> Claim<T> of(Provider<?, ?, ?> provider, Function<Context, T> opener) {
    Context context = Pi4J.newContextBuilder().noAutoDetect().add(provider).build();
    try {
      return new Claim<>(context, opener.apply(context));
    } catch (RuntimeException | LinkageError e) {
      shutDown(context);
      throw e;
    }
  }

  /**
   * Repeats an attempt for a second while Pi4J throws. The kernel takes a moment to free the lines
   * of a killed process, and udev to hand over a PWM channel.
   */
  static <T> T patiently(Attempt<T> attempt) throws InstrumentException {
    long deadline = Clock.SYSTEM.nanos() + PATIENCE_NANOS;
    while (true) {
      try {
        return attempt.open();
      } catch (RuntimeException e) {
        long retry = Clock.SYSTEM.nanos() + RETRY_NANOS;
        if (retry > deadline || !Waits.until(Clock.SYSTEM, retry)) {
          throw e;
        }
      }
    }
  }

  /** Pi4J throws unchecked exceptions, and errors when its ARM libraries do not load. */
  static InstrumentException failure(String what, Throwable thrown, String remedy) {
    Throwable first = thrown;
    while (first.getCause() != null) {
      first = first.getCause();
    }
    String reason =
        Objects.requireNonNullElse(first.getMessage(), first.getClass().getSimpleName());
    String advice =
        thrown instanceof LinkageError
            ? "Pi4J's native library needs a Raspberry Pi, and LambdaRig's folder lib/native whole"
                + " and on a disk from which programs may run."
            : remedy;
    return new InstrumentException(
        what + " (" + reason.strip().replaceAll("\\.+$", "") + "). " + advice, thrown);
  }

  void release() {
    shutDown(context);
  }

  private static void shutDown(Context context) {
    try {
      context.shutdown();
    } catch (RuntimeException e) {
      // Outputs were switched off before this, by calls that report their failure.
    }
  }
}
