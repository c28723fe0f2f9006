package io.lambdarig.app.bench.serial;

import static io.lambdarig.app.bench.serial.QuickRig.BOARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.sim.internal.Rtu;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Modbus supplies, against registers written out here and against their models. */
@EnabledOnOs(OS.LINUX)
@Execution(CONCURRENT)
class ModbusSupplyTest {
  private static final String REQUEST = "\u0001\u0003.{6}|\u0001\u0010.{9}";

  @TempDir Path folder;
  private final int[] registers = new int[32];
  private final List<String> writes = new CopyOnWriteArrayList<>();
  private final AtomicInteger toLose = new AtomicInteger();

  /** The exception for a request, or 0 to serve it. */
  private volatile ToIntFunction<String> exception = request -> 0;

  /** Plain memory, behind an adapter that echoes and adds a byte. */
  private String answer(String request) {
    int first = request.charAt(3);
    int code = exception.applyAsInt(request);
    if (code != 0) {
      return Rtu.exception(request, code);
    }
    if (request.charAt(1) == 16) {
      if (toLose.getAndDecrement() > 0) {
        return request;
      }
      registers[first] = request.charAt(7) << 8 | request.charAt(8);
      writes.add(first + "=" + registers[first]);
      return request + "\0" + Rtu.withCrc(request.substring(0, 6));
    }
    StringBuilder reply = new StringBuilder("\u0001\u0003").append((char) (2 * request.charAt(5)));
    IntStream.range(first, first + request.charAt(5))
        .forEach(
            at -> reply.append((char) (registers[at] >> 8)).append((char) (registers[at] & 255)));
    return request + "\0" + Rtu.withCrc(reply.toString());
  }

  private Scripted supply() throws IOException {
    return new Scripted(folder.resolve("supply"), REQUEST, this::answer);
  }

  private QuickRig rig(String driver, String simulator) throws IOException {
    return new QuickRig(folder).write("port = 'supply'; driver = " + driver, BOARD, simulator);
  }

  /** The numbers, registers and digits are those of libsigrok's rdtech-dps. 5 W is 10 V, 0.5 A. */
  @ParameterizedTest
  @CsvSource({
    "riden, 60062, 0, 1000, 500, 9=750 8=1000 18=1, 180",
    "riden, 60065, 0, 10000, 5000, 9=7500 8=10000 18=1, 180",
    "riden, 60125, 0, 10000, 5000, 9=7500 8=10000 18=1, 180",
    "riden, 60125, 1, 10000, 500, 9=750 8=10000 18=1, 180",
    "riden, 60181, 0, 1000, 50, 9=75 8=1000 18=1, 180",
    "dps, 5005, 0, 1000, 500, 1=750 0=1000 9=1, 125",
    "dps, 5020, 0, 1000, 50, 1=75 0=1000 9=1, 125"
  })
  void eachModelCountsInItsOwnSteps(
      String family, int model, int range, int volts, int amps, String heating, double mostWatts)
      throws Exception {
    boolean riden = family.equals("riden");
    registers[riden ? 0 : 11] = model;
    registers[20] = range;
    try (Scripted supply = supply();
        Heater heater = Drivers.heater(rig("'" + family + "'", "").read(), Clock.SYSTEM)) {
      heater.open();
      assertThat(writes).containsExactly(riden ? "18=0" : "9=0", riden ? "8=0" : "0=0");
      assertThat(heater.maxWatts()).isEqualTo(mostWatts);
      registers[riden ? 10 : 2] = volts;
      registers[riden ? 11 : 3] = amps;
      assertThat(heater.deliver(5).orElseThrow()).isCloseTo(5, within(1e-9));
      assertThat(String.join(" ", writes)).endsWith("=0 " + heating);
      supply.commands.clear();
      heater.deliver(5);
      assertThat(supply.commands).as("the requests of a steady sample").hasSize(1);
      registers[riden ? 11 : 3] = 0;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dps, 0, 60062, \"riden\"",
    "riden, 11, 5005, \"dps\"",
    "riden, 0, 60301, voltage_step_v"
  })
  void anotherFamilyOrAnUnlistedModelIsNotWrittenTo(String family, int at, int model, String remedy)
      throws Exception {
    registers[at] = model;
    try (Scripted supply = supply()) {
      Invocation off = Invocation.of("off", rig("'" + family + "'", "").file());
      assertThat(off.status()).isEqualTo(4);
      assertThat(off.err()).contains("MAY STILL BE ON", remedy);
      assertThat(writes).isEmpty();
    }
  }

