package io.lambdarig.app.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void fiveSecondsOfSilenceAreBrokenByALine() {
    List<String> lines = new ArrayList<>();
    AtomicLong nanos = new AtomicLong();
    try (Progress progress = new Progress(lines::add, nanos::get)) {
      for (int seconds = 1; seconds <= 12; seconds++) {
        nanos.set(Duration.ofSeconds(seconds).toNanos());
        if (seconds == 3) {
          progress.accept("Better");
        }
        progress.breakSilence();
      }
    }
    assertThat(lines).hasSize(2).startsWith("Better");
    assertThat(lines.get(1)).startsWith("Still working after 8 s.");
  }
}
