package io.lambdarig.device;

import java.util.concurrent.TimeUnit;

/** Time, injected so that simulations run fast and tests run on a stepped clock. */
public interface Clock {
  /** The machine's own time. */
  Clock SYSTEM =
      new Clock() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        public long unixMillis() {
          return System.currentTimeMillis();
        }

        @Override
        public void sleepUntil(long nanos) throws InterruptedException {
          for (long left = nanos - nanos(); left > 0; left = nanos - nanos()) {
            TimeUnit.NANOSECONDS.sleep(left);
          }
        }
      };

  /** Monotonic time from an arbitrary origin. Fits and interlocks use this alone. */
  long nanos();

  /** Calendar time, for labels only: a Pi's steps when it first reaches a time server. */
  long unixMillis();

  /** Returns once {@link #nanos()} has reached the given value. */
  void sleepUntil(long nanos) throws InterruptedException;
}
