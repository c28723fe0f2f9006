package io.lambdarig.app.bench.serial;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.rig.RigOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code emulate} command. */
@Command(
    name = "emulate",
    header = "Play the rig's instruments around a simulated specimen.",
    description = {
      "Runs until Ctrl-C, so that this or any other controller can be tested in the loop. A port"
          + " that does not exist is made as a pseudo-terminal; one that does is opened, as the far"
          + " end of a null-modem cable or a socat pair; a TCP address is served on loopback; a"
          + " Linux sensor's files are made in the folder that its key sysfs names.",
      "Prints \"ready\", then each change of the supply's output. The specimen and its faults come"
          + " from [simulator]."
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig emulate examples/serial-board.toml",
      "  lambdarig emulate rig.toml --set heater.port=/tmp/supply --set sensor.T1.port=/tmp/board"
    })
public final class EmulateCommand implements Callable<Integer> {
  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  private CommandSpec command;

  @Mixin private RigOptions rigOptions = new RigOptions();

  @Parameters(paramLabel = "RIG", description = "The rig file.")
  private Path rig = Path.of("");

  @Override
  public Integer call() {
    PrintWriter out = command.commandLine().getOut();
    try (Emulator emulator =
        new Emulator(
            rigOptions.read(rig),
            line -> {
              out.println(Output.printable(line));
              out.flush();
            })) {
      Runtime.getRuntime().addShutdownHook(new Thread(emulator::close, "emulate-exit"));
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return ExitStatus.OK;
  }
}
