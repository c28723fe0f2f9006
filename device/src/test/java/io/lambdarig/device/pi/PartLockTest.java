package io.lambdarig.device.pi;

import static io.lambdarig.device.pi.LinuxProvidersTest.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.spi.SpiProvider;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.guard.Cutoff;
import io.lambdarig.device.internal.PartLock;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.testkit.Jvm;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real locks and Pi4J's real PWM on a folder laid out as a Pi 4's. 16 W is full power. */
@EnabledOnOs(OS.LINUX)
class PartLockTest {
  private static final HeatingElement ELEMENT = new HeatingElement(12, 9, Optional.empty());
  private static final List<String> HALF = List.of("1000000", "500000", "1", "normal");
  private static final List<String> ZERO = List.of("1000000", "0", "1", "normal");

  @TempDir Path root;
  private final Mockup mockup = new Mockup();
  private Path channel;

  /** Heats at half power until it is killed. */
  static final class OtherRun {
    private OtherRun() {}

    public static void main(String[] arguments) throws Exception {
      Heater heater = pwm(Path.of(arguments[0]), 12);
      heater.open();
      heater.deliver(8);
      System.in.read();
    }
  }

  @BeforeEach
  void layOutAPi() throws IOException {
    channel = LinuxProvidersTest.chip(root, 0, LinuxProvidersTest.PI_4, 2).resolve("pwm0");
    for (String node : List.of("gpiochip0", "spidev0.0", "i2c-1")) {
      LinuxProvidersTest.write(root.resolve("dev").resolve(node), "");
    }
  }

  @Test
  void aProcessWithAnotherTemporaryFolderHoldsThePinUntilItIsKilled() throws Exception {
    List<String> options = List.of("-Djava.io.tmpdir=" + Files.createDirectory(root.resolve("t")));
    Process other = new ProcessBuilder(Jvm.command(options, OtherRun.class, root)).start();
    try (Heater second = pwm(root, 12)) {
      Wait.until("the heat", () -> state(channel).equals(HALF));
      assertInUse(second::open);
      assertThatThrownBy(() -> second.deliver(4)).hasMessageContaining("open it first");
      second.close();
      assertThat(state(channel)).isEqualTo(HALF);

      other.destroyForcibly().waitFor();
      second.open();
      assertThat(state(channel)).isEqualTo(ZERO);
    } finally {
      other.destroyForcibly();
    }
  }

  @Test
  void theLockCoversThePinAndItsChannelAndNoMore() throws Exception {
    try (Heater first = pwm(root, 12);
        Heater otherChannel = pwm(root, 13)) {
      first.open();
      first.deliver(8);
      assertInUse(pwm(root, 18)::open);
      assertInUse(modelled().relayHeater(12, 1, ELEMENT)::open);
      otherChannel.open();
      assertThat(first.deliver(8)).isEmpty();
      assertThat(state(channel)).isEqualTo(HALF);
    }
    try (Heater next = pwm(root, 18)) {
      next.open();
    }
  }

  /** At zero power the channel shows nothing of it, and the run must still not heat later. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 8})
  void offOverridesTheLockAndTheRunGivesNoMoreHeat(double watts) throws Exception {
    try (Heater running = pwm(root, 12)) {
      running.open();
      running.deliver(watts);
      Cutoff.switchOff(pwm(root, 12));
      assertThat(state(channel)).isEqualTo(ZERO);
      for (int turn = 0; turn < 2; turn++) {
        assertThatThrownBy(() -> running.deliver(8)).hasMessageContaining("lambdarig off");
        assertThat(state(channel)).isEqualTo(ZERO);
      }
      running.open();
      running.deliver(8);
      assertThat(state(channel)).isEqualTo(HALF);
    }
  }

  @Test
  void aRelayIsLockedAndOverriddenLikewise() throws Exception {
    mockup.pi.fitHeater(17, 12, 9, 0);
    try (Heater running = modelled().relayHeater(17, 1, ELEMENT);
        Heater second = modelled().relayHeater(17, 1, ELEMENT)) {
      running.open();
      running.deliver(16);
      assertInUse(second::open);
      second.close();
      assertThat(mockup.pi.heaterWatts()).isEqualTo(16);
      second.off();
      assertThatThrownBy(() -> running.deliver(16)).hasMessageContaining("lambdarig off");
      assertThat(mockup.pi.heaterWatts()).isZero();
    }
  }

  /** Set up for type T by the second, the chip would misread the first one's type J. */
  @ParameterizedTest
  @ValueSource(strings = {"max31856", "mcp9601"})
  void aChipThatIsBeingReadIsNotSetUpAgain(String chip) throws Exception {
    mockup.celsiusAt = seconds -> 125;
    mockup.fit(chip, Thermocouple.J);
    try (Thermometer first = thermometer(chip, Thermocouple.J)) {
      first.open();
      assertInUse(thermometer(chip, Thermocouple.T)::open);
      mockup.pass(1);
      assertThat(first.read().get(0))
          .isInstanceOfSatisfying(
              Reading.Temperature.class,
              read -> assertThat(read.celsius()).isBetween(124.9, 125.1));
    }
    try (Thermometer next = thermometer(chip, Thermocouple.J)) {
      next.open();
    }
  }

