package io.lambdarig.app.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Bench;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.testkit.Needs;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CheckupTest {
  @Test
  void aBugInADriverIsAFindingAndKeepsItsStackTrace() throws InterruptedException {
    RuntimeException bug = new IllegalStateException("on purpose");
    Thermometer faulty =
        new Thermometer() {
          @Override
          public String description() {
            return "thermometer";
          }

          @Override
          public void open() {}

          @Override
          public List<Reading> read() {
            throw bug;
          }

          @Override
          public void close() {}
        };
    List<Probes> probes = List.of(new Probes(faulty, List.of(0)));
    Checkup checkup =
        new Checkup(
            Rig.read(Needs.root().resolve("examples/steel.toml"), List.of()),
            bench -> new Bench(bench.heater(), probes, bench.clock(), bench.areaM2()));
    List<String> problems = new ArrayList<>();
    checkup.perform(finding -> problems.addAll(finding.problems()));
    assertThat(problems).singleElement().asString().contains("Please report this");
    assertThat(checkup.bugs()).containsExactly(bug);
  }
}
