package io.lambdarig.app.mqtt;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.run.RunControl;
import io.lambdarig.protocol.message.Findings;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.Stamp;
import io.lambdarig.protocol.message.State;
import io.lambdarig.protocol.mqtt.LinkHealth;
import io.lambdarig.testkit.Wait;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;

/** The real MQTT side of a rig, in front of a run loop that only counts its starts. */
final class StandInRig implements RunControl, AutoCloseable {
  static final String TOPICS = "lambdarig/a/#";
  static final String CMD = "lambdarig/a/cmd";

  static final Findings FINDINGS =
      new Findings(
          "ok",
          "Fine.",
          List.of(),
          1,
          1,
          OptionalDouble.empty(),
          Optional.empty(),
          List.of(),
          List.of(),
          List.of());

  final Telemetry telemetry;
  final StringWriter err = new StringWriter();
  private State state = stateOf(State.Phase.IDLE);
  private int starts;

  StandInRig(MqttSettings settings, int embeddedPort) {
    telemetry = Telemetry.open(settings, this, new PrintWriter(err, true), embeddedPort);
    OptionalDouble none = OptionalDouble.empty();
    List<Info.Sensor> sensors = List.of(new Info.Sensor("T 1", "T_1", 0));
    telemetry.publish(new Info("a", "1.0", 0.05, none, none, none, sensors));
    telemetry.publish(state);
  }

  static StandInRig at(String url, String... mqttLines) {
    return new StandInRig(
        new MqttSettings(rig(Path.of(""), mqttLines), Optional.of(url), Map.of()), 0);
  }

  /** A rig file in this folder, whose [mqtt] table begins on line 10. */
  static Rig rig(Path folder, String... mqttLines) {
    String text =
        """
        id = "a"
        [specimen]
        thickness_m = 0.05
        heat_capacity_j_m3k = 4e6
        [heater]
        schedule = [[0, 1e5]]
        [[sensor]]
        name = "T1"
        depth_m = 0
        [mqtt]
        """;
    return Rig.parse(folder.resolve("rig.toml"), text + String.join("\n", mqttLines), List.of());
  }

  private static State stateOf(State.Phase phase) {
    Optional<String> token = Optional.of(UUID.randomUUID().toString());
    return new State(0, phase, Optional.empty(), Optional.empty(), token);
  }

  @Override
  public synchronized State state() {
    return state;
  }

  @Override
  public synchronized Optional<String> start(String token) {
    if (!token.equals(token()) || isHeating()) {
      return Optional.of("Not now.");
    }
    starts++;
    state = stateOf(State.Phase.HEATING);
    telemetry.publish(state);
    return Optional.empty();
  }

  @Override
  public synchronized void stop() {
    state = stateOf(State.Phase.IDLE);
    telemetry.publish(state);
  }

  String token() {
    return state().startToken().orElseThrow();
  }

  boolean isHeating() {
    return state().phase() == State.Phase.HEATING;
  }

  synchronized int starts() {
    return starts;
  }

  /** Samples and estimates at 10 Hz of virtual time, as fast as the link lets them go. */
  void stream(int fromSequence, int toSequence) {
    OptionalDouble value = OptionalDouble.of(20.5);
    for (int sequence = fromSequence; sequence < toSequence; sequence++) {
      Stamp stamp = new Stamp(0, sequence, "r", sequence * 0.1);
      telemetry.awaitRoom();
      telemetry.publish(
          new Sample(stamp, value, value, List.of(new Sample.Channel("T_1", value, true))));
      telemetry.publish(new LiveEstimate(stamp, FINDINGS));
    }
  }

  void finish(String run) {
    Result.Run ended = new Result.Run(run, 0, 1, Result.Ending.COMPLETED, Optional.empty());
    telemetry.publish(new Result("a", "1.0", Optional.of(ended), FINDINGS));
  }

  void await(LinkHealth.Status status) {
    Wait.until("the link to be " + status, () -> telemetry.health().status() == status);
  }

  void awaitWarning(String words) {
    Wait.until("the warning: " + words, () -> err.toString().contains(words));
  }

  @Override
  public void close() {
    telemetry.close();
  }
}