  @Test
  void aRunThatWasRefusedThePinDoesNotEvictItsHolder() throws Exception {
    try (Heater running = pwm(root, 12);
        Heater second = pwm(root, 12)) {
      running.open();
      assertInUse(second::open);
      assertInUse(second::off);
      running.deliver(8);
      assertThat(state(channel)).isEqualTo(HALF);
    }
  }

  @Test
  void aMeterInUseDoesNotMakeTheHeaterSomeoneElses() throws Exception {
    mockup.pi.fitHeater(17, 12, 9, 0);
    mockup.pi.fitIna260(1, 0x40);
    try (Heater running = meteredRelay(17);
        Heater second = meteredRelay(22)) {
      running.open();
      assertThatThrownBy(second::open)
          .hasMessageContainingAll("INA260", "in use")
          .matches(e -> !((InstrumentException) e).isInUse());
      second.off();
    }
  }

  private Heater meteredRelay(int gpio) {
    Board board = modelled();
    return board.relayHeater(
        gpio, 1, new HeatingElement(12, 9, Optional.of(board.ina260(1, 0x40))));
  }

  private static void assertInUse(ThrowingCallable opening) {
    assertThatThrownBy(opening)
        .hasMessageContaining("in use by another LambdaRig run")
        .isInstanceOfSatisfying(InstrumentException.class, e -> assertThat(e.isInUse()).isTrue());
  }

  private static Heater pwm(Path root, int gpio) {
    Providers linux = new LinuxProviders(new DeviceFiles(root, file -> true));
    return new Board(linux, new GpioLines(linux), Clock.SYSTEM)
        .pwmHeater(gpio, OptionalInt.empty(), 1000, ELEMENT);
  }

  private Thermometer thermometer(String chip, Thermocouple type) {
    return chip.equals("max31856")
        ? modelled().max31856(0, 0, type, 50)
        : modelled().mcp960x(1, 0x67, type);
  }

  /** Linux's locks before the models, since a PC has no such buses or lines. */
  private Board modelled() {
    Providers linux = new LinuxProviders(new DeviceFiles(root, file -> true));
    Providers both =
        new Providers() {
          @Override
          public SpiProvider spi(int bus, int chipSelect) {
            return mockup.pi.spi();
          }

          @Override
          public I2CProvider i2c(int bus) {
            return mockup.pi.i2c();
          }

          @Override
          public PwmChannel pwm(int gpio, OptionalInt chip) throws InstrumentException {
            return linux.pwm(gpio, chip);
          }

          @Override
          public DigitalOutputProvider gpio() {
            return mockup.pi.gpio();
          }

          @Override
          public PartLock pinLock(int gpio) throws InstrumentException {
            return linux.pinLock(gpio);
          }

          @Override
          public PartLock spiLock(int bus, int chipSelect) throws InstrumentException {
            return linux.spiLock(bus, chipSelect);
          }

          @Override
          public PartLock i2cLock(int bus, int address) throws InstrumentException {
            return linux.i2cLock(bus, address);
          }
        };
    return new Board(both, new GpioLines(both), mockup.clock);
  }
}
