package io.lambdarig.app.bench.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Loopback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each scripted fault, through the run command: the exit status, the heater and the message. */
@EnabledOnOs(OS.LINUX)
class InjectedFaultTest {
  @TempDir Path folder;

  /** The longest come first. A fault that lasts 0 s here stays. */
  @ParameterizedTest(name = "{0} {1} at {2} s for {3} s")
  @Execution(CONCURRENT)
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scpi   | dead      | 0 | 0   | 4 | off   | Heating with no rise
          scpi   | silent    | 1 | 0   | 4 | off   | did not answer in time
          scpi   | late      | 1 | 0   | 4 | off   | did not answer in time
          scpi   | unplugged | 1 | 0   | 4 | on    | may still be on
          tcp    | unplugged | 1 | 0   | 4 | on    | may still be on
          korad  | garbage   | 1 | 0   | 4 | off   | garbled reply
          riden  | silent    | 1 | 0   | 4 | off   | may still be on
          linux  | silent    | 1 | 0   | 4 | off   | T1 has not answered for 4 s
          34970a | late      | 1 | 0   | 4 | off   | did not answer in time
          34970a | reset     | 1 | 0   | 4 | off   | whether it restarted
          scpi   | silent    | 0 | 0   | 4 | never | 9600 baud
          board  | unplugged | 0 | 0   | 4 | never | does not exist
          board  | open      | 0 | 0   | 4 | never | T1 reads "nan" in field 3
          34970a | silent    | 0 | 0   | 4 | never | 9600 baud
          modbus | silent    | 0 | 0   | 4 | never | module 1 did not answer
          scpi   | unplugged | 1 | 1   | 4 | off   | Lost the SCPI supply
          tcp    | unplugged | 1 | 1   | 4 | off   | Lost the SCPI supply
          scpi   | reset     | 1 | 0.2 | 4 | off   | switched its output off
          scpi   | late      | 1 | 0.5 | 0 | off   | Run folder
          korad  | late      | 1 | 0.8 | 0 | off   | Run folder
          board  | reset     | 1 | 0   | 0 | off   | whether the board restarted
          board  | garbage   | 1 | 0.8 | 0 | off   | The reading is dropped
          board  | garbage   | 1 | 0   | 4 | off   | has printed no readings
          board  | silent    | 1 | 0   | 4 | off   | has printed nothing
          board  | unplugged | 1 | 0   | 4 | off   | Lost the board
          board  | open      | 1 | 0   | 4 | off   | T1 reads "nan" in field 3
          34970a | open      | 1 | 0   | 4 | off   | T1 reads overload on channel 102
          34970a | late      | 1 | 0.8 | 0 | off   | The reading is dropped
          34970a | unplugged | 1 | 0   | 4 | off   | Lost the scanner
          modbus | open      | 1 | 0   | 4 | off   | T1 reads 32767 in register 0
          modbus | garbage   | 1 | 0   | 4 | off   | garbled reply
          modbus | late      | 1 | 0.4 | 0 | off   | The reading is dropped
          modbus | unplugged | 1 | 0   | 4 | off   | Lost the Modbus bus
          polled | open      | 1 | 0   | 4 | off   | open or unplugged probe
          """)
  void theHeaterAndTheMessage(
      String instrument,
      String kind,
      double at,
      double lasts,
      int status,
      String heater,
      String message)
      throws IOException {
    String supply =
        switch (instrument) {
          case "korad" -> QuickRig.KORAD;
          case "riden" -> "driver = 'riden'; port = 'supply'";
          case "tcp" -> "driver = 'scpi'; port = '" + Loopback.freeAddress() + "'";
          default -> QuickRig.SCPI;
        };
    String sensors =
        switch (instrument) {
          case "34970a" -> QuickRig.SCANNER;
          case "modbus" -> QuickRig.MODBUS;
          case "linux" -> QuickRig.LINUX;
          case "polled" -> QuickRig.POLLED;
          default -> QuickRig.BOARD;
        };
    String fault =
        "[[simulator.fault]]; kind = '%s'; at_s = %s".formatted(kind, at)
            + (lasts > 0 ? "; duration_s = " + lasts : "")
            + (instrument.matches("scpi|korad|riden|tcp") ? "" : "; sensor = 'T1'");
    QuickRig rig = new QuickRig(folder).write(supply, sensors, fault);

    List<String> lines = new CopyOnWriteArrayList<>();
    try (Emulator emulator = new Emulator(rig.read(), lines::add)) {
      Invocation run = rig.run("run.duration_s=" + (status == 0 ? 5 : 60));
      assertThat(run.status()).as(run.err()).isEqualTo(status);
      assertThat(run.err()).contains(message).doesNotContain("Exception");
      assertThat(lines)
          .last()
          .asString()
          .contains(heater.equals("never") ? "ready" : "heater " + heater);
    } finally {
      rig.endGuard();
    }
  }
}
