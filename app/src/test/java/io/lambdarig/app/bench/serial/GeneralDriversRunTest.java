package io.lambdarig.app.bench.serial;

import static io.lambdarig.app.bench.serial.QuickRig.MODBUS;
import static io.lambdarig.app.bench.serial.WholeRunTest.LENGTH;
import static io.lambdarig.app.bench.serial.WholeRunTest.assertRecovers;
import static io.lambdarig.app.bench.serial.WholeRunTest.socatPair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import io.lambdarig.testkit.Loopback;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** As {@link WholeRunTest}, for the drivers that a rig file describes and for Modbus supplies. */
@EnabledOnOs(OS.LINUX)
class GeneralDriversRunTest {
  @TempDir Path folder;

  static List<Arguments> benches() {
    return List.of(
        argumentSet("Own commands, MAX31865 and ADS1115", QuickRig.COMMANDS, QuickRig.LINUX),
        argumentSet(
            "USBTMC, polled probes", QuickRig.SCPI.replace("supply", "usbtmc0"), QuickRig.POLLED));
  }

  @ParameterizedTest
  @MethodSource("benches")
  @Execution(CONCURRENT)
  void recoversTheConductivity(String heater, String sensors) throws Exception {
    QuickRig rig = new QuickRig(folder).write(heater, sensors, "");
    List<String> lines = new CopyOnWriteArrayList<>();
    try (Emulator emulator = new Emulator(rig.read(), lines::add)) {
      assertRecovers(rig.run(LENGTH));
      assertThat(lines).last().asString().endsWith("heater off");
    }
  }

  /** One instrument is on Modbus TCP and the other on RTU. The slab is the script's own. */
  @ParameterizedTest
  @ValueSource(strings = {"riden", "dps"})
  @Execution(CONCURRENT)
  void againstPymodbus(String family) throws Exception {
    String python = Needs.pythonWith("pymodbus.server, serial_asyncio").toString();
    Path script = Path.of(getClass().getResource("pymodbus_bench.py").toURI());
    String farEnd = folder.resolve("far-end").toString();
    String number = String.valueOf(Loopback.freePort());
    String tcp = "framing = 'tcp'; port = 'tcp://127.0.0.1:" + number + "'";
    String rtu = "port = 'bus'; baud = 115200";
    boolean riden = family.equals("riden");
    String sensors =
        MODBUS
            .replace("port = 'probes'", riden ? rtu : tcp)
            .replace("register", "address = 2; register");
    QuickRig rig =
        new QuickRig(folder)
            .write("driver = '" + family + "'; " + (riden ? tcp : rtu), sensors, "");
    Path output = folder.resolve("output");
    Process socat = socatPair(folder.resolve("bus"), Path.of(farEnd));
    Process bench = null;
    try {
      Wait.until("socat", () -> Files.exists(Path.of(farEnd)));
      bench =
          new ProcessBuilder(
                  python,
                  script.toString(),
                  family,
                  riden ? number : farEnd,
                  riden ? farEnd : number)
              .redirectOutput(output.toFile())
              .start();
      Wait.until("pymodbus", () -> Files.readAllLines(output).contains("ready"));
      assertRecovers(rig.run(LENGTH));
      assertThat(Files.readAllLines(output)).contains("on").endsWith("off");
    } finally {
      if (bench != null) {
        bench.destroyForcibly().waitFor();
      }
      socat.destroy();
      socat.waitFor();
    }
  }
}
