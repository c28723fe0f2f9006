package io.lambdarig.app.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.app.bench.internal.HeaterPlace;
import io.lambdarig.app.rig.HeaterRig;
import io.lambdarig.app.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class StopBellTest {
  private final AtomicInteger stops = new AtomicInteger();
  private final StopBell bell = new StopBell(true, stops::incrementAndGet);

  @TempDir Path folder;

  @AfterEach
  void close() {
    bell.close();
  }

  /** The rig file in a folder of this name, with its heater on a port that all folders share. */
  private Rig rig(String where, String port, String... overrides) throws IOException {
    Path home = Files.createDirectories(folder.resolve(where));
    return Rig.read(
        EmulatedBench.write(home, "scpi", folder.resolve(port).toString()), List.of(overrides));
  }

  private void assertStoppedBy(Rig rig) {
    assertThat(StopBell.ring(rig)).isTrue();
    bell.beat();
    assertThat(stops).hasValue(1);
  }

  @Test
  void aHeaterThatMovedBeforeALaterRunIsFollowed() throws IOException {
    bell.follow(rig("bench", "first"));
    bell.follow(rig("bench", "second"));
    assertThat(StopBell.ring(rig("copy", "first"))).isFalse();
    assertStoppedBy(rig("copy", "second"));
  }

  @Test
  void aHeaterThatMovedDuringThisRestIsReachedThroughItsFile() throws IOException {
    bell.follow(rig("bench", "first"));
    assertStoppedBy(rig("bench", "second"));
  }

  @Test
  void aRingJustBeforeTheMoveIsNotLost() throws IOException {
    bell.follow(rig("bench", "first"));
    assertThat(StopBell.ring(rig("copy", "first"))).isTrue();
    bell.follow(rig("bench", "second"));
    assertThat(stops).hasValue(1);
  }

  @Test
  void aUsersHeaterGoesByItsClassAndArgumentInEveryProcess() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("own.toml"),
            """
            specimen = {thickness_m = 0.01, heat_capacity_j_m3k = 1e6}
            sensor = [{name = "T", depth_m = 0}]
            heater = {driver = "java", class = "example.Supply", argument = 5}
            """);
    Rig rig = Rig.read(file, List.of());
    Rig inTheGuard = HeaterRig.fromWords(HeaterRig.toWords(rig));
    assertThat(inTheGuard.section("heater").text("argument")).isEqualTo("5");
    assertThat(HeaterPlace.of(inTheGuard)).isEqualTo(HeaterPlace.of(rig));
    bell.follow(rig);
    assertThat(StopBell.ring(Rig.read(file, List.of("heater.argument=6")))).isFalse();
    assertStoppedBy(rig);
  }

  @Test
  void anotherHeaterThatTheCommandLineNamesIsLeftAlone() throws IOException {
    bell.follow(rig("bench", "first"));
    assertThat(StopBell.ring(rig("bench", "first", "heater.port=" + folder.resolve("other"))))
        .isFalse();
  }
}
