package io.lambdarig.app.mqtt;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --broker} option, as a picocli mixin, and the keys of {@code [mqtt]}. */
public final class MqttOptions {
  public static final List<Keys> KEYS =
      List.of(
          Keys.table(
              "mqtt",
              "broker",
              "password_file",
              "ca_file",
              "remote_start",
              "publish_period_s",
              "home_assistant"),
          // "password" is known only so that it is refused without being quoted.
          Keys.secrets("mqtt", "username", "password"));

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description =
          "Publish to this MQTT broker: tcp://HOST:PORT, or ssl://HOST:PORT for TLS. The default is"
              + " mqtt.broker of the rig file, or else `embedded`, a broker on this computer.")
  private @Nullable String broker;

  /** Checks the settings and reads the files that they name. Nothing is started. */
  public MqttSettings read(Rig rig) {
    return new MqttSettings(rig, Optional.ofNullable(broker), System.getenv());
  }
}
