package io.lambdarig.app.bench.serial;

import static io.lambdarig.app.bench.serial.QuickRig.BOARD;
import static io.lambdarig.app.bench.serial.QuickRig.COMMANDS;
import static io.lambdarig.app.bench.serial.QuickRig.POLLED;
import static io.lambdarig.app.bench.serial.QuickRig.SCPI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The instruments whose commands stand in the rig file, against bytes written out here. */
@EnabledOnOs(OS.LINUX)
@Execution(CONCURRENT)
class DescribedInstrumentsTest {
  private static final String OWN =
      "driver = 'commands'; port = 'supply'; set_voltage = 'U {value:.1f}'; read_voltage = 'U?'"
          + "; read_current = 'I?'";

  @TempDir Path folder;

  private QuickRig rig(String heater, String sensors) throws IOException {
    return new QuickRig(folder).write(heater, sensors, "");
  }

  private Heater heater(String keys) throws IOException {
    return Drivers.heater(rig(keys, BOARD).read(), Clock.SYSTEM);
  }

  @Test
  void aSupplyGetsTheRigsCommandsAndNoOthers() throws Exception {
    AtomicBoolean on = new AtomicBoolean();
    UnaryOperator<String> answer =
        command -> {
          on.set(command.startsWith("SOUT") ? command.equals("SOUT0\r") : on.get());
          return (!command.equals("GETD\r") ? "" : on.get() ? "199509980\r" : "000000000\r")
              + "OK\r";
        };
    try (Scripted supply = new Scripted(folder.resolve("supply"), "[^\r]*\r", answer)) {
      try (Heater heater = heater(COMMANDS)) {
        heater.open();
        assertThat(heater.deliver(20).orElseThrow()).isCloseTo(19.95 * 0.998, within(1e-9));
      }
      assertThat(String.join("", supply.commands).replace('\r', ' '))
          .startsWith(
              "SESS BEEP0 SOUT1 VOLT000 SOUT1 GETD CURR011 CURR015 VOLT200 SOUT0 GETD GETD ")
          .endsWith("SOUT1 VOLT000 SOUT1 GETD ENDS ");
    }
  }

  @Test
  void anAcknowledgementOfZeroIsNoProofOfNoCurrent() throws Exception {
    try (Scripted stuck =
        new Scripted(
            folder.resolve("supply"), "[^\n]*\n", line -> line.contains("?") ? "1.0\n" : "0\n")) {
      Invocation off = Invocation.of("off", rig(OWN + "; setting_reply = '0'", BOARD).file());
      assertThat(off.status()).isEqualTo(4);
      assertThat(off.err()).contains("MAY STILL BE ON", "1.000 A", "the commands in [heater]");
      assertThat(stuck.commands).startsWith("U 0.0\n", "U 0.0\n", "I?\n");
    }
  }

  /** The rig says 20 ohm and 0.5 A, which is 5 W at most. */
  @ParameterizedTest
  @CsvSource({
    "19.8, 1, 9.9",
    "15, 1, above heater.max_current_a",
    "40, 2, above heater.max_voltage_v"
  })
  void aSupplyWithNoCurrentLimitIsKeptWithinTheRigs(double ohms, double gain, String expected)
      throws Exception {
    double[] volts = {0};
    UnaryOperator<String> answer =
        line -> {
          if (line.startsWith("U ")) {
            volts[0] = gain * Double.parseDouble(line.substring(2));
            return "";
          }
          return (line.startsWith("U") ? volts[0] : volts[0] / ohms) + "\n";
        };
    try (Scripted supply = new Scripted(folder.resolve("supply"), "[^\n]*\n", answer);
        Heater heater = heater(OWN + "; max_current_a = 0.5; max_voltage_v = 12")) {
      heater.open();
      ThrowingCallable heat =
          () -> {
            while (heater.deliver(7).isEmpty()) {
              Thread.onSpinWait();
            }
            heater.deliver(7);
          };
      if (expected.startsWith("above")) {
        assertThatThrownBy(heat).hasMessageContaining(expected);
      } else {
        assertThatCode(heat).doesNotThrowAnyException();
        assertThat(supply.commands)
            .filteredOn(line -> line.startsWith("U "))
            .endsWith("U 10.0\n", "U " + expected + "\n");
        assertThat(heater.diagnosis().orElseThrow()).contains("max_current_a");
      }
    }
  }

  /** 5 W in 20 ohm is 10 V and 0.5 A. */
  @ParameterizedTest
  @CsvSource({"10, 500, scale of the current", "50, 2.5, but it was set to 10.000 V"})
  void aWrongScaleIsNamedAndItsPowerIsNotPassedOn(String volts, String amps, String cause)
      throws Exception {
    AtomicBoolean on = new AtomicBoolean();
    UnaryOperator<String> answer =
        line -> {
          on.set(line.startsWith("U ") ? !line.equals("U 0.0\n") : on.get());
          return !line.contains("?")
              ? ""
              : (!on.get() ? "0" : line.startsWith("U") ? volts : amps) + "\n";
        };
    try (Scripted supply = new Scripted(folder.resolve("supply"), "[^\n]*\n", answer);
        Heater heater = heater(OWN)) {
      heater.open();
      assertThatThrownBy(
              () -> {
                while (heater.deliver(5).isEmpty()) {
                  Thread.onSpinWait();
                }
              })
          .hasMessageContainingAll(cause, "the commands in [heater]", "output_on");
    }
  }

