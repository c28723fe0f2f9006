package io.lambdarig.testkit;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits on a condition, with a deadline that only a real failure reaches. */
public final class Wait {
  private static final long DEADLINE_SECONDS = 60;

  /** A check that may read files. */
  public interface Condition {
    boolean holds() throws IOException;
  }

  private Wait() {}

  public static void until(String what, Condition condition) {
    long start = System.nanoTime();
    try {
      while (!condition.holds()) {
        if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(DEADLINE_SECONDS)) {
          fail("Waited " + DEADLINE_SECONDS + " s for " + what + ".");
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