  /** Exception 6 is "busy", 4 a failure of the device, and 2 an unknown register. */
  @ParameterizedTest
  @CsvSource({"6, 1", "4, 3", "2, 1"})
  void aPassingExceptionDoesNotKeepTheOutputOn(int code, int requests) throws Exception {
    registers[0] = 60_062;
    AtomicInteger left = new AtomicInteger(requests);
    exception = request -> left.getAndDecrement() > 0 ? code : 0;
    try (Scripted supply = supply()) {
      Invocation.of("off", rig("'riden'", "").file()).succeeded();
      assertThat(writes).contains("18=0", "8=0");
    }
  }

  @ParameterizedTest
  @CsvSource({"9, current limit", "8, voltage"})
  void aRefusedSettingIsNotFollowedBySwitchingOn(int register, String what) throws Exception {
    registers[0] = 60_062;
    exception = request -> request.charAt(1) == 16 && request.charAt(3) == register ? 3 : 0;
    try (Scripted supply = supply();
        Heater heater = Drivers.heater(rig("'riden'", "").read(), Clock.SYSTEM)) {
      heater.open();
      assertThatThrownBy(() -> heater.deliver(5))
          .hasMessageContainingAll("refused the " + what, "exception 3", "max_current_a");
      assertThat(writes).contains("18=0").doesNotContain("18=1");
    }
  }

  @Test
  void stepsThatContradictAListedModelGiveNoHeat() throws Exception {
    QuickRig right = rig("'riden'", "supply_model = 'RD6006'");
    List<String> lines = new CopyOnWriteArrayList<>();
    Rig wrong = right.read("heater.voltage_step_v=0.001", "heater.current_step_a=0.0001");
    Rig same = right.read("heater.voltage_step_v=0.01", "heater.current_step_a=0.001");
    try (Emulator emulator = new Emulator(wrong, lines::add);
        Heater heater = Drivers.heater(same, Clock.SYSTEM);
        Heater mistaken = Drivers.heater(wrong, Clock.SYSTEM)) {
      assertThatThrownBy(mistaken::open).hasMessageContainingAll("0.01 V and 0.001 A", "Remove");
      assertThat(lines).noneMatch(line -> line.contains("heater on"));
      heater.open();
      assertThat(heater.maxWatts()).as("60 V across 20 ohm").isEqualTo(180);
    }
  }

  @Test
  void stepsThatContradictAListedModelStillSwitchItOff() throws Exception {
    registers[0] = 60_062;
    try (Scripted supply = supply()) {
      Invocation.of(
              "off", rig("'riden'; voltage_step_v = 0.001; current_step_a = 0.0001", "").file())
          .succeeded();
      assertThat(writes).containsExactly("18=0", "8=0");
    }
  }

  @Test
  void aLostCommandToSwitchOffIsRepeated() throws Exception {
    registers[0] = 60_301;
    toLose.set(1);
    try (Scripted supply = supply()) {
      Invocation.of("off", rig("'riden'; voltage_step_v = 0.01; current_step_a = 0.01", "").file())
          .succeeded();
      assertThat(writes).startsWith("18=0");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'riden' | supply_model = 'RD6012P'",
        "'dps'; voltage_step_v = 0.001; current_step_a = 0.0001 | heater_drift_per_k = 0",
        "'dps'; address = 7 | supply_model = 'DPS5015'",
        "'modbus'; set_voltage_register = 48; set_current_register = 49; output_register = 1"
            + "; voltage_register = 16; current_register = 17; voltage_step_v = 0.01"
            + "; current_step_a = 0.001 | heater_drift_per_k = 0"
      })
  void theModelsGiveThePowerAndGoOff(String driver, String simulator) throws Exception {
    Rig rig = rig(driver, simulator).read("specimen.heat_capacity_j_m3k=4e7");
    List<String> lines = new CopyOnWriteArrayList<>();
    try (Emulator emulator = new Emulator(rig, lines::add);
        Heater heater = Drivers.heater(rig, Clock.SYSTEM)) {
      heater.open();
      // On a busy machine the model may be late with its first answers.
      OptionalDouble watts = heater.deliver(5);
      while (watts.isEmpty()) {
        watts = heater.deliver(5);
      }
      // The heater warms meanwhile, which takes up to 1 % from the power.
      assertThat(watts.getAsDouble()).isCloseTo(5, withinPercentage(2));
      assertThat(lines).anyMatch(line -> line.endsWith("heater on 10.000 V 0.500 A 5.000 W"));
      heater.off();
      assertThat(lines).last().asString().endsWith("heater off");
    }
  }
}
