package io.lambdarig.protocol.mqtt;

import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Puts a failed or lost connection into words: what happened, and what to check. */
final class Trouble {
  private final List<Throwable> causes = new ArrayList<>();

  Trouble(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      causes.add(cause);
    }
  }

  /** Whether the broker fell silent, as opposed to refusing or hanging up. */
  boolean isSilence() {
    return has(TimeoutException.class)
        || has(SocketTimeoutException.class)
        || hasCode(MqttException.REASON_CODE_CLIENT_TIMEOUT)
        || hasCode(MqttException.REASON_CODE_WRITE_TIMEOUT);
  }

  /** What a broker did after it had accepted the connection. */
  String whyLost() {
    return isSilence() ? "has stopped answering." : "closed the connection.";
  }

  /** What a broker did instead of accepting the connection, and what to check. */
  String whyRefused(BrokerAddress address) {
    if (has(UnknownHostException.class)) {
      return "cannot be found. Check the host's name and the network.";
    } else if (has(CertificateException.class)) {
      return "was refused for its certificate ("
          + detail()
          + "). Set mqtt.ca_file to the authority that signed it, use a host name that it lists,"
          + " and check this computer's date.";
    } else if (hasCode(MqttException.REASON_CODE_FAILED_AUTHENTICATION)
        || hasCode(MqttException.REASON_CODE_NOT_AUTHORIZED)) {
      return "refused the login. Check mqtt.username and mqtt.password_file, or"
          + " LAMBDARIG_MQTT_USERNAME and LAMBDARIG_MQTT_PASSWORD.";
    } else if (isSilence()) {
      return "does not answer. Check the address, the network and any firewall.";
    } else if (has(SSLException.class)) {
      return "did not complete a TLS handshake. Check that this port takes TLS.";
    } else if (has(MqttException.class)) {
      return "did not accept an MQTT 3.1.1 session. Check the port"
          + (address.tls() ? "." : ", and write ssl:// if it takes TLS.");
    }
    return "cannot be reached (" + detail() + "). Check that it is running, and its address.";
  }

  private String detail() {
    Throwable root = causes.get(causes.size() - 1);
    return root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
  }

  private boolean has(Class<? extends Throwable> type) {
    return causes.stream().anyMatch(type::isInstance);
  }

  private boolean hasCode(short code) {
    return causes.stream()
        .anyMatch(cause -> cause instanceof MqttException paho && paho.getReasonCode() == code);
  }
}
