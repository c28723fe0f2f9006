package io.lambdarig.solver.block;

import static org.assertj.core.api.Assertions.assertThat;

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
}
