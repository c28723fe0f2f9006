package io.lambdarig.device.internal;

import io.lambdarig.device.InstrumentException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;

/** Turns whatever goes wrong in a driver into a fault that names its instrument. */
public final class DriverFaults {
  /** Marks the cause of a fault as something that its driver did not mean to throw. */
  private static final class Unforeseen extends Exception {
    Unforeseen(Throwable cause) {
      super(null, cause, false, false);
    }
  }

  private DriverFaults() {}

  /** The driver's own fault as it is; anything else as a bug in that driver. */
  public static InstrumentException of(String instrument, Throwable thrown) {
    if (thrown instanceof ExecutionException && thrown.getCause() != null) {
      return of(instrument, thrown.getCause());
    }
    return thrown instanceof InstrumentException fault
        ? fault
        : new InstrumentException(
            "The driver of the " + instrument + " failed (" + thrown + "). Please report this.",
            new Unforeseen(thrown));
  }

  public static InstrumentException silent(String instrument, long seconds) {
    return new InstrumentException(
        "Lost the "
            + instrument
            + ": it has not answered for "
            + seconds
            + " s. Check its cable and its power.");
  }

  /** Whether this is a mistake in the software, rather than a fault that a driver foresaw. */
  public static boolean isBug(Throwable thrown) {
    return !(thrown instanceof InstrumentException) || thrown.getCause() instanceof Unforeseen;
  }

  /** An instrument's description, which must not fail on the way to switching off. */
  public static String name(Supplier<String> description, String otherwise) {
    try {
      return description.get();
    } catch (Throwable e) {
      return otherwise;
    }
  }
}
