package io.lambdarig.app.mqtt;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.protocol.mqtt.Broker;
import io.lambdarig.protocol.mqtt.BrokerAddress;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The {@code [mqtt]} table, {@code --broker} and the environment's credentials, all checked. */
public final class MqttSettings {
  static final String USERNAME_VARIABLE = "LAMBDARIG_MQTT_USERNAME";
  static final String PASSWORD_VARIABLE = "LAMBDARIG_MQTT_PASSWORD";

  private static final String EMBEDDED = "embedded";
  private static final String WHERE_PASSWORDS_GO =
      "Set mqtt.username, and put the password in a file named by mqtt.password_file or in the"
          + " variable "
          + PASSWORD_VARIABLE
          + ".";
  private static final int MAX_PASSWORD_FILE_BYTES = 16 * 1024;
  private static final int MAX_CA_FILE_BYTES = 4 * 1024 * 1024;

  final String rig;

  /** Empty for the embedded one. */
  final Optional<Broker> broker;

  final boolean remoteStart;
  final boolean homeAssistant;
  final double publishPeriodSeconds;

  MqttSettings(Rig rig, Optional<String> brokerOption, Map<String, String> environment) {
    this.rig = rig.id();
    Section mqtt = rig.section("mqtt");
    if (mqtt.has("password")) {
      throw mqtt.error(
          "password", "would travel with every copy of the rig file. " + WHERE_PASSWORDS_GO);
    }
    remoteStart = mqtt.flag("remote_start", false);
    homeAssistant = mqtt.flag("home_assistant", false);
    publishPeriodSeconds = mqtt.number("publish_period_s", Range.NOT_NEGATIVE, 0);
    // Checked even when overridden: the run folder keeps a copy, which must hold no password.
    Optional<BrokerAddress> address =
        address(mqtt.text("broker", EMBEDDED), problem -> mqtt.error("broker", problem));
    if (brokerOption.isPresent()) {
      address = address(brokerOption.get(), problem -> new BadInput("--broker " + problem));
    } else if (!mqtt.has("broker")) {
      for (String key : List.of("username", "password_file", "ca_file")) {
        if (mqtt.has(key)) {
          throw mqtt.error(key, "is for a broker of your own; name it in mqtt.broker or --broker.");
        }
      }
    }
    broker = address.map(at -> new Broker(at, login(mqtt, environment), authorities(mqtt, at)));
  }

  private static Optional<BrokerAddress> address(String text, Function<String, BadInput> refusal) {
    if (text.strip().equalsIgnoreCase(EMBEDDED)) {
      return Optional.empty();
    }
    if (text.contains("@")) {
      throw refusal.apply("must not hold a user name or a password. " + WHERE_PASSWORDS_GO);
    }
    try {
      return Optional.of(BrokerAddress.parse(text));
    } catch (IllegalArgumentException e) {
      throw refusal.apply(e.getMessage() + ".");
    }
  }

  private static Optional<Broker.Login> login(Section mqtt, Map<String, String> environment) {
    Function<String, Optional<String>> variable =
        name -> Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    Optional<String> username =
        mqtt.optionalText("username").or(() -> variable.apply(USERNAME_VARIABLE));
    Optional<String> password =
        mqtt.optionalPath("password_file")
            .map(file -> password(mqtt, file))
            .or(() -> variable.apply(PASSWORD_VARIABLE));
    if (password.isPresent() && username.isEmpty()) {
      throw mqtt.error(
          "username",
          "is missing, and a password needs one. Set it, or " + USERNAME_VARIABLE + ".");
    }
    return username.map(name -> new Broker.Login(name, password));
  }

  private static String password(Section mqtt, Path file) {
    String text =
        new String(
            read(mqtt, "password_file", file, MAX_PASSWORD_FILE_BYTES), StandardCharsets.UTF_8);
    List<String> lines =
        text.replace("\uFEFF", "").lines().filter(line -> !line.isEmpty()).toList();
    if (lines.size() != 1 || text.contains("\0") || text.contains("\uFFFD")) {
      throw mqtt.error(
          "password_file",
          "must name a file that holds the password alone, on one line, in UTF-8.");
    }
    return lines.get(0);
  }

  private static List<Certificate> authorities(Section mqtt, BrokerAddress address) {
    Optional<Path> file = mqtt.optionalPath("ca_file");
    if (file.isEmpty()) {
      return List.of();
    }
    if (!address.tls()) {
      throw mqtt.error(
          "ca_file",
          "is set, but " + address + " is not encrypted. Write ssl:// and the broker's TLS port.");
    }
    InputStream bytes =
        new ByteArrayInputStream(read(mqtt, "ca_file", file.get(), MAX_CA_FILE_BYTES));
    List<Certificate> found;
    try {
      found = List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(bytes));
    } catch (CertificateException e) {
      found = List.of();
    }
    if (found.isEmpty()) { // None would mean trusting every public authority instead.
      throw mqtt.wrong("ca_file", "a file of certificates in PEM or DER form, such as ca.crt");
    }
    return found;
  }

  /** Errors leave the path out, in case the password itself was written in its place. */
  private static byte[] read(Section mqtt, String key, Path file, int maxBytes) {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(maxBytes + 1);
    } catch (IOException e) {
      throw mqtt.error(
          key,
          Files.isRegularFile(file)
              ? "names a file that cannot be read. Check its owner and permissions."
              : "names no file. Check the path; a relative one starts at the rig file's folder.");
    }
    if (bytes.length > maxBytes) {
      throw mqtt.error(key, "names a file of over " + maxBytes / 1024 + " KiB. Check the path.");
    }
    return bytes;
  }
}
