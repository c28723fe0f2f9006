package io.lambdarig.protocol.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandTest {
  private static final String START = "{'id': 'a', 'command': 'start', 'token': 'k'}";

  private static byte[] bytes(String text) {
    return text.replace('\'', '"').getBytes(UTF_8);
  }

  @Test
  void aStartHasAnIdAndAToken() {
    assertThat(Command.parse(bytes(START))).isEqualTo(new Command.Start("a", "k"));
    assertThat(Command.parse(bytes("\uFEFF{'token':'k','id':7,'command':'start'}\r\n")))
        .isEqualTo(new Command.Start("7", "k"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'command': 'stop'}",
        "{'command': ' STOP '}",
        "{'command': 'stop', 'id': null, 'token': 'old', 'why': {'smoke': [true]}}"
      })
  void aStopNeedsNothingElseAndMindsNothingElse(String text) {
    assertThat(Command.parse(bytes(text))).isEqualTo(new Command.Stop(Optional.empty()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start",
        "'start'",
        "null",
        "[" + START + "]",
        START + START,
        START + " x",
        "{'id': 'a', 'command': 'start', 'token': 'k'",
        "{'id': 'a', 'command': 'START', 'token': 'k'}",
        "{'id': 'a', 'command': 'start'}",
        "{'id': '', 'command': 'start', 'token': 'k'}",
        "{'command': 'start', 'token': 'k'}",
        "{'id': 'a', 'command': 'start', 'token': ['k']}",
        "{'id': 'a', 'command': 'stop', 'command': 'start', 'token': 'k'}",
        "{'id': 'a', 'command': 'start', 'token': 'k', 'flux_w_m2': 10}",
        "{'inner': " + START + "}"
      })
  void anyDoubtAboutAStartMakesItMalformed(String text) {
    assertThat(Command.parse(bytes(text))).isInstanceOf(Command.Malformed.class);
  }

  @Test
  void sizeAndDepthAreBounded() {
    String padding = " ".repeat(Command.MAX_BYTES - START.length());
    assertThat(Command.parse(bytes(START + padding))).isInstanceOf(Command.Start.class);
    assertThat(Command.parse(bytes(START + padding + " "))).isInstanceOf(Command.Malformed.class);
    assertThat(Command.parse(bytes("{'a':" + "[".repeat(4000))))
        .isInstanceOf(Command.Malformed.class);
  }

  @Test
  void damagedBytesAreNeverAStartWithTheRightTokenByAccidentNorACrash() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] payload = bytes(START);
      for (int hits = random.nextInt(1, 5); hits > 0; hits--) {
        payload[random.nextInt(payload.length)] =
            (byte) (random.nextBoolean() ? 0 : random.nextInt());
      }
      if (Command.parse(payload) instanceof Command.Start start && start.token().equals("k")) {
        assertThat(new String(payload, UTF_8)).contains("\"start\"", "\"k\"");
      }
    }
  }
}
