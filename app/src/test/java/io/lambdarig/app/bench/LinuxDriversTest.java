package io.lambdarig.app.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.Thermometer;
import io.lambdarig.testkit.Wait;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver "linux" on files with the contents that the kernel's drivers print. */
@EnabledOnOs(OS.LINUX)
@Execution(CONCURRENT)
class LinuxDriversTest {
  private static final String PROBE = "28-0000075a2f1c";
  private static final String DIVIDER =
      "channel = 'voltage0'; series_ohm = 1e4; beta_k = 3950; r25_ohm = 1e4; ";

  @TempDir Path sys;

  /** Makes a device; {@code files} are as "name=text name=text". */
  private Path device(String kind, String place, int number, String files) throws IOException {
    String name = (kind.equals("iio") ? "iio:device" : "hwmon") + number;
    Path folder = Files.createDirectories(sys.resolve("devices/" + place + "/" + name));
    Path links =
        Files.createDirectories(
            sys.resolve(kind.equals("iio") ? "bus/iio/devices" : "class/hwmon"));
    Files.createSymbolicLink(links.resolve(name), folder);
    if (kind.equals("hwmon")) {
      Files.createSymbolicLink(folder.resolve("device"), folder.getParent());
    }
    for (String file : files.split(" ", -1)) {
      Files.createDirectories(folder.resolve("scan_elements"));
      Files.writeString(
          folder.resolve(file.replaceFirst("=.*", "")), file.replaceFirst(".*=", "") + "\n");
    }
    return folder;
  }

  private Path oneWire(String bytes, String verdict, int thousandths) throws IOException {
    Path folder = Files.createDirectories(sys.resolve("bus/w1/devices/" + PROBE));
    String crc = bytes.substring(bytes.length() - 2);
    return Files.writeString(
        folder.resolve("w1_slave"),
        bytes + " : crc=" + crc + " " + verdict + "\n" + bytes + " t=" + thousandths + "\n");
  }

  private Thermometer sensor(String device, String keys, Clock clock) {
    String text =
        "[specimen]; thickness_m = 0.01; heat_capacity_j_m3k = 1e6; [[sensor]]; name = 'T'"
            + "; depth_m = 0; driver = 'linux'; sysfs = '.'; device = '"
            + device
            + "'; "
            + keys;
    Rig rig = Rig.parse(sys.resolve("rig.toml"), text.replace("; ", "\n"), List.of());
    return new LinuxDrivers().thermometers(List.of(0), new Wiring(rig, clock)).get(0).thermometer();
  }

  private static Reading next(Thermometer sensor) {
    return first(sensor, reading -> !(reading instanceof Reading.Pending));
  }

  private static Reading first(Thermometer sensor, Predicate<Reading> wanted) {
    AtomicReference<Reading> reading = new AtomicReference<>();
    Wait.until(
        "a reading",
        () -> {
          try {
            reading.set(sensor.read().get(0));
          } catch (InstrumentException e) {
            throw new AssertionError(e);
          }
          return wanted.test(reading.get());
        });
    return reading.get();
  }

  /** {@code expected} is a temperature, or words of the refusal. */
  private void assertReads(String device, String keys, String expected) throws Exception {
    try (Thermometer sensor = sensor(device, keys, Clock.SYSTEM)) {
      if (expected.matches("-?[\\d.]+")) {
        sensor.open();
        assertThat(((Reading.Temperature) next(sensor)).celsius())
            .isCloseTo(Double.parseDouble(expected), within(0.03)); // A count of the MAX31865.
      } else {
        assertThatThrownBy(sensor::open).hasMessageContaining(expected);
      }
    }
  }

