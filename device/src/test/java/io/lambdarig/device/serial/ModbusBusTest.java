package io.lambdarig.device.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import io.lambdarig.device.Clock;
import io.lambdarig.device.Reading;
import io.lambdarig.device.serial.ModbusChannel.Format;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModbusBusTest {
  private static final String REPLY = "01 04 04 00 FB FF 9C CB EC";

  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private final AtomicReference<String> reply = new AtomicReference<>(REPLY);
  private ModbusBus bus;

  private static byte[] bytes(String hex) {
    return HexFormat.ofDelimiter(" ").parseHex(hex);
  }

  private static String chars(String hex) {
    return new String(bytes(hex), ISO_8859_1);
  }

  private void open() throws Exception {
    bus =
        new ModbusBus(
            far.plug(folder, ".{8}", request -> chars(reply.get())),
            List.of(
                new ModbusChannel(1, 4, 1, Format.INT16, 0.1, OptionalDouble.empty()),
                new ModbusChannel(1, 4, 0, Format.INT16, 0.1, OptionalDouble.empty())),
            Clock.SYSTEM);
    far.serve(bus);
    bus.open();
  }

  private void assertReadsTheExample() throws Exception {
    List<Reading> readings = bus.read();
    assertThat(((Reading.Temperature) readings.get(0)).celsius()).isCloseTo(-10, within(1e-12));
    assertThat(((Reading.Temperature) readings.get(1)).celsius()).isCloseTo(25.1, within(1e-12));
  }

  @Test
  @OnPort
  void neighbouringRegistersShareARequestAndAreSigned() throws Exception {
    open();
    assertReadsTheExample();
    assertThat(far.commands).containsOnly(chars("01 04 00 00 00 02 71 CB"));
    reply.set("00 " + REPLY);
    assertReadsTheExample();
  }

  @OnPort
  @ParameterizedTest
  @CsvSource({
    "01 84 02 C2 C1, refused to read register 0 with exception 2",
    "'', module 1 did not answer",
    "01 04 04 00 FB FF 9D CB EC, garbled",
    "01 04 04 00, garbled"
  })
  void aBadReplyIsOneFaultInARunAndAnErrorAtOpening(String bad, String message) throws Exception {
    open();
    reply.set(bad);
    assertThat(bus.read()).allSatisfy(reading -> assertThat(reading.toString()).contains(message));
    reply.set(REPLY);
    assertReadsTheExample();
    reply.set(bad);
    assertThatThrownBy(bus::open).hasMessageContaining(message);
  }

  /**
   * With address 3 or 4, a stray byte makes the address look like a function. An echo of register
   * 0x1000 claims 16 bytes, and one of 0x0300 or 0x0400 has a reply's length and a sound CRC.
   */
  @OnPort
  @ParameterizedTest
  @CsvSource({"1, 0", "3, 0", "4, 1", "1, 0x1000", "3, 0x0200", "4, 0x0300", "1, 0x0400"})
  void theFrameIsFoundAgainAfterAnEchoOrAStrayByte(int address, int register) throws Exception {
    String body = (char) address + chars("04 04 00 FB FF 9C");
    int[] crc = ModbusUtil.calculateCRC(body.getBytes(ISO_8859_1), 0, body.length());
    String sound = body + (char) crc[0] + (char) crc[1];
    AtomicReference<String> around = new AtomicReference<>("<echo><reply>");
    bus =
        new ModbusBus(
            far.plug(
                folder, ".{8}", r -> around.get().replace("<echo>", r).replace("<reply>", sound)),
            List.of(
                new ModbusChannel(
                    address, 4, register + 1, Format.INT16, 0.1, OptionalDouble.empty()),
                new ModbusChannel(address, 4, register, Format.INT16, 0.1, OptionalDouble.empty())),
            Clock.SYSTEM);
    far.serve(bus);
    bus.open();
    for (char stray : new char[] {0, 0xFF, 3, 4, 0x84, (char) address}) {
      for (String pattern : List.of("#<reply>", "<reply>#", "<echo>#<reply>#", "#<echo><reply>")) {
        around.set(pattern.replace('#', stray));
        assertReadsTheExample();
      }
    }
    around.set("<echo>\0");
    assertThat(bus.read().toString()).contains("did not answer");
  }

  @Test
  @OnPort
  void aLateReplyIsNotTakenForTheNext() throws Exception {
    open();
    reply.set("");
    assertThat(bus.read()).hasOnlyElementsOfType(Reading.Fault.class);
    reply.set("01 04 04 00 00 00 00 FB 84 " + REPLY);
    assertReadsTheExample();
  }

  @ParameterizedTest
  @CsvSource({"FLOAT32, 41 C8 80 00", "FLOAT32_SWAPPED, 80 00 41 C8"})
  void floatsComeInEitherWordOrder(Format format, String hex) {
    assertThat(
            new ModbusChannel(1, 3, 0, format, 1, OptionalDouble.empty()).decode(bytes(hex), 0, 7))
        .isEqualTo(new Reading.Temperature(25.0625, 7));
  }

  @ParameterizedTest
  @CsvSource({
    "INT16, 80 00, 1",
    "INT16, 80 01, 1",
    "INT16, 7F FF, 1",
    "INT16, FF FF, 65535",
    "INT16, FF FF, -1",
    "FLOAT32, 7F C0 00 00, 1",
    "FLOAT32, 44 79 F9 9A, 999.9"
  })
  void burnOutCodesAreFaults(Format format, String hex, double openValue) {
    ModbusChannel channel = new ModbusChannel(1, 4, 0, format, 0.01, OptionalDouble.of(openValue));
    assertThat(channel.decode(bytes(hex), 0, 7).toString()).contains("open or unplugged probe");
  }
}
