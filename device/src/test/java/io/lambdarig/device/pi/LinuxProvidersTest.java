package io.lambdarig.device.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.pi4j.plugin.linuxfs.internal.LinuxLibC;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.guard.Cutoff;
import io.lambdarig.device.its90.Thermocouple;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pi4J's real linuxfs PWM provider, and the checks before it, on a folder laid out as a Pi's. */
@EnabledOnOs(OS.LINUX)
class LinuxProvidersTest {
  static final String PI_4 = "fe20c000.pwm";
  private static final String PI_5 = "1f00098000.pwm";
  private static final String PI_5_FAN = "1f0009c000.pwm";
  private static final HeatingElement ELEMENT = new HeatingElement(12, 9, Optional.empty());

  @TempDir Path root;
  private boolean permitted = true;
  private Board board;

  @BeforeEach
  void layOutAPi() throws IOException {
    write(root.resolve("proc/device-tree/model"), "Raspberry Pi");
    Providers providers = new LinuxProviders(new DeviceFiles(root, file -> permitted));
    board =
        new Board(providers, new GpioLines(providers), new SteppedClock(Double.POSITIVE_INFINITY));
  }

  @ParameterizedTest
  @CsvSource({
    PI_4 + ", 0, 2, 18, 0",
    PI_4 + ", 0, 2, 13, 1",
    PI_5 + ", 2, 4, 18, 2",
    PI_5 + ", 0, 4, 19, 3",
    PI_5 + ", 0, 4, 12, 0"
  })
  void thePwmChipIsFoundByItsAddressWhateverItsNumber(
      String device, int number, int channels, int gpio, int channel) throws Exception {
    Path fan = chip(1, PI_5_FAN, 4);
    Path output = chip(number, device, channels).resolve("pwm" + channel);
    Heater heater = board.pwmHeater(gpio, OptionalInt.empty(), 10, ELEMENT);
    heater.open();
    assertThat(heater.deliver(2)).isEmpty();
    assertThat(state(output)).containsExactly("100000000", "12500000", "1", "normal");
    heater.off();
    assertThat(output.resolve("duty_cycle")).hasContent("0");
    heater.close();
    assertThat(state(output)).containsExactly("100000000", "0", "1", "normal");
    assertThat(fan.resolve("pwm" + channel).resolve("period")).hasContent("0");
  }

  @Test
  void anUnknownChipIsNeverGuessedButCanBeNamed() throws Exception {
    Path chip = chip(3, "abc.pwm", 4);
    assertThatThrownBy(pwm(1000)::open)
        .hasMessageContainingAll("dtoverlay=pwm,pin=12,func=4", "3 (abc.pwm)", "heater.pwm_chip");
    assertThatThrownBy(board.pwmHeater(12, OptionalInt.of(2), 1000, ELEMENT)::open)
        .hasMessageContainingAll("pwmchip2 does not exist", "3 (abc.pwm)");
    Heater heater = board.pwmHeater(12, OptionalInt.of(3), 1000, ELEMENT);
    heater.open();
    heater.deliver(8);
    assertThat(chip.resolve("pwm0/duty_cycle")).hasContent("500000");
  }

  @Test
  void offAloneEndsWhatAKilledProcessLeftRunning() throws Exception {
    Path output = chip(0, PI_4, 2).resolve("pwm0");
    write(output.resolve("period"), "1000000");
    write(output.resolve("duty_cycle"), "700000");
    write(output.resolve("enable"), "1");
    write(output.resolve("polarity"), "inversed");
    pwm(1000).off();
    assertThat(state(output)).containsExactly("1000000", "0", "1", "normal");
  }

  @ParameterizedTest
  @CsvSource({"duty_cycle, 0", "enable, 0", "duty_cycle, 900000", "polarity, inversed"})
  void aHeaterChangedByAnotherProgramEndsUpOff(String file, String value) throws Exception {
    Path output = chip(0, PI_4, 2).resolve("pwm0");
    try (Heater running = pwm(1000)) {
      running.open();
      running.deliver(4);
      write(output.resolve(file), value);
      assertThatThrownBy(() -> running.deliver(12)).hasMessageContaining("another program");
      assertThat(state(output)).containsExactly("1000000", "0", "1", "normal");
    }
  }

  @Test
  void aChannelIsNeverDisabledOnceItRuns() throws Exception {
    Path output = chip(0, PI_4, 2).resolve("pwm0");
    FileTime longAgo = FileTime.fromMillis(0);
    try (Heater heater = pwm(1000)) {
      heater.open();
      Files.setLastModifiedTime(output.resolve("enable"), longAgo);
      heater.deliver(4);
      heater.deliver(12);
    }
    Cutoff.switchOff(pwm(1000));
    assertThat(state(output)).containsExactly("1000000", "0", "1", "normal");
    assertThat(Files.getLastModifiedTime(output.resolve("enable"))).isEqualTo(longAgo);
    assertThat(output.resolveSibling("unexport")).doesNotExist();
  }

