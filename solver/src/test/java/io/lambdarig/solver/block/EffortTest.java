package io.lambdarig.solver.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class EffortTest {
  private static Grid grid(int intervals, int steps) {
    return new Grid(
        new double[] {1, 1, 1}, new int[] {intervals, intervals, intervals}, 0, 1, steps);
  }

  @Test
  void aLongFitIsAnnouncedWhateverMakesItLong() {
    assertThat(new Effort(grid(16, 200), 8, 1000, 0, 0, 0).note()).isEmpty();
    assertThat(new Effort(grid(60, 500), 100, 1000, 0, 0, 0).note().orElseThrow())
        .contains("minutes");
    assertThat(new Effort(grid(16, 200), 8, 4e6, 0, 0, 500).note()).isPresent();
    assertThat(new Effort(grid(16, 200), 8, 4e6, 0, 270, 0).note()).isPresent();
  }

  @Test
  void longSilenceIsBrokenByALine() {
    List<String> lines = new ArrayList<>();
    AtomicLong nanos = new AtomicLong();
    Heartbeat heartbeat = new Heartbeat(lines::add, nanos::get);
    for (long seconds = 1; seconds < 50; seconds++) {
      nanos.set(seconds * 1_000_000_000);
      if (seconds == 15) {
        heartbeat.accept("Better");
      }
      heartbeat.beat();
    }
    assertThat(lines).containsExactly("Better", "Still working, after 35 s");
  }
}
