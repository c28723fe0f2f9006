package io.lambdarig.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;

/** The signals that Java cannot send by itself. */
public final class Signal {
  private Signal() {}

  /** Sends a signal such as "TERM" to these processes; a negative number is a process group. */
  public static void signal(String name, long... pids) throws IOException {
    StringBuilder command = new StringBuilder("kill -s " + name + " --");
    for (long pid : pids) {
      command.append(' ').append(pid);
    }
    Process kill = new ProcessBuilder("sh", "-c", command.toString()).start();
    assertThat(kill.onExit().join().exitValue()).isZero();
  }
}
