package io.lambdarig.app.mqtt;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Output;
import io.lambdarig.device.run.RunControl;
import io.lambdarig.device.run.RunListener;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Idle;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.mqtt.Broker;
import io.lambdarig.protocol.mqtt.BrokerAddress;
import io.lambdarig.protocol.mqtt.LinkHealth;
import io.lambdarig.protocol.mqtt.MqttLink;
import io.lambdarig.protocol.mqtt.internal.ResultSensor;
import io.lambdarig.solver.internal.derived.ResultKey;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Publishes a rig's runs over MQTT and takes its commands, for as long as a live command lasts. */
public final class Telemetry implements RunListener, AutoCloseable {
  private final Optional<EmbeddedBroker> embedded;
  private final PrintWriter err;
  private final MqttLink link;
  private final CommandDesk desk;
  private final Digest digest;
  private final double publishPeriodSeconds;
  private final boolean homeAssistant;

  private Telemetry(
      MqttSettings settings, RunControl control, PrintWriter err, Optional<EmbeddedBroker> own) {
    this.err = err;
    embedded = own;
    homeAssistant = settings.homeAssistant;
    publishPeriodSeconds = settings.publishPeriodSeconds;
    digest = new Digest(publishPeriodSeconds, homeAssistant);
    Broker broker = settings.broker.orElseGet(() -> Broker.open(own.orElseThrow().address()));
    link = new MqttLink(broker, settings.rig, this::report);
    desk = new CommandDesk(link, control, settings.remoteStart);
  }

  /** Starts the embedded broker if none is named, and prints where messages go. */
  public static Telemetry open(MqttSettings settings, RunControl control, PrintWriter err) {
    return open(settings, control, err, BrokerAddress.PLAIN_PORT);
  }

  static Telemetry open(
      MqttSettings settings, RunControl control, PrintWriter err, int embeddedPort) {
    Optional<EmbeddedBroker> own =
        settings.broker.isPresent() ? Optional.empty() : Optional.of(startBroker(embeddedPort));
    Telemetry telemetry = new Telemetry(settings, control, err, own);
    BrokerAddress address = telemetry.health().broker();
    String which =
        address.port() == embeddedPort
            ? " (embedded broker)"
            : " (embedded broker; port " + embeddedPort + " is taken)";
    err.println(
        "MQTT: lambdarig/" + settings.rig + "/# on " + address + (own.isPresent() ? which : ""));
    telemetry.link.start(telemetry.desk);
    return telemetry;
  }

  private static EmbeddedBroker startBroker(int port) {
    try {
      return EmbeddedBroker.start(port);
    } catch (IOException e) {
      throw new BadInput(
          "The embedded MQTT broker cannot listen on loopback: "
              + e.getMessage()
              + ". Bring up the loopback interface, or name a broker with --broker.",
          e);
    }
  }

  @Override
  public void publish(Message message) {
    digest.take(message).forEach(this::send);
  }

  private void send(Message message) {
    if ((message instanceof Sample || message instanceof Idle || message instanceof LiveEstimate)
        && isAloneOnItsBroker()) {
      return; // Nobody would ever get them, and sending them is half of a run's processor time.
    }
    link.publish(message);
    if (homeAssistant && message instanceof Info info) {
      link.announceToHomeAssistant(info, publishPeriodSeconds, derivedProperties());
    }
  }

  private static List<ResultSensor> derivedProperties() {
    return Stream.of(ResultKey.values())
        .flatMap(
            row ->
                row
                    .property()
                    .map(it -> new ResultSensor(it.label(), row.key(), it.unit()))
                    .stream())
        .toList();
  }

  private boolean isAloneOnItsBroker() {
    return embedded.isPresent()
        && link.health().status() == LinkHealth.Status.CONNECTED
        && embedded.get().clients() == 1;
  }

  @Override
  public void awaitRoom() {
    link.awaitRoom();
  }

  public LinkHealth health() {
    return link.health();
  }

  private void report(Event event) {
    String label = event.level() == Event.Level.INFO ? "note: " : "warning: ";
    err.println(label + Output.printable(event.message()));
    link.publish(event);
  }

  /** Sends what is queued, within a few seconds whatever the broker does. */
  @Override
  public void close() {
    desk.close();
    link.close();
    embedded.ifPresent(EmbeddedBroker::close);
  }
}
