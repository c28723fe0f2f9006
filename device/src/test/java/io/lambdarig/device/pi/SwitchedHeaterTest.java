package io.lambdarig.device.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.Fault.Kind;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A 12 V supply and an 8 Ω heater give 18 W. */
class SwitchedHeaterTest {
  private static final double COPPER_DRIFT_PER_KELVIN = 0.0039;

  private static Heater fit(Mockup mockup, String output, String meter, double drift) {
    mockup.pi.fitHeater(12, 12, 8, drift);
    if (meter.equals("ina226")) {
      mockup.pi.fitIna226(1, 0x40, 0.01);
    } else if (meter.equals("ina260")) {
      mockup.pi.fitIna260(1, 0x40);
    }
    return driver(mockup.board, output, meter);
  }

  private static Heater driver(Board board, String output, String meter) {
    HeatingElement element =
        new HeatingElement(
            12,
            8,
            switch (meter) {
              case "ina226" -> Optional.of(board.ina226(1, 0x40, 0.01));
              case "ina260" -> Optional.of(board.ina260(1, 0x40));
              default -> Optional.empty();
            });
    return output.equals("pwm")
        ? board.pwmHeater(12, OptionalInt.empty(), 1000, element)
        : board.relayHeater(12, 1, element);
  }

  /** Heats as the run loop does, and returns the energy that the identifier would be told. */
  private static double heat(
      Mockup mockup, Heater heater, double watts, double seconds, double periodSeconds)
      throws InstrumentException {
    double joules = 0;
    for (int turn = 0; turn < Math.round(seconds / periodSeconds); turn++) {
      joules += heater.deliver(watts).orElse(watts) * periodSeconds;
      mockup.pass(periodSeconds);
    }
    return joules;
  }

