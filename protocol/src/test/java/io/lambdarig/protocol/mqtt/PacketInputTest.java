package io.lambdarig.protocol.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacketInputTest {
  private static final HexFormat HEX = HexFormat.of();

  private static byte[] publishThenPingResponse(String lengthHex, int length) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(HEX.parseHex("30" + lengthHex));
    bytes.writeBytes(new byte[length]);
    bytes.writeBytes(HEX.parseHex("d000"));
    return bytes.toByteArray();
  }

  // The boundaries are those of table 2.4 in the MQTT 3.1.1 standard.
  @ParameterizedTest
  @CsvSource({
    "00, 0, 00, 0",
    "7f, 127, 7f, 127",
    "8001, 128, 8001, 128",
    "ff7f, 16383, ff7f, 16383",
    "808001, 16384, 808001, 16384",
    "80808001, 2097152, 808008, 131072"
  })
  void aPacketPassesWholeOrIsCutAndTheNextIsIntact(
      String sentHex, int sent, String keptHex, int kept) throws IOException {
    InputStream in =
        new PacketInput(new ByteArrayInputStream(publishThenPingResponse(sentHex, sent)));
    byte[] expected = publishThenPingResponse(keptHex, kept);
    assertThat(in.readNBytes(expected.length)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "30", "300501", "30ffffffff01"})
  void aTornOrImpossiblePacketEndsTheConnection(String hex) {
    assertThatIOException()
        .isThrownBy(() -> new PacketInput(new ByteArrayInputStream(HEX.parseHex(hex))).read());
  }
}
