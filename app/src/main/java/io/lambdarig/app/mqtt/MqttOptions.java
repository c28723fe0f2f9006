package io.lambdarig.app.mqtt;

import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.solver.internal.Internal;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --broker} option, as a picocli mixin, and the keys of {@code [mqtt]}. */
public final class MqttOptions {
  public static final List<Keys> KEYS = TableKeys.MQTT;

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description =
          "Publish to this MQTT broker: tcp://HOST:PORT, or ssl://HOST:PORT for TLS. The default is"
              + " mqtt.broker of the rig file, or else `embedded`, a broker on this computer.")
  private @Nullable String broker;

  /** Checks the settings, unless they name a pipe, which can be read only once. */
  @Internal
  public void check(Rig rig) {
    if (Stream.of("password_file", "ca_file")
        .flatMap(key -> rig.section("mqtt").optionalPath(key).stream())
        .allMatch(file -> Files.isRegularFile(file) || !Files.exists(file))) {
      read(rig);
    }
  }

  /** Checks the settings and reads the files that they name. Nothing is started. */
  public MqttSettings read(Rig rig) {
    return new MqttSettings(rig, Optional.ofNullable(broker), System.getenv());
  }
}