  @ParameterizedTest
  @CsvSource({"pwm, ina226, 0.1", "pwm, ina260, 1", "relay, ina226, 1", "relay, ina260, 0.1"})
  void meteredPowerHoldsAsTheResistanceRisesByAThird(
      String output, String meter, double periodSeconds) throws InstrumentException {
    Mockup mockup = new Mockup();
    mockup.celsiusAt = seconds -> 25 + seconds / 7;
    Heater heater = fit(mockup, output, meter, COPPER_DRIFT_PER_KELVIN);
    heater.open();
    double told = heat(mockup, heater, 6, 600, periodSeconds);
    // A relay may be one pulse ahead, and the estimate lags the drift by a reading or two.
    assertThat(mockup.joules()).isCloseTo(3600, withinPercentage(0.5));
    assertThat(told).isCloseTo(mockup.joules(), withinPercentage(0.2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.25, 0.5, 0.9, 1})
  void meteredPwmPowerGoesAsTheDutyAndNotItsSquare(double duty) throws InstrumentException {
    Mockup mockup = new Mockup();
    Heater heater = fit(mockup, "pwm", "ina226", 0);
    heater.open();
    double told = heat(mockup, heater, 18 * duty, 60, 0.2);
    assertThat(told).isCloseTo(60 * 18 * duty, withinPercentage(0.2));
    assertThat(mockup.joules()).isCloseTo(told, withinPercentage(0.2));
  }

  @Test
  void aRelayTellsEveryEdgeRestsAndKeepsWithinOnePulseOfTheSchedule() throws InstrumentException {
    Mockup mockup = new Mockup();
    Heater heater = fit(mockup, "relay", "none", 0);
    heater.open();
    assertThat(heater.onOff()).isTrue();
    double before = 0;
    int rested = 10;
    for (int turn = 0; turn < 1000; turn++, rested++) {
      double told = heater.deliver(5).orElseThrow();
      assertThat(told).isIn(0.0, 18.0).isEqualTo(mockup.pi.heaterWatts());
      assertEquals(5 * 0.1 * turn, mockup.joules(), 18);
      if (told != before) {
        assertThat(rested).isGreaterThanOrEqualTo(10);
        rested = 0;
      }
      before = told;
      mockup.pass(0.1);
    }
  }

  @Test
  void aRelayOpensAtOnceWhenNoHeatIsAsked() throws InstrumentException {
    Mockup mockup = new Mockup();
    Heater heater = fit(mockup, "relay", "none", 0);
    heater.open();
    heat(mockup, heater, 9, 0.1, 0.1);
    assertThat(mockup.pi.heaterWatts()).isEqualTo(18);
    heater.deliver(0);
    assertThat(mockup.pi.heaterWatts()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pwm", "relay"})
  void aFreshDriverSwitchesOffWhatADeadOneLeftOnEvenWithoutItsMeter(String output)
      throws InstrumentException {
    Mockup mockup = new Mockup();
    Heater abandoned = fit(mockup, output, "none", 0);
    abandoned.open();
    abandoned.deliver(18);
    assertThat(mockup.pi.heaterWatts()).isEqualTo(18);

    Board fresh =
        Board.simulated(
            mockup.clock, mockup.pi::spi, mockup.pi::i2c, mockup.pi::pwm, mockup.pi::gpio);
    assertThatThrownBy(driver(fresh, output, "ina226")::open)
        .hasMessageContainingAll("INA226 at 0x40", "does not answer");
    assertThat(mockup.pi.heaterWatts()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pwm", "relay"})
  void closingSwitchesOffAndTheHeaterCanBeOpenedAgain(String output) throws InstrumentException {
    Mockup mockup = new Mockup();
    Heater heater = fit(mockup, output, "ina260", 0);
    for (int run = 0; run < 2; run++) {
      heater.open();
      mockup.pass(5);
      heater.deliver(18);
      assertThat(mockup.pi.heaterWatts()).isEqualTo(18);
      heater.close();
      assertThat(mockup.pi.heaterWatts()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pwm", "relay"})
  void offNeedsNoOpenAndLeavesThePinDrivenLow(String output) throws InstrumentException {
    Mockup mockup = new Mockup();
    Heater abandoned = fit(mockup, output, "none", 0);
    abandoned.open();
    abandoned.deliver(18);
    Board fresh =
        Board.simulated(
            mockup.clock, mockup.pi::spi, mockup.pi::i2c, mockup.pi::pwm, mockup.pi::gpio);
    try (Heater heater = driver(fresh, output, "ina226")) {
      heater.off();
      assertThat(mockup.pi.heaterWatts()).isZero();
      assertThatThrownBy(() -> heater.deliver(18)).hasMessageContaining("open it first");
    }
    assertThat(mockup.pi.heaterWatts()).as("a disabled channel rests high here").isZero();
  }

  @Test
  void aRelayOnAChipSelectIsOnFromBootAndOffSaysSo() {
    Mockup mockup = new Mockup();
    mockup.pi.loadOverlay("spi5-1cs");
    Heater heater = fit(mockup, "relay", "none", 0);
    assertThatThrownBy(heater::off).hasMessageContainingAll("GPIO 12", "busy");
    assertThat(mockup.pi.heaterWatts()).isEqualTo(18);
  }

  @Test
  void aHungMeterNeitherDelaysOffNorSwitchesOnAgainAfterIt() throws Exception {
    Mockup mockup = new Mockup();
    AtomicBoolean hanging = new AtomicBoolean();
    CompletableFuture<Void> entered = new CompletableFuture<>();
    CompletableFuture<Void> released = new CompletableFuture<>();
    // The meter's reading is followed by a look at the clock, which is where this one hangs.
    Clock clock =
        new Clock() {
          @Override
          public long nanos() {
            if (hanging.getAndSet(false)) {
              entered.complete(null);
              released.join();
            }
            return mockup.clock.nanos();
          }

          @Override
          public long unixMillis() {
            return 0;
          }

          @Override
          public void sleepUntil(long nanos) throws InterruptedException {
            mockup.clock.sleepUntil(nanos);
          }
        };
    fit(mockup, "relay", "ina260", 0);
    Heater heater =
        driver(
            Board.simulated(clock, mockup.pi::spi, mockup.pi::i2c, mockup.pi::pwm, mockup.pi::gpio),
            "relay",
            "ina260");
    heater.open();
    heat(mockup, heater, 18, 2, 1);
    hanging.set(true);
    FutureTask<OptionalDouble> hung = new FutureTask<>(() -> heater.deliver(18));
    new Thread(hung).start();
    entered.join();

    heater.off();
    assertThat(mockup.pi.heaterWatts()).isZero();
    released.complete(null);
    assertThat(hung.get()).hasValue(0);
    assertThat(mockup.pi.heaterWatts()).isZero();
  }

  @Test
  void aMeterThatResetsOnceIsSetUpAgainAndThePowerHolds() throws InstrumentException {
    Mockup mockup = new Mockup(new Fault(Kind.RESET, Fault.HEATER, 10.01, 10.02));
    mockup.celsiusAt = seconds -> seconds < 15 ? 25 : 50;
    Heater heater = fit(mockup, "pwm", "ina226", COPPER_DRIFT_PER_KELVIN);
    heater.open();
    heat(mockup, heater, 9, 30, 0.5);
    assertThat(mockup.pi.heaterWatts()).isCloseTo(9, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "pwm, DEAD, thermal fuse",
    "relay, DEAD, thermal fuse",
    "pwm, SILENT, does not answer",
    "relay, UNPLUGGED, does not answer",
    "pwm, GARBAGE, garbage",
    "pwm, RESET, lost its settings",
    "pwm, LATE, stopped converting"
  })
  void aLastingFaultSwitchesOffAndIsNamed(String output, Kind kind, String cause)
      throws InstrumentException {
    Mockup mockup = new Mockup(new Fault(kind, Fault.HEATER, 5, 15));
    Heater heater = fit(mockup, output, "ina226", 0);
    heater.open();
    assertThatThrownBy(() -> heat(mockup, heater, 9, 14, 1))
        .isInstanceOf(InstrumentException.class)
        .hasMessageContaining(cause);
    mockup.pass(20);
    assertThat(mockup.pi.heaterWatts()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"pwm, 0", "pwm, 5", "relay, 5"})
  void aSwitchThatFailsClosedIsReported(String output, double fromSeconds) {
    Mockup mockup = new Mockup(new Fault(Kind.STUCK, Fault.HEATER, fromSeconds, 99));
    Heater heater = fit(mockup, output, "ina260", 0);
    assertThatThrownBy(
            () -> {
              heater.open();
              heat(mockup, heater, 6, 12, 1);
            })
        .hasMessageContaining("the switch");
    assertThatThrownBy(heater::off).hasMessageContainingAll("failed closed", "Disconnect");
  }

  @ParameterizedTest
  @CsvSource({
    "24, 0.01, reads 12.00 V where heater.supply_v is 24.00",
    "12, 0.1, 'reads up to 0.819 A, but the heater draws 1.500 A'"
  })
  void aWrongSupplyOrShuntIsFoundBeforeAnyHeat(double volts, double shuntOhms, String message) {
    Mockup mockup = new Mockup();
    fit(mockup, "pwm", "ina226", 0);
    HeatingElement element =
        new HeatingElement(volts, 8, Optional.of(mockup.board.ina226(1, 0x40, shuntOhms)));
    assertThatThrownBy(mockup.board.pwmHeater(12, OptionalInt.empty(), 1000, element)::open)
        .hasMessageContaining(message);
    assertThat(mockup.joules()).isZero();
  }

  @Test
  void aResistanceGivenTenTimesTooHighIsNotTakenForAFailedSwitch() throws InstrumentException {
    Mockup mockup = new Mockup();
    fit(mockup, "pwm", "ina260", 0);
    HeatingElement element = new HeatingElement(12, 80, Optional.of(mockup.board.ina260(1, 0x40)));
    Heater heater = mockup.board.pwmHeater(12, OptionalInt.empty(), 1000, element);
    heater.open();
    assertThatThrownBy(() -> heat(mockup, heater, 1, 5, 1))
        .hasMessageContaining("heater.resistance_ohm");
    heater.off();
    assertThat(mockup.pi.heaterWatts()).isZero();
  }

  @Test
  void anotherMeterThanTheOneNamedIsRefused() {
    Mockup mockup = new Mockup();
    fit(mockup, "pwm", "ina260", 0);
    assertThatThrownBy(driver(mockup.board, "pwm", "ina226")::open)
        .hasMessageContaining("another chip");
  }

  @Test
  void aHeartbeatPinOutlivesTheRelayBesideIt() throws InstrumentException {
    Mockup mockup = new Mockup();
    fit(mockup, "relay", "none", 0);
    try (OutputPin pin = mockup.board.outputPin(12)) {
      pin.open();
      Heater other = mockup.board.relayHeater(17, 1, new HeatingElement(12, 8, Optional.empty()));
      other.open();
      pin.set(true);
      other.close();
      assertThat(mockup.pi.heaterWatts()).as("the load that shows the pin's level").isEqualTo(18);
    }
    assertThat(mockup.pi.heaterWatts()).isZero();
  }

  @Test
  void aBusyPinIsAwaitedBrieflyAndThenExplained() throws InstrumentException {
    Mockup mockup = new Mockup();
    AtomicInteger refusals = new AtomicInteger(1);
    Supplier<DigitalOutputProvider> gpio =
        () ->
            refusals.getAndDecrement() <= 0
                ? mockup.pi.gpio()
                : new DigitalOutputProviderBase("busy", "Busy") {
                  @Override
                  public DigitalOutput create(DigitalOutputConfig config) {
                    throw new IllegalStateException("Device or resource busy");
                  }
                };
    Board board =
        Board.simulated(mockup.clock, mockup.pi::spi, mockup.pi::i2c, mockup.pi::pwm, gpio);
    try (OutputPin pin = board.outputPin(17)) {
      pin.open();
    }
    refusals.set(Integer.MAX_VALUE);
    assertThatThrownBy(board.outputPin(17)::open)
        .hasMessageContainingAll("GPIO 17", "busy", "kill -9");
  }

  /** At this power a closed switch draws what is expected, so only the end can show it. */
  @ParameterizedTest
  @CsvSource({"pwm, 14", "relay, 18"})
  void aSwitchThatFailsClosedUnnoticedIsFoundByOffAndByTheGuard(String output, double watts)
      throws InstrumentException {
    Mockup mockup = new Mockup(new Fault(Kind.STUCK, Fault.HEATER, 5, 99));
    try (Heater heater = fit(mockup, output, "ina260", 0)) {
      heater.open();
      heat(mockup, heater, watts, 6, 1);
      assertThatThrownBy(heater::off).hasMessageContaining("failed closed");
    }
    assertThatThrownBy(driver(mockup.board, output, "ina260")::off)
        .hasMessageContaining("failed closed");
  }
}
