package io.lambdarig.device.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.pi4j.io.spi.SpiMode;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.pi.internal.I2cPort;
import io.lambdarig.device.pi.internal.Max31855;
import io.lambdarig.device.pi.internal.Max31856;
import io.lambdarig.device.pi.internal.Mcp960x;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Drivers and models are each held to known bytes, so that a mistake they share cannot cancel. */
class ChipBytesTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

  private final Mockup mockup = new Mockup();

  @ParameterizedTest
  @CsvSource({
    "01 90 00, 25",
    "06 4F 00, 100.9375",
    "64 00 00, 1600",
    "FF FF E0, -0.0078125",
    "FF F0 00, -1",
    "F0 60 00, -250"
  })
  void max31856IsTwosComplementIn128thsOfAKelvin(String hex, double celsius)
      throws InstrumentException {
    byte[] bytes = HEX.parseHex(hex);
    assertThat(Max31856.celsius(bytes[0], bytes[1], bytes[2])).isEqualTo(celsius);

    mockup.celsiusAt = seconds -> celsius;
    mockup.fit("max31856", celsius > 1000 ? Thermocouple.S : Thermocouple.K).open();
    assertThat(HEX.formatHex(spi(SpiMode.MODE_1).transfer(HEX.parseHex("0A 00 00 00 00 00 00"))))
        .isEqualTo("00 19 00 " + hex + " 00");
  }

  @Test
  void max31856IsSetToTypeKAt50HertzWithTheOpenTestOn() throws InstrumentException {
    Thermometer thermometer = mockup.fit("max31856", Thermocouple.K);
    assertThat(HEX.formatHex(spi(SpiMode.MODE_1).transfer(new byte[17]), 1, 17))
        .isEqualTo("00 03 FF 7F C0 7F FF 80 00 00 00 00 00 00 00 00");
    thermometer.open();
    mockup.pass(1);
    assertThat(HEX.formatHex(spi(SpiMode.MODE_1).transfer(new byte[3]))).isEqualTo("00 11 03");
  }

  @ParameterizedTest
  @CsvSource({
    "-50, FD 30 19 00, -49.99",
    "0, 00 0C 19 00, -0.02",
    "25, 01 90 19 00, 25.00",
    "100, 06 40 19 00, 99.99",
    "200, 0C 60 19 00, 200.06",
    "250, 0F 6C 19 00, 250.00",
    "500, 1F 50 19 00, 500.08"
  })
  void max31855IsCorrectedToIts90(double trueCelsius, String hex, double corrected)
      throws InstrumentException {
    // The expected values come from NIST's inverse polynomials, which are good to 0.05 K.
    assertThat(((Reading.Temperature) max31855(hex)).celsius()).isCloseTo(corrected, within(0.05));

    mockup.celsiusAt = seconds -> trueCelsius;
    mockup.fit("max31855", Thermocouple.K);
    mockup.pass(1);
    assertThat(HEX.formatHex(spi(SpiMode.MODE_0).transfer(new byte[4]))).isEqualTo(hex);
  }

  @Test
  void max31855ReadsJustBelowZero() {
    // −0.25 °C with the cold junction at −0.0625 °C; type K gives 39.45 µV/K there, not 41.276.
    assertThat(((Reading.Temperature) max31855("FF FC FF F0")).celsius())
        .isCloseTo(-0.0625 - 0.1875 * 41.276 / 39.45, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "00 01 19 01, open thermocouple",
    "3B 61 19 02, shorted",
    "3B 61 19 04, shorted",
    "00 00 00 00, no chip",
    "FF FF FF FF, no chip",
    "01 92 19 00, garbage",
    "01 90 19 08, garbage",
    "01 91 19 00, garbage",
    "7F FC 19 00, range"
  })
  void max31855NamesItsFaults(String hex, String cause) {
    assertThat(((Reading.Fault) max31855(hex)).cause()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({"0x0194, 25.25", "0xFFF0, -1", "0x0101, 16.0625"})
  void mcp9600IsTwosComplementInSixteenths(int word, double celsius) throws Exception {
    assertThat(Mcp960x.celsius(word)).isEqualTo(celsius);

    mockup.celsiusAt = seconds -> celsius;
    Thermometer thermometer = mockup.fit("mcp9600", Thermocouple.K);
    thermometer.open();
    assertThat(i2c(0x67).read(0x00, 2)).isEqualTo(word);
    assertThat(((Reading.Temperature) thermometer.read().get(0)).celsius()).isEqualTo(celsius);
  }

  @Test
  void mcp9600sOneFalse16DegreesDisagreesWithItsOtherRegisters() {
    assertThat(Mcp960x.isSum(0x0101, 0x0190, 0x0004)).as("25 °C + 0.25 K").isFalse();
    assertThat(Mcp960x.isSum(0x0101, 0x0190, 0xFF71)).as("25 °C − 8.9375 K").isTrue();
  }

  @Test
  void ina226Reads12VoltsAndOneAndAHalfAmperesWithoutItsCalibration() throws Exception {
    PowerMeter.Measurement read = mockup.board.ina226(1, 0x40, 0.01).decode(0x2580, 0x1770);
    assertEquals(12, read.volts(), 1e-12);
    assertEquals(1.5, read.amperes(), 1e-12);

    mockup.pi.fitHeater(17, 12, 8, 0);
    mockup.pi.fitIna226(1, 0x40, 0.01);
    switchOn();
    I2cLink chip = i2c(0x40);
    assertThat(registers(chip, 0, 1, 2, 3, 4, 0xFE, 0xFF))
        .containsExactly(0x4127, 0x1770, 0x2580, 0, 0, 0x5449, 0x2260);
    chip.write(0x05, HEX.parseHex("14 00"));
    assertThat(registers(chip, 3, 4)).containsExactly(0x1C20, 0x3A98);
  }

  @Test
  void ina260ReadsSignedCurrent() throws Exception {
    PowerMeter meter = mockup.board.ina260(1, 0x40);
    assertEquals(1.5, meter.decode(0x2580, 0x04B0).amperes(), 1e-12);
    assertEquals(-1.25e-3, meter.decode(0x2580, 0xFFFF).amperes(), 1e-12);

    mockup.pi.fitHeater(17, 12, 8, 0);
    mockup.pi.fitIna260(1, 0x40);
    switchOn();
    assertThat(registers(i2c(0x40), 0, 1, 2, 3)).containsExactly(0x6127, 0x04B0, 0x2580, 0x0708);
  }

  @Test
  void theWrongSpiModeSlipsEveryBit() throws InstrumentException {
    mockup.fit("max31855", Thermocouple.K);
    mockup.pass(1);
    assertThat(HEX.formatHex(spi(SpiMode.MODE_1).transfer(new byte[4])))
        .as("25 °C read as 50 °C")
        .isEqualTo("03 20 32 00");
  }

  private void switchOn() throws InstrumentException {
    OutputPin pin = mockup.board.outputPin(17);
    pin.open();
    pin.set(true);
    mockup.pass(1);
  }

  private static List<Integer> registers(I2cLink chip, int... registers) throws I2cPort.NoAnswer {
    List<Integer> words = new ArrayList<>();
    for (int register : registers) {
      words.add(chip.read(register, 2));
    }
    return words;
  }

  private static Reading max31855(String hex) {
    return Max31855.decode(ByteBuffer.wrap(HEX.parseHex(hex)).getInt(), Thermocouple.K, 0);
  }

  private SpiLink spi(SpiMode mode) throws InstrumentException {
    SpiLink link = new SpiLink(providers(), "chip", 0, 0, mode);
    link.open();
    return link;
  }

  private I2cLink i2c(int address) throws InstrumentException {
    I2cLink link = new I2cLink(providers(), "chip", 1, address);
    link.open();
    return link;
  }

  private Providers providers() {
    return new SimulatedProviders(mockup.pi::spi, mockup.pi::i2c, mockup.pi::pwm, mockup.pi::gpio);
  }
}
