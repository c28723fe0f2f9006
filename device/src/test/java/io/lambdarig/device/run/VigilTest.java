package io.lambdarig.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Reading;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.protocol.message.Idle;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.State.Phase;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The watch between runs. */
class VigilTest {
  private StandInBench bench;

  @BeforeEach
  void makeBench(@TempDir Path runs) {
    bench = new StandInBench(runs);
  }

  private Supplier<Bench> on(Clock clock) {
    return () ->
        new Bench(bench, List.of(new Probes(bench, List.of(0, 1))), clock, StandInBench.AREA_M2);
  }

  @Test
  void itSwitchesOffAHeaterThatWasLeftOnAndNeverAsksForHeat() {
    bench.leaveOn();
    try (Station station = bench.station()) {
      assertThat(new Attendant(station).watch(on(bench), seen -> seen.seconds() < 30)).isEmpty();
      station.awaitListeners();
    }
    assertThat(bench.watts()).isZero();
    assertThat(bench.askedWatts).isEmpty();
    assertThat(bench.messages(Idle.class)).hasSize(31);
  }

  @Test
  void aHeaterThatCannotBeSwitchedOffIsATripButALostThermometerIsNot() {
    try (Station station = bench.station()) {
      Attendant attendant = new Attendant(station);
      bench.onRead = seconds -> fail("The board is unplugged.");
      assertThat(attendant.watch(on(bench), seen -> true)).contains("The board is unplugged.");
      assertThat(station.state().phase()).isNotEqualTo(Phase.TRIPPED);

      bench.onOff = seconds -> fail("The supply is silent.");
      assertThat(attendant.watch(on(bench), seen -> true).orElseThrow())
          .contains("MAY STILL BE ON");
      assertThat(station.state().toJson()).contains("\"tripped\"", "\"heater_on\":1");
    }
  }

  private static void fail(String words) throws InstrumentException {
    throw new InstrumentException(words);
  }

  @Test
  void theDriftIsTheSlopeOfTheLastMinute() {
    IdleProbe probe = new IdleProbe(new Info.Sensor("T", "T", 0), 10);
    for (int seconds = 0; seconds <= 200; seconds++) {
      // On a parabola the least-squares slope is the true one at the window's middle.
      probe.take(new Reading.Temperature(50 - 1e-4 * seconds * seconds, 0), seconds);
      assertThat(probe.driftKelvinPerMinute().isPresent()).isEqualTo(seconds >= 10);
    }
    assertThat(probe.driftKelvinPerMinute().orElseThrow())
        .isCloseTo(-2e-4 * 170 * 60, within(1e-4));
    for (int bad = 1; bad <= 3; bad++) {
      assertThat(probe.trouble()).isEmpty();
      probe.take(new Reading.Fault("has an open circuit"), 200 + bad);
    }
    assertThat(probe.trouble()).contains("T has an open circuit.");
    assertThat(probe.celsius()).isNaN();
  }

  @Test
  void aDayOfIdlingKeepsNoneOfItsMessages() {
    AtomicLong count = new AtomicLong();
    List<WeakReference<Idle>> hourly = new ArrayList<>();
    try (Station station = new Station(bench.setup(), Watchdog.NONE, true)) {
      station.listen(
          message -> {
            if (message instanceof Idle idle && count.getAndIncrement() % 3600 == 0) {
              hourly.add(new WeakReference<>(idle));
            }
          });
      Optional<String> fault =
          new Attendant(station)
              .watch(
                  on(new SteppedClock(Double.POSITIVE_INFINITY)),
                  seen -> seen.seconds() < 86_399 || !collected(hourly));
      assertThat(fault).isEmpty();
    }
    assertThat(hourly).hasSize(24);
  }

  /** Called while the watch is still going, and so still holds whatever it has kept. */
  private static boolean collected(List<WeakReference<Idle>> messages) {
    System.gc();
    assertThat(messages).allMatch(message -> message.refersTo(null));
    return true;
  }
}
