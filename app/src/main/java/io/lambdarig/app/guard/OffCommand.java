package io.lambdarig.app.guard;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.guard.Cutoff;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.protocol.message.JsonWriter;
import io.lambdarig.protocol.message.Message;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code off RIG}. */
@Command(
    name = "off",
    header = "Switch the heater off.",
    description = {
      "",
      "Stops a run on this machine that is driving the rig's heater, then switches the heater off"
          + " whatever state it was left in. Only [heater] has to be right; no sensor is opened."
          + " Exit status 4 means that the heater may still be on.",
      ""
    },
    footer = {"", "Example:", "  lambdarig off bench.toml"})
public final class OffCommand implements Callable<Integer> {
  @Parameters(paramLabel = "RIG", description = "The rig file, or a run folder.")
  private Path rigFile = Path.of("");

  @Mixin private RigOptions rigOptions = new RigOptions();
  @Mixin private Output output = new Output();

  @Override
  public Integer call() {
    Rig rig = read();
    if (Drivers.simulated(rig)) {
      return report(true, "The rig's heater is simulated, so there is nothing to switch off.");
    }
    if (StopBell.ring(rig)) { // If the series stops by itself, serve is spared the signal.
      output.err().println("The runs that serve was making were told to stop.");
      OtherGuards.await(() -> OtherGuards.of(rig).isEmpty());
    }
    OtherRuns runs = OtherRuns.stop(OtherGuards.of(rig), output.err());
    // Built only now: a run can switch off its own heater even if this process cannot.
    Heater heater = Drivers.heater(rig, Clock.SYSTEM);
    try {
      switchOff(rig, heater);
    } catch (InstrumentException e) {
      return report(false, HeaterState.unknown(e.getMessage() + runs.warnings()).words());
    }
    runs.awaitTrips();
    String running = runs.warnings();
    return report(running.isEmpty(), "The " + heater.description() + " is off." + running);
  }

  /** Whenever serve takes up its watch, it holds the heater for a moment to switch it off. */
  private static void switchOff(Rig rig, Heater heater) throws InstrumentException {
    try {
      Cutoff.switchOff(heater);
    } catch (InstrumentException e) {
      if (!e.isInUse() || !OtherGuards.await(() -> switchedOff(rig))) {
        throw e;
      }
    }
  }

  private static boolean switchedOff(Rig rig) {
    try {
      Cutoff.switchOff(Drivers.heater(rig, Clock.SYSTEM));
      return true;
    } catch (InstrumentException stillHeld) {
      return false;
    }
  }

  /** A mistake elsewhere in the file must not keep the heater on. */
  private Rig read() {
    try {
      return rigOptions.read(rigFile);
    } catch (BadInput mistake) {
      Rig heaterAlone = rigOptions.readHeater(rigFile);
      if (Drivers.simulated(heaterAlone)) {
        throw mistake; // The mistake may be why the heater's driver was not found.
      }
      output.err().println("note: " + mistake.getMessage());
      return heaterAlone;
    }
  }

  private int report(boolean off, String message) {
    if (output.json()) {
      output
          .out()
          .print(
              JsonWriter.indented(
                  json ->
                      json.integer("schema", Message.SCHEMA)
                          .flag("off", off)
                          .text("message", message)));
    } else if (off) {
      output.out().println(Output.printable(message));
    }
    if (!off) {
      output.err().println("error: " + Output.printable(message));
    }
    return off ? ExitStatus.OK : ExitStatus.FAULT;
  }
}
