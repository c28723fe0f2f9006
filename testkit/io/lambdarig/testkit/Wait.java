package io.lambdarig.testkit;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits on a condition, with a deadline that only a real failure reaches. */
public final class Wait {
  private static final long DEADLINE_SECONDS = 240;
  private static final long SHORTEST_PAUSE_NANOS = 10_000_000;
  private static final long LONGEST_PAUSE_NANOS = 250_000_000;

  /** A check that may read files. */
  public interface Condition {
    boolean holds() throws IOException;
  }

  private Wait() {}

  public static void until(String what, Condition condition) {
    long start = System.nanoTime();
    try {
      for (long asked = start; !condition.holds(); asked = System.nanoTime()) {
        if (asked - start > TimeUnit.SECONDS.toNanos(DEADLINE_SECONDS)) {
          fail("Waited " + DEADLINE_SECONDS + " s for " + what + ".");
        }
        // Asking a server or a browser takes processor time from the work that is waited for.
        long pause = SHORTEST_PAUSE_NANOS + 8 * (System.nanoTime() - asked);
        LockSupport.parkNanos(Math.min(pause, LONGEST_PAUSE_NANOS));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
