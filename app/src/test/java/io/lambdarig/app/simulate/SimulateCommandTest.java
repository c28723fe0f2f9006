package io.lambdarig.app.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.Invocation;
import io.lambdarig.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
  private static final Path RIG = Needs.root().resolve("examples/steel.toml");

  @TempDir Path folder;

  private Invocation simulate(String log, String... overrides) {
    List<Object> args = new ArrayList<>(List.of("simulate", RIG, "--out", folder.resolve(log)));
    args.add("--set=run.duration_s=0.3");
    args.add("--set=run.sample_period_s=0.1");
    for (String override : overrides) {
      args.add("--set=" + override);
    }
    return Invocation.of(args.toArray());
  }

  @Test
  void eachEntryOfTheScheduleGetsARow() throws IOException {
    simulate("new/log.csv", "heater.schedule=[[0.05, 100], [0.2, 300], [9, 0]]").succeeded();
    assertThat(Files.readAllLines(folder.resolve("new/log.csv")))
        .map(line -> line.replaceFirst("(,[^,]*){3}$", ""))
        .containsExactly("time_s,flux_w_m2", "0,0", "0.05,100", "0.1,100", "0.2,300", "0.3,300");
  }

  @Test
  void theSeedDecidesTheNoise() throws IOException {
    simulate("a.csv").succeeded();
    simulate("b.csv").succeeded();
    simulate("c.csv", "simulator.seed=2").succeeded();
    simulate("d.csv", "simulator.noise_k=0").succeeded();
    assertThat(Files.readString(folder.resolve("a.csv")))
        .isEqualTo(Files.readString(folder.resolve("b.csv")))
        .isNotEqualTo(Files.readString(folder.resolve("c.csv")));
    assertThat(Files.readAllLines(folder.resolve("d.csv")).get(1)).isEqualTo("0,200000,20,20,20");
  }

  @Test
  void aFileThatItDidNotWriteIsKept() throws IOException {
    Files.writeString(folder.resolve("log.csv"), "measured");
    assertThat(simulate("log.csv").succeeded().err()).contains("log.csv.1.bak");
    assertThat(simulate("log.csv").succeeded().err()).doesNotContain(".bak");
    Files.writeString(folder.resolve("log.csv"), "edited");
    simulate("log.csv").succeeded();
    assertThat(folder.resolve("log.csv.1.bak")).hasContent("measured");
    assertThat(folder.resolve("log.csv.2.bak")).hasContent("edited");
  }

  @Test
  void aRefusalLeavesNothingBehind() {
    simulate("log.csv", "heater.schedule=[[0, 1e9]]").wasRefused("heater.schedule", "smaller flux");
    simulate("log.csv", "run.duration_s=1e8").wasRefused("run.sample_period_s");
    simulate("log.csv", "simulator={}").wasRefused("simulator.conductivity_w_mk is missing");
    simulate("").wasRefused("is a folder");
    assertThat(folder).isEmptyDirectory();
  }
}
