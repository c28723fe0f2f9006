package io.lambdarig.solver.result;

import java.util.Locale;

/** A case that cannot be solved as it stands. The message gives the cause and the remedy. */
public final class BadCase extends IllegalArgumentException {
  public BadCase(String message) {
    super(message);
  }

  /**
   * Refuses work that would not fit in the heap, before any of it is done.
   *
   * @param what such as "A grid of 900 × 900 cells"
   * @param key the key that makes it smaller
   */
  public static void unlessItFits(double bytes, String what, String key) {
    double available = Runtime.getRuntime().maxMemory();
    if (bytes > 0.8 * available) {
      throw new BadCase(
          String.format(
              Locale.ROOT,
              "%s needs about %.0f MB of memory, and Java has %.0f MB. Lower %s, or give Java more"
                  + " with JAVA_OPTS=-Xmx….",
              what,
              bytes / 0.8e6,
              available / 1e6,
              key));
    }
  }
}
