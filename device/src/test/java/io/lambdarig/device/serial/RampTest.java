package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * An output on 10 ohm that moves by 0.5 V with each query, so that no load on the machine tells.
 */
class RampTest {
  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private final MinimalSupply settings = new MinimalSupply();
  private volatile double volts;
  private volatile double stallVolts = 100;
  private Supply supply;

  private void open() throws InstrumentException {
    Port port =
        far.plugLines(
            folder,
            command -> {
              if (!command.startsWith("MEAS")) {
                return settings.answer(command);
              }
              double aim = Math.min(settings.volts(), stallVolts);
              volts = Math.max(volts - 0.5, Math.min(aim, volts + 0.5));
              return (command.contains("VOLT") ? volts : volts / 10) + "\n";
            });
    supply = new Supply(port, SupplyDialect.plain(), SupplyTest.TEN_OHMS, Clock.SYSTEM);
    far.serve(supply);
    supply.open();
  }

  /** Each power must be one that the heater had while it was being read. */
  private List<Double> follow(double watts) throws InstrumentException {
    List<Double> powers = new ArrayList<>();
    do {
      double before = volts * volts / 10;
      double power = supply.deliver(watts).orElseThrow();
      double after = volts * volts / 10;
      assertThat(power).isBetween(Math.min(before, after) - 1e-9, Math.max(before, after) + 1e-9);
      powers.add(power);
      FarEnd.pause(100);
    } while (supply.settling());
    assertThat(powers.get(powers.size() - 1)).isCloseTo(watts, within(1e-9));
    return powers;
  }

  @Test
  @OnPort
  void theMeasuredPowerIsGivenOnTheWayUpAndDown() throws Exception {
    open();
    assertThat(follow(40)).hasSizeGreaterThan(12).isSorted();
    assertThat(settings.setVolts).as("the voltage, which no skewed V/I has moved").isEqualTo(20);
    assertThat(follow(2.5)).hasSizeGreaterThan(9);
    assertThat(follow(0)).hasSizeGreaterThan(2);
  }

  @Test
  @OnPort
  void theMissingPowerIsBlamedOnTheRampWhileItLasts() throws Exception {
    open();
    supply.deliver(40);
    assertThat(supply.diagnosis().orElseThrow())
        .contains("still ramping to 20.000 V", "which is 10.0 ohm", "slew rate");
    follow(40);
    assertThat(supply.diagnosis()).isEmpty();
  }

  @Test
  @OnPort
  void offWaitsForTheOutputToFall() throws Exception {
    open();
    follow(2.5);
    supply.off();
    assertThat(volts).isZero();
  }

  @Test
  @OnPort
  void anOutputThatStallsOnItsWayStillTrips() throws Exception {
    stallVolts = 6;
    open();
    assertThatThrownBy(
            () -> {
              for (Deadline end = Deadline.in(Duration.ofSeconds(30)); !end.passed(); ) {
                supply.deliver(40).ifPresent(watts -> assertThat(watts).isLessThan(3.7));
                FarEnd.pause(50);
              }
            })
        .hasMessageContainingAll("6.000 V and 0.600 A", "its own current limit");
  }
}
