package io.lambdarig.device.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;

/** Stack traces for a bug report. Any thread may note one, and none waits for the disk to do so. */
final class Diagnostics {
  static final String FILE = "diagnostic.log";

  /** A fault that comes with every sample must not fill the disk. */
  private static final int MOST_ENTRIES = 100;

  private final Set<String> seen = new HashSet<>();
  private final StringBuilder unsaved = new StringBuilder();

  /** Notes what failed, unless the same has been noted in this run. */
  synchronized void note(String what, Throwable thrown) {
    if (seen.size() < MOST_ENTRIES && seen.add(what + thrown)) {
      StringWriter trace = new StringWriter();
      thrown.printStackTrace(new PrintWriter(trace));
      unsaved.append(Instant.now()).append(' ').append(what).append('\n');
      unsaved.append(trace).append('\n');
    }
  }

  /**
   * Adds what has been noted since the last time to this folder's log. Without any, it makes none.
   */
  void saveIn(Path folder) {
    String text;
    synchronized (this) {
      text = unsaved.toString();
      unsaved.setLength(0);
    }
    try {
      if (!text.isEmpty()) {
        Files.createDirectories(folder);
        Files.write(folder.resolve(FILE), text.getBytes(UTF_8), CREATE, APPEND);
      }
    } catch (IOException e) {
      // The messages have been given, and a disk that fails trips the run by itself.
    }
  }

  /** Forgets a run that has ended. */
  synchronized void clear() {
    seen.clear();
    unsaved.setLength(0);
  }
}