  /** 138.51 ohm, a Pt100 at 100 °C, is 10555/32768 of 430 ohm. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          name=max31865 in_temp_raw=10555 in_temp_scale=31.25 | rtd = 'pt100'; reference_ohm = 430 | 100
          name=max31865 in_temp_raw=10555 in_temp_scale=31.25 | "" | reference_ohm
          name=max31865 in_temp_raw=32767 | rtd = 'pt100'; reference_ohm = 430 | open or shorted
          name=max31865 in_temp_raw=10555 fault_ovuv=1 | rtd = 'pt100'; reference_ohm = 430 | fault_ovuv
          name=max31865 in_temp_raw=10555 | rtd = 'pt100'; reference_ohm = 4300 | outside its probe's range
          in_temp_raw=-128 in_temp_scale=7.8125 in_temp_ambient_raw=9 | "" | -1
          in_temp_object_raw=15000 in_temp_ambient_raw=9 in_temp_offset=-13657.5 in_temp_scale=20 | channel = 'temp_object' | 26.85
          in_temp_object_raw=15000 in_temp_ambient_raw=9 | "" | temp_ambient, temp_object
          in_temp_input=21500 in_temp_raw=7 | "" | 21.5
          in_temp_raw=2150 | "" | no scale
          in_temp_raw=2150 in_temp_scale= | "" | in_temp_scale
          in_resistance0_raw=13851 in_resistance_scale=0.1 | rtd = 'pt1000' | 100
          in_voltage0-voltage1_raw=750 in_voltage-voltage_scale=1 | slope_mv_k = 10; zero_mv = 500 | 25
          in_voltage0_raw=13200 in_voltage0_scale=0.125 | "" | series_ohm
          in_voltage0_raw=13200 in_voltage0_scale=0.125 | DIVIDER excitation_v = 3.3 | 25
          in_voltage0_raw=6972 in_voltage3_raw=26400 in_voltage_scale=0.125 | DIVIDER excitation_channel = 'voltage3' | 50
          in_voltage0_raw=19428 in_voltage0_scale=0.125 | DIVIDER excitation_v = 3.3; probe_side = 'supply' | 50
          in_voltage0_raw=26390 in_voltage0_scale=0.125 | DIVIDER excitation_v = 3.3 | an open probe
          name=ads1015 in_voltage0_raw=32767 in_voltage0_scale=0.0625 | DIVIDER excitation_v = 3.3 | top of its range, 2.048 V
          name=ads1015 in_voltage0_raw=2047 in_voltage0_scale=1 | DIVIDER excitation_v = 3.3 | top of its range
          name=ads1015 in_voltage0_raw=2047 in_voltage0_scale=0.125 | slope_mv_k = 10 | top of its range, 0.256 V
          name=ads1015 in_voltage0_raw=2047 in_voltage0_scale=0.125 scan_elements/in_voltage0_type=le:s12/16>>4 | slope_mv_k = 10 | top of its range
          name=ads1015 in_voltage0_raw=2047 in_voltage0_scale=0.125 scan_elements/in_voltage0_type=le:s16/16>>0 | slope_mv_k = 10 | 25.59
          name=ads1015 in_voltage0-voltage1_raw=-2048 in_voltage0-voltage1_scale=0.125 | slope_mv_k = 10 | bottom of its range
          in_voltage0_raw=1023 in_voltage0_scale=1 scan_elements/in_voltage0_type=be:u10/16>>2 | slope_mv_k = 10 | top of its range
          """)
  void anIioChannelIsATemperatureOrARefusal(String files, String keys, String expected)
      throws Exception {
    device("iio", "spi0.0", 3, files);
    assertReads("spi0.0", keys.replace("DIVIDER ", DIVIDER), expected);
  }

  @ParameterizedTest
  @CsvSource({
    "91 01 4b 46 7f ff 0f 10 25, YES, 25062, 25.062",
    "5e ff 4b 46 7f ff 02 10 b6, YES, -10125, -10.125",
    "50 05 4b 46 7f ff 10 10 bd, YES, 85000, 85",
    "50 05 4b 46 7f ff 0c 10 1c, YES, 85000, power-on",
    "91 01 4b 46 7f ff 0f 10 24, NO, 25062, CRC",
    "00 00 00 00 00 00 00 00 00, YES, 0, does not answer",
    "ff ff ff ff ff ff ff ff ff, NO, -62, does not answer",
    "ff 07 4b 46 7f ff 01 10 2f, YES, 127937, short of power"
  })
  void aDs18b20sCodesAreNoTemperatures(
      String bytes, String verdict, int thousandths, String expected) throws Exception {
    oneWire(bytes, verdict, thousandths);
    device("hwmon", PROBE, 0, "name=w1_slave_temp temp1_input=" + thousandths);
    assertReads(PROBE, "", expected);
  }

  @Test
  void aCloneMayWarmThrough85Degrees() throws Exception {
    oneWire("48 05 4b 46 7f ff 0c 10 00", "YES", 84_500);
    try (Thermometer sensor = sensor(PROBE, "", Clock.SYSTEM)) {
      sensor.open();
      oneWire("50 05 4b 46 7f ff 0c 10 1c", "YES", 85_000);
      assertThat(((Reading.Temperature) next(sensor)).celsius()).isEqualTo(85);
    }
  }

  @Test
  void aDeviceIsFoundByANameThatLastsAndNeverByItsNumber() throws Exception {
    device("hwmon", "1-0049", 0, "name=tmp117 temp1_input=31000 temp1_fault=0");
    device("hwmon", "1-0048", 1, "name=tmp117 label=front temp1_input=22000");
    device("hwmon", "1-004c", 2, "name=lm90 temp1_input=1 temp2_input=0 temp2_fault=1");
    assertReads("1-0049", "", "31");
    assertReads("front", "", "22");
    assertReads("lm90", "channel = 'temp2'", "temp2_fault");
    assertReads("tmp117", "", "\"1-0049\" or \"tmp117\"; \"1-0048\"");
    assertReads("max31865", "", "There are: \"1-0049\"");
    assertThatThrownBy(() -> sensor("hwmon1", "", Clock.SYSTEM))
        .hasMessageContaining("between boots");
  }

  @Test
  void aCachedValueIsNotGivenTwice() throws Exception {
    device("hwmon", "1-0048", 0, "name=lm75 temp1_input=22000 update_interval=500");
    SteppedClock clock = new SteppedClock(Double.POSITIVE_INFINITY);
    try (Thermometer sensor = sensor("lm75", "", clock)) {
      sensor.open();
      assertThat(next(sensor)).isEqualTo(new Reading.Temperature(22, -250_000_000));
      clock.sleepUntil(400_000_000);
      assertThat(sensor.read()).containsExactly(new Reading.Pending());
      clock.sleepUntil(500_000_000);
      assertThat(next(sensor)).isEqualTo(new Reading.Temperature(22, 250_000_000));
    }
  }

  /** A named pipe blocks as a conversion does, and for as long as the test likes. */
  @Test
  void aReadThatBlocksHoldsUpNoSampleAndIsDatedFromItsEnd() throws Exception {
    Path file = oneWire("91 01 4b 46 7f ff 0f 10 25", "YES", 25_062);
    String report = Files.readString(file);
    SteppedClock clock = new SteppedClock(Double.POSITIVE_INFINITY);
    try (Thermometer sensor = sensor(PROBE, "", clock)) {
      sensor.open();
      Files.delete(file);
      new ProcessBuilder("mkfifo", file.toString()).start().waitFor();
      assertThat(sensor.read()).containsExactly(new Reading.Pending());
      try (OutputStream conversion = new FileOutputStream(file.toFile())) {
        clock.sleepUntil(5_000_000_000L);
        assertThat(((Reading.Fault) sensor.read().get(0)).cause()).contains("has not answered");
        Files.delete(file);
        conversion.write(report.getBytes(ISO_8859_1));
      }
      assertThat(first(sensor, Reading.Temperature.class::isInstance))
          .isEqualTo(new Reading.Temperature(25.062, 5_000_000_000L - 375_000_000));
      assertThat(((Reading.Fault) next(sensor)).cause()).contains("has gone");
    }
  }