  @Test
  void offWorksAfterOpeningFailed() throws Exception {
    Heater heater = pwm(1000);
    assertThatThrownBy(heater::open).hasMessageContaining("No PWM chip");
    assertThatThrownBy(heater::off).hasMessageContaining("No PWM chip");
    Path output = chip(0, PI_4, 2).resolve("pwm0");
    write(output.resolve("duty_cycle"), "700000");
    heater.off();
    assertThat(state(output)).containsExactly("1000000", "0", "1", "normal");
  }

  @Test
  void offThrowsIfTheChannelDoesNotTakeItsSetting() throws Exception {
    Path polarity = chip(0, PI_4, 2).resolve("pwm0/polarity");
    Files.delete(polarity);
    Files.createSymbolicLink(polarity, Path.of("/dev/null"));
    assertThatThrownBy(pwm(1000)::off).hasMessageContaining("does not stay enabled at zero duty");
  }

  @Test
  void aPinThatThisMachinesOverlayHoldsHighIsNeverCalledOff() throws Exception {
    chip(0, PI_4, 2);
    write(root.resolve("dev/spidev5.0"), "");
    try (Heater heater = pwm(1000)) {
      assertThatThrownBy(heater::open)
          .hasMessageContainingAll("GPIO 12", "spidev5.0", "Disconnect");
      assertThatThrownBy(heater::off).hasMessageContaining("keeps the heater on");
    }
    // The rig file may name only chip select 0 of spi1-3cs.
    for (String node : List.of("spidev1.0", "spidev1.1", "spidev1.2")) {
      write(root.resolve("dev").resolve(node), "");
    }
    assertThatThrownBy(board.relayHeater(17, 1, ELEMENT)::off)
        .hasMessageContainingAll("GPIO 17", "spidev1.1", "fewer chip selects");
  }

  @Test
  void aChipSelectThatWasMovedIsFoundInTheDeviceTree() throws Exception {
    chip(0, PI_5, 4);
    write(root.resolve("dev/spidev5.0"), "");
    Path tree = Files.createDirectories(root.resolve("sys/class/spi_master/spi5/of_node"));
    Files.write(tree.resolve("cs-gpios"), new byte[] {0, 0, 0, 7, 0, 0, 0, 19, 0, 0, 0, 1});
    pwm(1000).off();
    assertThatThrownBy(board.pwmHeater(19, OptionalInt.empty(), 1000, ELEMENT)::off)
        .hasMessageContaining("spidev5.0");
  }

  /** The names are those in the README of the Raspberry Pi kernel's overlays. */
  @Test
  void adviceNamesOnlyOverlaysThatExist() {
    List<String> advised = new ArrayList<>();
    for (int bus = 0; bus <= 6; bus++) {
      for (int chipSelect = 0; chipSelect <= 2; chipSelect++) {
        String message =
            catchThrowable(board.max31855(bus, chipSelect, Thermocouple.K)::open).getMessage();
        Matcher overlay = Pattern.compile("dtoverlay=(\\S+)").matcher(message);
        if (overlay.find()) {
          advised.add(overlay.group(1));
        } else {
          assertThat(message).contains(chipSelect == 2 ? "No overlay gives" : "dtparam=spi=on");
        }
      }
    }
    assertThat(String.join(" ", advised))
        .isEqualTo(
            "spi1-1cs spi1-2cs spi1-3cs spi2-1cs spi2-2cs spi2-3cs spi3-1cs spi3-2cs spi4-1cs"
                + " spi4-2cs spi5-1cs spi5-2cs spi6-1cs spi6-2cs");
  }

  @Test
  void a32BitJavaIsNamedAndTheRigFileIsNotBlamed() throws Exception {
    Providers providers = new LinuxProviders(new DeviceFiles(root, file -> true), false);
    board =
        new Board(providers, new GpioLines(providers), new SteppedClock(Double.POSITIVE_INFINITY));
    write(root.resolve("dev/spidev0.0"), "");
    assertThatThrownBy(board.max31856(0, 0, Thermocouple.K, 50)::open)
        .hasMessageContainingAll("32-bit", "64-bit Raspberry Pi OS")
        .hasMessageNotContaining("chip_select");
    Path output = chip(0, PI_4, 2).resolve("pwm0");
    pwm(1000).off();
    assertThat(state(output)).containsExactly("1000000", "0", "1", "normal");
  }

