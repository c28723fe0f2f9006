package io.lambdarig.app.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.rig.HeaterRig;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.guard.Guard;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;

/** Where a guard process starts. Runs start it; it is no command for users. */
final class GuardMain {
  private GuardMain() {}

  public static void main(String[] arguments) throws InterruptedException {
    PrintWriter messages = new PrintWriter(System.err, true, UTF_8);
    PrintStream toController = System.out;
    System.setOut(System.err); // What a user's driver prints must not pass for the guard's words.
    try {
      System.exit(
          Guard.serve(List.of(arguments), GuardMain::heater, System.in, toController, messages));
    } catch (BadInput e) {
      messages.println("guard: Its own process cannot build the heater. " + e.getMessage());
      System.exit(ExitStatus.BAD_INPUT);
    }
  }

  static Heater heater(List<String> words) {
    return Drivers.heater(HeaterRig.fromWords(words), Clock.SYSTEM);
  }
}