  @Test
  void noSecondReadIsStartedWhileOneHangs() throws Exception {
    Path file = oneWire("91 01 4b 46 7f ff 0f 10 25", "YES", 25_062);
    SteppedClock clock = new SteppedClock(Double.POSITIVE_INFINITY);
    try (Thermometer sensor = sensor(PROBE, "", clock);
        Thermometer again = sensor(PROBE, "", clock)) {
      sensor.open();
      Files.delete(file);
      new ProcessBuilder("mkfifo", file.toString()).start().waitFor();
      sensor.read();
      try (OutputStream hanging = new FileOutputStream(file.toFile())) {
        // A second read would find this sound file.
        Files.delete(file);
        oneWire("91 01 4b 46 7f ff 0f 10 25", "YES", 25_062);
        clock.sleepUntil(5_000_000_000L);
        assertThatThrownBy(sensor::open).hasMessageContaining("has not answered");
        assertThatThrownBy(again::open).hasMessageContaining("has not answered");
      }
      Wait.until("the sensor to open", () -> catchThrowable(again::open) == null);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "reference_ohm = 430 | needs a probe",
        "rtd = 'pt100'; series_ohm = 1e3 | excitation_channel",
        "steinhart_hart = [1.129, 2.341, 0.877] | powers of ten",
        "beta_k = 3950 | r25_ohm",
        "zero_mv = 500 | slope_mv_k"
      })
  void aBadKeyIsRefusedWithItsRemedy(String keys, String remedy) {
    assertThatThrownBy(() -> sensor("spi0.0", keys, Clock.SYSTEM)).hasMessageContaining(remedy);
  }
}
