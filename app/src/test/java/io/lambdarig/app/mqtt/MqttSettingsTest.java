package io.lambdarig.app.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.app.cli.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings are only read here: nothing connects. */
class MqttSettingsTest {
  @TempDir Path folder;

  private MqttSettings read(Optional<String> option, String lines) {
    return new MqttSettings(StandInRig.rig(folder, lines.split(";", -1)), option, Map.of());
  }

  @Test
  void byDefaultNothingLeavesTheComputerAndNothingStartsRemotely() {
    MqttSettings settings = read(Optional.empty(), "");
    assertThat(settings.broker).isEmpty();
    assertThat(settings.remoteStart).isFalse();
    assertThat(settings.homeAssistant).isFalse();
    assertThat(read(Optional.of("embedded"), "broker = 'lab';username = 'a'").broker).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "lab, tcp://lab:1883",
    "lab_broker:1884, tcp://lab_broker:1884",
    "MQTT://lab.example/, tcp://lab.example:1883",
    "mqtts://lab, ssl://lab:8883",
    "tcp://[::1]:99, tcp://[::1]:99"
  })
  void theOptionOverridesTheFileInAnyUsualSpelling(String given, String meant) {
    assertThat(read(Optional.of(given), "broker = 'other'").broker.orElseThrow().address())
        .hasToString(meant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "broker = 'tcp://me:hunter2@lab' | line 11: mqtt.broker must not hold",
        "broker = 'tcp://lab?password=hunter2' | line 11: mqtt.broker is not a broker's address",
        "broker = 'http://lab' | use tcp://",
        "broker = 'lab:70000' | from 1 to 65535",
        "password = 'hunter2' | line 11: mqtt.password would travel",
        "username = 'me' | name it in mqtt.broker",
        "broker = 'lab';password_file = 'one.txt' | mqtt.username is missing",
        "broker = 'lab';password_file = 'hunter2' | line 12: mqtt.password_file names no file",
        "broker = 'lab';password_file = 'two.txt' | on one line",
        "broker = 'lab';password_file = 'empty.txt' | on one line",
        "broker = 'lab';ca_file = 'one.txt' | is not encrypted",
        "broker = 'ssl://lab';ca_file = 'one.txt' | a file of certificates",
        "broker = 'ssl://lab';ca_file = 'empty.txt' | a file of certificates",
        "publish_period_s = -1 | zero or a positive number",
        "remote_start = 'yes' | true or false"
      })
  void aMistakeNamesItsKeyAndRemedyButNeverThePassword(String lines, String words)
      throws IOException {
    Files.writeString(folder.resolve("one.txt"), "hunter2\n");
    Files.writeString(folder.resolve("two.txt"), "me\nhunter2\n");
    Files.writeString(folder.resolve("empty.txt"), "");
    assertThatThrownBy(() -> read(Optional.empty(), lines))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(words)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aPasswordIsNeitherQuotedFromTheOptionNorPrintedWithTheSettings() throws IOException {
    assertThatThrownBy(() -> read(Optional.of("tcp://me:hunter2@lab"), ""))
        .hasMessageStartingWith("--broker must not hold")
        .hasMessageNotContaining("hunter2");
    Files.writeString(folder.resolve("one.txt"), "hunter2");
    MqttSettings settings = read(Optional.of("lab"), "username = 'me';password_file = 'one.txt'");
    assertThat(settings.broker.toString()).doesNotContain("hunter2");
  }
}
