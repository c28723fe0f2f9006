package io.lambdarig.device.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProvider;
import com.pi4j.io.spi.SpiProviderBase;
import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.Fault.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChipThermometerTest {
  @ParameterizedTest
  @EnumSource(Thermocouple.class)
  void everyChipReadsEveryTypeToItsResolution(Thermocouple type) throws InstrumentException {
    // Half a step: 1/128 K; 0.25 K of the linear scale; 2 µV at type B's 3.9 µV/K, then 1/16 K.
    Map<String, Double> kelvin = Map.of("max31856", 0.004, "max31855", 0.15, "mcp9600", 0.29);
    for (String chip : kelvin.keySet()) {
      if (type != Thermocouple.B || !chip.equals("max31855")) {
        Mockup mockup = new Mockup();
        mockup.celsiusAt = seconds -> 383.3;
        try (Thermometer thermometer = mockup.fit(chip, type)) {
          thermometer.open();
          assertEquals(383.3, temperature(thermometer).celsius(), kelvin.get(chip), chip);
        }
      }
    }
  }

  /** The MAX31856 is told when to convert. The others are known to half a conversion. */
  @ParameterizedTest
  @CsvSource({
    "max31856, 0.01, 0.001",
    "max31856, 1, 0.001",
    "max31855, 0.01, 0.04",
    "max31855, 1, 0.04",
    "mcp9600, 0.01, 0.01",
    "mcp9600, 1, 0.165"
  })
  void aReadingCarriesTheTimeOfItsConversionAndIsGivenOnce(
      String chip, double periodSeconds, double doubtSeconds) throws InstrumentException {
    Mockup mockup = new Mockup();
    mockup.celsiusAt = seconds -> 25 + 40 * seconds;
    Thermometer thermometer = mockup.fit(chip, Thermocouple.K);
    thermometer.open();
    thermometer.read();
    List<Double> seen = new ArrayList<>();
    while (mockup.clock.nanos() < 20e9) {
      mockup.pass(periodSeconds);
      Reading reading = thermometer.read().get(0);
      assertThat(reading).isNotInstanceOf(Reading.Fault.class);
      if (reading instanceof Reading.Temperature read) {
        assertEquals((read.celsius() - 25) / 40, read.nanos() / 1e9, doubtSeconds);
        seen.add(read.celsius());
      }
    }
    assertThat(seen).doesNotHaveDuplicates().hasSizeGreaterThan(periodSeconds == 1 ? 18 : 55);
  }

  @ParameterizedTest
  @ValueSource(strings = {"max31856", "max31855", "mcp9600"})
  void afterALongPauseTheReadingIsOfThePresent(String chip) throws InstrumentException {
    Mockup mockup = new Mockup();
    mockup.celsiusAt = seconds -> seconds < 30 ? 25 : 100;
    Thermometer thermometer = mockup.fit(chip, Thermocouple.K);
    thermometer.open();
    mockup.pass(60);
    assertEquals(100, temperature(thermometer).celsius(), 0.15);
  }

  @ParameterizedTest
  @CsvSource({
    "max31856, OPEN, open thermocouple",
    "max31856, SHORT, shorted",
    "max31856, GARBAGE, garbage",
    "max31856, LATE, stopped converting",
    "max31856, SILENT, no chip",
    "max31856, RESET, restarted",
    "max31855, OPEN, open thermocouple",
    "max31855, SHORT, shorted",
    "max31855, GARBAGE, garbage",
    "max31855, SILENT, no chip",
    "mcp9601, OPEN, open thermocouple",
    "mcp9601, SHORT, shorted",
    "mcp9600, GARBAGE, does not identify",
    "mcp9600, LATE, clock stretching",
    "mcp9600, SILENT, i2cdetect -y 1",
    "mcp9600, UNPLUGGED, does not answer",
    "mcp9600, RESET, restarted"
  })
  void aFaultIsNamedGivesNoTemperatureAndPasses(String chip, Kind kind, String cause)
      throws InstrumentException {
    Mockup mockup = new Mockup(new Fault(kind, 0, 1, 5));
    mockup.celsiusAt = seconds -> 60;
    Thermometer thermometer = mockup.fit(chip, Thermocouple.J);
    thermometer.open();
    List<String> causes = new ArrayList<>();
    while (mockup.clock.nanos() < 7e9) {
      mockup.pass(0.5);
      Reading reading = thermometer.read().get(0);
      if (reading instanceof Reading.Fault fault) {
        causes.add(fault.cause());
      } else if (reading instanceof Reading.Temperature temperature) {
        assertEquals(60, temperature.celsius(), 0.15);
      }
    }
    assertThat(causes).hasSizeBetween(6, 10);
    assertThat(causes.get(0)).contains(cause);
    mockup.pass(0.5);
    assertEquals(60, temperature(thermometer).celsius(), 0.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"max31856", "max31855"})
  void aFailedTransferIsALostChipAndNotZeroDegrees(String chip) throws InstrumentException {
    Mockup mockup = new Mockup(new Fault(Kind.UNPLUGGED, 0, 1, 99));
    Thermometer thermometer = mockup.fit(chip, Thermocouple.K);
    thermometer.open();
    mockup.pass(1);
    assertThatThrownBy(thermometer::read)
        .isInstanceOf(InstrumentException.class)
        .hasMessageContaining("/dev/spidev0.0 is lost");
  }

  @ParameterizedTest
  @CsvSource({"max31856, chip_select", "max31855, chip_select", "mcp9600, i2cdetect"})
  void aMissingChipIsFoundWhenOpening(String chip, String remedy) {
    assertThatThrownBy(new Mockup().driver(chip, Thermocouple.K)::open)
        .isInstanceOf(InstrumentException.class)
        .hasMessageContaining(remedy);
  }

  @ParameterizedTest
  @CsvSource({"max31856, max31855", "max31855, max31856"})
  void theWrongDriverIsFoundWhenOpening(String fitted, String driver) {
    Mockup mockup = new Mockup();
    mockup.fit(fitted, Thermocouple.K);
    assertThatThrownBy(mockup.driver(driver, Thermocouple.K)::open)
        .hasMessageContaining("the sensor's driver");
  }

  @Test
  void aBusWithoutModeOneIsNamedAndSpi0Suggested() {
    Mockup mockup = new Mockup();
    Supplier<SpiProvider> auxiliary =
        () ->
            new SpiProviderBase("pi4-spi1", "SPI1") {
              @Override
              public Spi create(SpiConfig config) {
                throw new RuntimeException("Could not write SPI mode..");
              }
            };
    Board board =
        Board.simulated(mockup.clock, auxiliary, mockup.pi::i2c, mockup.pi::pwm, mockup.pi::gpio);
    assertThatThrownBy(board.max31856(1, 0, Thermocouple.K, 50)::open)
        .isInstanceOf(InstrumentException.class)
        .hasMessageContainingAll("mode 1, which SPI1 of a Pi 4", "Wire it to SPI0");
  }

  @Test
  void chipSelectZeroOpensOnTwoBusesAndBesidePwmChannelZero() throws InstrumentException {
    Mockup mockup = new Mockup();
    mockup.pi.fitHeater(12, 12, 8, 0);
    mockup.pi.fitMax31855(1, 0, 0, 'K');
    Heater heater =
        mockup.board.pwmHeater(
            12, OptionalInt.empty(), 1000, new HeatingElement(12, 8, Optional.empty()));
    heater.open();
    for (Thermometer thermometer :
        List.of(
            mockup.fit("max31856", Thermocouple.K), mockup.board.max31855(1, 0, Thermocouple.K))) {
      thermometer.open();
      assertEquals(25, temperature(thermometer).celsius(), 1e-6);
    }
    heater.deliver(9);
    assertEquals(9, mockup.pi.heaterWatts(), 1e-6);
  }

  private static Reading.Temperature temperature(Thermometer thermometer)
      throws InstrumentException {
    return (Reading.Temperature) thermometer.read().get(0);
  }
}