  @Test
  void anUnchangedDutyIsNotWrittenAgain() throws Exception {
    Path period = chip(0, PI_4, 2).resolve("pwm0/period");
    Heater heater = pwm(1000);
    heater.open();
    heater.deliver(8);
    write(period, "untouched");
    heater.deliver(8);
    assertThat(period).hasContent("untouched");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 13, 50, 1000, 19_999})
  void theFullPulseIsNoLongerThanThePeriod(int hertz) throws Exception {
    Path output = chip(0, PI_4, 2).resolve("pwm0");
    Heater heater = pwm(hertz);
    heater.open();
    assertThat(heater.deliver(20)).hasValue(16);
    long period = Long.parseLong(state(output).get(0));
    assertThat(Long.parseLong(state(output).get(1))).isBetween(period - period / 1_000_000, period);
  }

  @Test
  void aMissingBusIsExplainedWithItsSettingAndTheBusesThatExist() throws IOException {
    assertThatThrownBy(board.max31855(0, 0, Thermocouple.K)::open)
        .isInstanceOf(InstrumentException.class)
        .hasMessageContainingAll("spidev0.0 does not exist", "dtparam=spi=on");
    assertThatThrownBy(board.mcp960x(1, 0x67, Thermocouple.K)::open)
        .hasMessageContainingAll("i2c-1 does not exist", "dtparam=i2c_arm=on");
    write(root.resolve("dev/spidev0.1"), "");
    assertThatThrownBy(board.max31855(1, 2, Thermocouple.K)::open)
        .hasMessageContainingAll("dtoverlay=spi1-3cs", "spidev0.1");
  }

  @Test
  void anotherComputerIsToldHowToRehearse() throws IOException {
    Files.delete(root.resolve("proc/device-tree/model"));
    assertThatThrownBy(board.max31855(0, 0, Thermocouple.K)::open)
        .hasMessageContaining("simulator.chips=true");
    assertThatThrownBy(pwm(1000)::open).hasMessageContaining("simulator.chips=true");
    assertThatThrownBy(board.outputPin(17)::open).hasMessageContaining("simulator.chips=true");
  }

  @Test
  void aForbiddenDeviceNamesTheGroupToJoin() throws IOException {
    permitted = false;
    chip(0, PI_4, 2);
    for (String node : List.of("spidev0.0", "i2c-1", "gpiochip0")) {
      write(root.resolve("dev").resolve(node), "");
    }
    assertThatThrownBy(board.max31856(0, 0, Thermocouple.K, 50)::open)
        .hasMessageContaining("usermod -aG spi");
    assertThatThrownBy(board.mcp960x(1, 0x67, Thermocouple.K)::open)
        .hasMessageContaining("usermod -aG i2c");
    assertThatThrownBy(board.outputPin(17)::open).hasMessageContaining("usermod -aG gpio");
    assertThatThrownBy(pwm(1000)::open).hasMessageContaining("usermod -aG gpio");
  }

  @Test
  void anEarlierChipsSpiModeIsClearedAndTheOtherFlagsKept() {
    int chipSelectHigh = 0b100;
    AtomicInteger mode = new AtomicInteger(chipSelectHigh | 1);
    AtomicInteger descriptors = new AtomicInteger();
    SpiModeReset.apply(
        new LinuxLibC() {
          @Override
          public int ioctl(int descriptor, long request, Object... arguments) {
            int[] value = (int[]) arguments[0];
            if ((int) request == LinuxLibC._IOC(_IOC_READ, (byte) 'k', (byte) 5, 4)) {
              value[0] = mode.get();
            } else if ((int) request == LinuxLibC._IOC(_IOC_WRITE, (byte) 'k', (byte) 5, 4)) {
              mode.set(value[0]);
            }
            return 0;
          }

          @Override
          public int open(String path, int flags) {
            return descriptors.incrementAndGet();
          }

          @Override
          public int close(int descriptor) {
            return descriptors.decrementAndGet();
          }
        },
        root.resolve("dev/spidev0.0"));
    assertThat(mode).hasValue(chipSelectHigh);
    assertThat(descriptors).hasValue(0);
  }

  private Heater pwm(int hertz) {
    return board.pwmHeater(12, OptionalInt.empty(), hertz, ELEMENT);
  }

  private Path chip(int number, String device, int channels) throws IOException {
    return chip(root, number, device, channels);
  }

  static Path chip(Path root, int number, String device, int channels) throws IOException {
    Path chip = root.resolve("sys/class/pwm/pwmchip" + number);
    write(chip.resolve("npwm"), channels + "\n");
    Files.createSymbolicLink(
        chip.resolve("device"),
        Files.createDirectories(root.resolve("sys/devices").resolve(device)));
    for (int channel = 0; channel < channels; channel++) {
      for (String file : List.of("period", "duty_cycle", "enable", "polarity")) {
        write(chip.resolve("pwm" + channel).resolve(file), "0");
      }
    }
    return chip;
  }

  static List<String> state(Path output) throws IOException {
    List<String> values = new ArrayList<>();
    for (String file : List.of("period", "duty_cycle", "enable", "polarity")) {
      values.add(Files.readString(output.resolve(file)));
    }
    return values;
  }

  static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
