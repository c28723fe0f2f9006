package io.lambdarig.device.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The rules that judge single readings, the meter and the time. */
class InterlocksTest {
  private static final Reading OPEN = new Reading.Fault("has an open circuit");
  private static final double AREA_M2 = 0.01;

  private final List<String> warnings = new ArrayList<>();
  private final Interlocks interlocks =
      new Interlocks(
          Trial.of("polymer").slab(),
          AREA_M2,
          new Limits(80, 600),
          1,
          (kind, message) -> warnings.add(kind + ": " + message));
  private double now;

  @Test
  void twoBadReadingsAreDroppedAndTheThirdInARowTrips() throws Trip {
    assertThat(List.of(read(OPEN), read(OPEN), read(20), read(OPEN), read(OPEN)))
        .containsExactly(false, false, true, false, false);
    read(new Reading.Pending());
    assertThatThrownBy(() -> read(OPEN))
        .hasMessage("T1 has an open circuit. That makes 3 bad readings in a row.");
  }

  @Test
  void aLooseContactWarnsEverLessOften() throws Trip {
    for (int k = 0; k < 100; k++) {
      read(OPEN);
      read(20 + 0.01 * k);
    }
    assertThat(warnings).hasSize(7).last().asString().contains("64 times");
  }

  @Test
  void theFirstReadingThatClimbsOverTheLimitTrips() throws Trip {
    read(40);
    read(60);
    read(80);
    assertThatThrownBy(() -> read(100)).hasMessageContaining("100 °C, over the temperature limit");
  }

  @Test
  void aReadingJustOverTheLimitShowsItsExcess() throws Trip {
    read(79);
    assertThatThrownBy(() -> read(80.004)).hasMessageContaining("80.01 °C, over");
  }

  @Test
  void aLeapOverTheLimitNeedsASecondReading() throws Trip {
    assertThat(List.of(read(20), read(999), read(20.1), read(500)))
        .containsExactly(true, false, true, false);
    assertThatThrownBy(() -> read(500)).hasMessageContaining("limits.max_temperature_c");
  }

  @Test
  void aReadingBelowAbsoluteZeroIsBad() throws Trip {
    assertThat(read(-2048)).isFalse();
  }

  @Test
  void aSensorThatStaysPendingIsMissingAfterTenSeconds() throws Trip {
    read(20);
    for (int k = 0; k < 9; k++) {
      assertThat(read(new Reading.Pending())).isTrue();
    }
    assertThatThrownBy(() -> read(new Reading.Pending()))
        .hasMessageStartingWith("T1 has given no reading for 10 s");
  }

  @Test
  void theTimeLimitCountsFromTheFirstSample() throws Trip {
    interlocks.judge(5000);
    interlocks.heating(0, OptionalDouble.empty(), 5000);
    interlocks.judge(5599);
    assertThatThrownBy(() -> interlocks.judge(5600)).hasMessageContaining("time limit of 600 s");
  }

  @Test
  void aHeaterThatTakesNoPowerTripsAfterThreeSeconds() throws Trip {
    meter(10, 0, 3);
    assertThatThrownBy(() -> meter(10, 0, 1)).hasMessageContaining("0.00 W where 10.00 W");
  }

  @Test
  void powerThatWasNotAskedForTrips() throws Trip {
    meter(10, 10, 5);
    meter(0, 10, 3);
    assertThatThrownBy(() -> meter(0, 10, 1)).hasMessageContaining("stuck on");
  }

  @Test
  void aSupplyAtItsLimitOnlyWarns() throws Trip {
    meter(10, 7, 30);
    assertThat(warnings).singleElement().asString().startsWith("low_power");
  }

  @Test
  void aSlowRampIsNeitherDeadNorStuck() throws Trip {
    for (int step = 0; step <= 6; step++) {
      meter(36, step * step, 1);
    }
    for (int step = 6; step >= 0; step--) {
      meter(0, step * step, 1);
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void aTwentiethOfThePowerIsBlamedOnTheResistanceOrTheLimit() {
    assertThatThrownBy(() -> meter(10, 0.5, 5))
        .hasMessageContainingAll("20.0 times heater.resistance_ohm", "current limit");
  }

  @Test
  void theHeatersOwnAccountComesFirst() throws Trip {
    interlocks.explainPowerWith(() -> Optional.of("It measures 14 ohm."));
    meter(10, 7, 5);
    assertThat(warnings).singleElement().asString().contains("7.00 W", "It measures 14 ohm.");
  }

  @Test
  void aMeteredRelayMayRestButNotForEver() throws Trip {
    for (; now < 60; now++) {
      interlocks.switching(10 / AREA_M2, 0, 40, now);
    }
    assertThatThrownBy(() -> interlocks.switching(10 / AREA_M2, 0, 40, now))
        .hasMessageContaining("thermal fuse");
  }

  private void meter(double askedWatts, double meteredWatts, int seconds) throws Trip {
    for (int k = 0; k < seconds; k++) {
      interlocks.heating(askedWatts / AREA_M2, OptionalDouble.of(meteredWatts), now++);
    }
  }

  private boolean read(double celsius) throws Trip {
    return read(new Reading.Temperature(celsius, 0));
  }

  private boolean read(Reading reading) throws Trip {
    return interlocks.reading(0, reading, now++);
  }
}