  @Test
  void oneCommandOfADialectCanBeReplaced() throws Exception {
    try (Scripted supply =
        new Scripted(
            folder.resolve("supply"), "[^\n]*\n", line -> line.contains("?") ? "0\n" : "")) {
      Invocation.of("off", rig(SCPI + "; output_off = 'OUT 0'", BOARD).file()).succeeded();
      assertThat(supply.commands)
          .containsSequence("OUT 0\n", "VOLT 0.0000\n", "OUT 0\n", "MEAS:CURR?\n");
    }
  }

  @Test
  void aSecondRunLeavesAUsbtmcSupplyAloneButOffReachesIt() throws Exception {
    QuickRig rig = rig(SCPI.replace("supply", "usbtmc3"), BOARD);
    List<String> lines = new CopyOnWriteArrayList<>();
    try (Emulator emulator = new Emulator(rig.read(), lines::add);
        Heater first = Drivers.heater(rig.read(), Clock.SYSTEM)) {
      first.open();
      first.deliver(1);
      assertThatThrownBy(Drivers.heater(rig.read(), Clock.SYSTEM)::open)
          .hasMessageContaining("in use");
      assertThat(lines).last().asString().contains("heater on");
      Invocation.of("off", rig.file()).succeeded();
      assertThat(lines).last().asString().endsWith("heater off");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reply_unit = \"K\" | +298.150 | 25",
        "reply_unit = \"K\" | +000.000 | open or unplugged",
        "reply_unit = \"F\" | 77.0 °F | 25",
        "rtd = \"pt100\" | +1.0973466E+02 | 25",
        "beta_k = 3950; r25_ohm = 1e4 | 10000 OHM | 25",
        "open_value = 999.9 | 999.9 | open or unplugged",
        "reply = \"*X01{value}\" | *X01025.0 | 25",
        "timeout_s = 1 | +9.90000000E+37 | open or unplugged",
        "timeout_s = 1 | 77.0F | reply_unit"
      })
  void aPolledReplyIsATemperatureOrAFault(String keys, String reply, String expected)
      throws Exception {
    String sensors =
        "driver = 'commands'; port = 'probes'; on_open = 'REM'; query = ['CH 2', 'T?']; "
            + keys
            + " / driver = 'commands'; query = 'U?'";
    AtomicBoolean opened = new AtomicBoolean();
    UnaryOperator<String> answer =
        line ->
            !line.contains("?")
                ? ""
                : line.startsWith("T") && opened.get() ? reply + "\r\n" : "20\r\n";
    Rig rig = rig(SCPI, sensors).read();
    opened.set(keys.startsWith("reply ="));
    try (Scripted meter = new Scripted(folder.resolve("probes"), "[^\n]*\n", answer);
        Thermometer thermometer = Drivers.bench(rig, Clock.SYSTEM).probes().get(0).thermometer()) {
      thermometer.open();
      opened.set(true);
      List<Reading> readings = thermometer.read();
      if (expected.equals("25")) {
        assertThat(((Reading.Temperature) readings.get(0)).celsius()).isCloseTo(25, within(1e-3));
      } else {
        assertThat(((Reading.Fault) readings.get(0)).cause()).contains(expected);
      }
      assertThat(((Reading.Temperature) readings.get(1)).celsius()).isEqualTo(20);
      assertThat(meter.commands).startsWith("REM\n", "CH 2\n", "T?\n", "U?\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "heater.set_voltage=VOLT | one {value}",
        "heater.set_current=I {amps} | not {amps}",
        "heater.read_current=I? {value} | no {value}",
        "heater.output_on=ON | both output_on and output_off",
        "heater.channel=2 | {channel}",
        "sensor.T2.reply=T {value},{} | same as sensor.T1",
        "sensor.T2.reply_unit=K | resistive",
        "sensor.T1.reply_unit=ohm | pt100",
        "sensor.T1.unit=F | reply_unit",
        "sensor.T2.beta_k=3950 | Keep one"
      })
  void aBadKeyIsRefusedWithItsRemedy(String override, String remedy) throws IOException {
    Rig rig = rig(OWN, POLLED).read(override);
    assertThatThrownBy(() -> Drivers.bench(rig, Clock.SYSTEM))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(remedy);
  }

  @Test
  void aSupplyThatCannotBeProvedOffIsRefused() {
    assertThatThrownBy(() -> heater(OWN.replace("; read_current = 'I?'", "")))
        .hasMessageContainingAll("heater.read_current", "proves the heater off");
  }
}
