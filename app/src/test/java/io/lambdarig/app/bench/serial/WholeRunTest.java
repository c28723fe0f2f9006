package io.lambdarig.app.bench.serial;

import static io.lambdarig.app.bench.serial.QuickRig.BOARD;
import static io.lambdarig.app.bench.serial.QuickRig.KORAD;
import static io.lambdarig.app.bench.serial.QuickRig.MODBUS;
import static io.lambdarig.app.bench.serial.QuickRig.SCANNER;
import static io.lambdarig.app.bench.serial.QuickRig.SCPI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.app.Invocation;
import io.lambdarig.app.Main;
import io.lambdarig.testkit.Jvm;
import io.lambdarig.testkit.Loopback;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The run command through each driver, on real pseudo-terminals and sockets. The heater's
 * resistance rises by 4 %, so λ comes back within 1 % only if the power is metered.
 */
@EnabledOnOs(OS.LINUX)
class WholeRunTest {
  static final String LENGTH = "run.duration_s=7";

  @TempDir Path folder;

  static List<Arguments> benches() throws IOException {
    String millivolts =
        BOARD.replace("field = 3", "field = 3; cold_junction_field = 4")
            + "; thermocouple = 'J'; cold_junction_c = 0";
    String floats = MODBUS + "; address = 7; function = 3; format = 'float32-swapped'";
    String labelled =
        BOARD.replace("field = 3", "label = 'hot C'").replace("field = 2", "label = 'cold C'");
    String rigol = "driver = 'scpi'; dialect = 'rigol'; channel = 2; port = '%s'";
    return List.of(
        argumentSet("SCPI, fast board in mV", SCPI, millivolts, "line_period_s = 0.01"),
        argumentSet(
            "Siglent, slow board", SCPI + "; dialect = 'siglent'", BOARD, "line_period_s = 0.27"),
        argumentSet("Rigol on TCP, 34970A", rigol.formatted(Loopback.freeAddress()), SCANNER, ""),
        argumentSet("Keysight, two Modbus modules", SCPI + "; dialect = 'keysight'", floats, ""),
        argumentSet("Korad, Modbus behind a bad adapter", KORAD, MODBUS, "adapter = 'both'"),
        argumentSet("One line a probe, found by name", SCPI, BOARD, "line_style = 'labels'"),
        argumentSet("Lines in °C and °F", SCPI, labelled, "line_style = 'celsius-fahrenheit'"));
  }

  static void assertRecovers(Invocation run) {
    JsonNode result = run.succeeded().json();
    for (double celsius : new double[] {40, 70, 100}) {
      assertThat(result.get("b1").asDouble() + result.get("b2").asDouble() * celsius)
          .as("λ at %s °C", celsius)
          .isCloseTo(QuickRig.trueConductivity(celsius), withinPercentage(1));
    }
  }

  @ParameterizedTest
  @MethodSource("benches")
  @Execution(CONCURRENT)
  void recoversTheConductivity(String heater, String sensors, String simulator) throws Exception {
    QuickRig rig = new QuickRig(folder).write(heater, sensors, simulator);
    List<String> lines = new CopyOnWriteArrayList<>();
    try (Emulator emulator = new Emulator(rig.read(), lines::add)) {
      assertRecovers(rig.run(LENGTH));
      assertThat(lines).last().asString().endsWith("heater off");
    }
  }

  static Process socatPair(Path near, Path far) throws IOException {
    String socat = Needs.program("socat").toString();
    return new ProcessBuilder(socat, "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far)
        .start();
  }

  /** The supply is on a terminal that emulate makes, the board at the far end of a socat pair. */
  @Test
  @Execution(CONCURRENT)
  void againstEmulateAsASecondProcess() throws Exception {
    QuickRig rig = new QuickRig(folder).write(SCPI, BOARD, "");
    Path farEnd = folder.resolve("far-end");
    Path output = folder.resolve("output");
    Process socat = socatPair(folder.resolve("probes"), farEnd);
    Process emulate = null;
    try {
      Wait.until("socat", () -> Files.exists(farEnd));
      emulate =
          new ProcessBuilder(
                  Jvm.command(
                      List.of(),
                      Main.class,
                      "emulate",
                      rig.file(),
                      "--set",
                      "sensor.T1.port=" + farEnd))
              .redirectOutput(output.toFile())
              .start();
      Wait.until("emulate", () -> Files.readAllLines(output).contains("ready"));
      Invocation.of("emulate", rig.file()).wasRefused("heater.port", "another emulate");

      assertRecovers(rig.run(LENGTH));
      assertThat(Files.readString(output))
          .contains("ready\n0.000 s heater on 20.000 V 1.000 A 20.000 W\n")
          .endsWith("heater off\n");
      emulate.destroy();
      emulate.waitFor();
      assertThat(Files.exists(folder.resolve("supply"), LinkOption.NOFOLLOW_LINKS)).isFalse();
      assertThat(farEnd).as("a port that emulate did not make").exists();
    } finally {
      if (emulate != null) {
        emulate.destroyForcibly().waitFor();
      }
      socat.destroy();
      socat.waitFor();
    }
  }
}
