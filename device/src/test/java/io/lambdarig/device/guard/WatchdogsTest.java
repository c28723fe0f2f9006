package io.lambdarig.device.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.run.Watchdog;
import io.lambdarig.testkit.Needs;
import io.lambdarig.testkit.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class WatchdogsTest {
  private static final long TICK_NANOS = 100_000_000;

  @TempDir Path folder;
  private final SteppedClock clock = new SteppedClock(Double.POSITIVE_INFINITY);

  private HeartbeatPin heartbeat() {
    return new HeartbeatPin(PinController.board(folder, clock).outputPin(22), clock);
  }

  /** The pin's level after each of six ticks. */
  private String levels(AutoCloseable eachTick) throws Exception {
    StringBuilder levels = new StringBuilder();
    for (int tick = 0; tick < 6; tick++) {
      clock.sleepUntil(clock.nanos() + TICK_NANOS);
      eachTick.close();
      levels.append(Files.readString(folder.resolve("gpio22")));
    }
    return levels.toString();
  }

  @Test
  void theHeartbeatTogglesOnlyWhileAnArmedLoopTurns() throws Exception {
    HeartbeatPin pin = heartbeat();
    pin.beat();
    assertThat(folder).isEmptyDirectory();
    pin.arm();
    assertThat(levels(pin::beat)).isIn("010101", "101010");
    AutoCloseable burst =
        () -> {
          pin.beat();
          pin.beat();
        };
    assertThat(levels(burst)).isIn("010101", "101010");
    assertThat(levels(pin::switchingOff)).isIn("000000", "111111");
    pin.disarm(false);
    assertThat(levels(pin::beat)).isEqualTo("000000");
  }

  @Test
  void aGuardThatCannotStartRefusesTheRunAndDisarmsTheOthers() throws Exception {
    Class<?> withoutMain = Silence.class;
    Watchdog pin = heartbeat();
    Watchdog guard = new GuardProcess(new GuardLaunch(withoutMain, List.of()), pin);
    Watchdog all = new Watchdogs(List.of(pin, guard));
    assertThatThrownBy(all::arm)
        .isInstanceOf(InstrumentException.class)
        .hasMessageContaining("did not start");
    assertThat(levels(all::beat)).isEqualTo("000000");
  }

  @Test
  void silenceCountsOnlyWhileTheListenerRuns() {
    Silence silence = new Silence(0);
    long hour = 36_000 * TICK_NANOS;
    assertThat(silence.tooLong(false, hour)).isFalse();
    assertThat(silence.tooLong(true, hour)).isFalse();
    for (int tick = 1; tick <= 25; tick++) {
      assertThat(silence.tooLong(false, hour + tick * TICK_NANOS)).isEqualTo(tick == 25);
    }
  }

  /** Socat stands in for systemd, whose socket may have a path or an abstract name. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void systemdHearsReadyOnceAndThenTheWatchdog(boolean abstractName) throws Exception {
    String name = abstractName ? "lambdarig-" + UUID.randomUUID() : folder + "/notify";
    String address = (abstractName ? "ABSTRACT-RECV:" : "UNIX-RECV:") + name;
    Path heard = folder.resolve("heard");
    SystemdNotifier notifier = new SystemdNotifier(abstractName ? "@" + name : name);
    notifier.beat(); // Nobody listens yet.
    Process socat =
        new ProcessBuilder(Needs.program("socat").toString(), "-u", address, "STDOUT")
            .redirectOutput(heard.toFile())
            .start();
    try {
      Wait.until(
          "a second message",
          () -> {
            notifier.beat();
            return Files.readString(heard).contains("WATCHDOG=1WATCHDOG=1");
          });
      assertThat(Files.readString(heard)).matches("READY=1\n(WATCHDOG=1)+");
    } finally {
      socat.destroy();
    }
  }
}
