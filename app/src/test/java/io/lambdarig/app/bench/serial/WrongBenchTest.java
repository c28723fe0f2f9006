package io.lambdarig.app.bench.serial;

import static io.lambdarig.app.bench.serial.QuickRig.BOARD;
import static io.lambdarig.app.bench.serial.QuickRig.SCPI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.lambdarig.app.Invocation;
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

/** What the run command says of a supply or a heater that is not as the rig file has it. */
@EnabledOnOs(OS.LINUX)
class WrongBenchTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{1}; {2}")
  @Execution(CONCURRENT)
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plain    | supply_model = "single"                        | heater.resistance_ohm=2   | 4 | off   | ohm where resistance_ohm is 2.00, so that key is too low
          plain    | supply_model = "single"                        | heater.resistance_ohm=200 | 4 | off   | ohm where resistance_ohm is 200, so that key is too high
          plain    | supply_model = "DP832"; other_outputs_v = 3.3  | run.duration_s=1          | 4 | never | heater.dialect = "rigol"
          keysight | supply_model = "E3631A"; other_outputs_v = 3.3 | run.duration_s=1          | 4 | never | all its outputs together
          rigol    | supply_model = "DP832"; other_outputs_v = 3.3  | run.duration_s=4          | 0 | off   | without heater.channel
          keysight | supply_model = "single"                        | run.duration_s=4          | 0 | off   | a model that LambdaRig does not know
          """)
  void theCauseIsNamedAndNoOtherOutputMoves(
      String dialect, String simulator, String override, int status, String heater, String message)
      throws IOException {
    QuickRig rig =
        new QuickRig(folder).write(SCPI + "; dialect = '" + dialect + "'", BOARD, simulator);
    List<String> lines = new CopyOnWriteArrayList<>();
    try (Emulator emulator = new Emulator(rig.read(), lines::add)) {
      Invocation run = rig.run(override);
      assertThat(run.status()).as(run.err()).isEqualTo(status);
      assertThat(run.err()).contains(message);
      assertThat(lines).last().asString().contains(heater.equals("never") ? "ready" : "heater off");
    }
  }
}
