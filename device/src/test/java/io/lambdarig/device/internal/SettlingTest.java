package io.lambdarig.device.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The rest between repeats, on specimens that cool by Newton's law. */
class SettlingTest {
  private final Settling settling = new Settling(sensors(20));

  private static List<Stillness.Sensor> sensors(double celsius) {
    return List.of(new Stillness.Sensor("T", celsius, OptionalDouble.empty()));
  }

  /** The second at which the rest ends, or else the last one tried. */
  private int restFor(int mostSeconds, IntToDoubleFunction celsius) {
    int second = 0;
    while (second < mostSeconds
        && !settling.isOverAt(
            new Stillness(second, sensors(celsius.applyAsDouble(second)), Optional.empty()))) {
      second++;
    }
    return second;
  }

  @Test
  void itEndsAfterThreeTimeConstants() {
    assertThat((double) restFor(9999, t -> 20 + 40 * Math.exp(-t / 500.0)))
        .isCloseTo(500 * Math.log(20), within(1.0));
  }

  @Test
  void itForetellsItsEnd() {
    restFor(101, t -> 20 + 40 * Math.exp(-t / 500.0));
    assertThat(settling.secondsLeft().orElseThrow())
        .isCloseTo(500 * Math.log(20) - 100, within(0.01));
  }

  /** From 2400 to 3000 s it cools by 0.23 K, and in the next ten minutes by 0.07 K. */
  @Test
  void aRoomThatHasWarmedDoesNotHoldItUpForEver() {
    assertThat(restFor(9999, t -> 25 + 40 * Math.exp(-t / 500.0))).isEqualTo(3600);
  }
}
