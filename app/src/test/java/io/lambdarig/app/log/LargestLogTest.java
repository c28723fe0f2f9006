package io.lambdarig.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.Main;
import io.lambdarig.testkit.Jvm;
import java.io.BufferedWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargestLogTest {
  private static final int SENSORS = 16;
  private static final int ROWS_OF_A_DAY = 864_001;

  @TempDir Path folder;

  /** The refusal comes at the first row past 16 million values, with all the others in memory. */
  @Test
  void aDayAtTenHertzFitsASmallHeapAndALongerLogIsRefused() throws Exception {
    StringBuilder rig =
        new StringBuilder("[specimen]\nthickness_m = 1\nheat_capacity_j_m3k = 1e6\n");
    StringBuilder header = new StringBuilder("Time (ms),flux_w_m2");
    for (int sensor = 0; sensor < SENSORS; sensor++) {
      rig.append("[[sensor]]\nname = 'T" + sensor + "'\ndepth_m = 0\n");
      header.append(",T").append(sensor);
    }
    Path rigFile = Files.writeString(folder.resolve("rig.toml"), rig);
    Path log = folder.resolve("log.csv");
    try (BufferedWriter text = Files.newBufferedWriter(log)) {
      text.write(header + "\n");
      for (int row = 0; row < 900_000; row++) {
        text.write(100 * row + ",1" + ",20".repeat(SENSORS) + "\n");
      }
    }
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process fit =
        new ProcessBuilder(Jvm.command(List.of("-Xmx256m"), Main.class, "fit", rigFile, log))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    int rowsHeld = 16_000_000 / (SENSORS + 2);
    assertThat(rowsHeld).isGreaterThan(ROWS_OF_A_DAY);
    try {
      new Invocation(fit.waitFor(), Files.readString(out), Files.readString(err))
          .wasRefused("line " + (rowsHeld + 2), "16 million values");
    } finally {
      fit.destroyForcibly();
    }
  }
}
