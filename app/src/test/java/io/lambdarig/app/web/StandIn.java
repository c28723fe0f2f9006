package io.lambdarig.app.web;

import io.lambdarig.device.run.RunControl;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.State;
import io.lambdarig.protocol.mqtt.BrokerAddress;
import io.lambdarig.protocol.mqtt.LinkHealth;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine;

/** A real dashboard in this process, in front of a rig that only counts its commands. */
final class StandIn implements RunControl, AutoCloseable {
  final AtomicInteger starts = new AtomicInteger();
  final AtomicInteger stops = new AtomicInteger();
  final StringWriter err = new StringWriter();
  final Dashboard dashboard;
  final Client client;

  StandIn(int usualPort, Map<String, String> environment, String... args) {
    DashboardSettings settings =
        CommandLine.populateCommand(new DashboardOptions(), args).read(environment).orElseThrow();
    OptionalDouble none = OptionalDouble.empty();
    Info info = new Info("a", "1", 0.05, none, none, none, List.of(new Info.Sensor("T", "T", 0)));
    BrokerAddress address = new BrokerAddress("127.0.0.1", 1883, false);
    LinkHealth link = new LinkHealth(address, LinkHealth.Status.DOWN, Optional.empty(), 0, 0, 0);
    ShownRig rig = new ShownRig(info, this, true, true, Path.of("no-runs"), () -> link);
    dashboard = Dashboard.open(settings, rig, new PrintWriter(err, true), usualPort).orElseThrow();
    client = new Client(dashboard.address().getPort());
  }

  StandIn() {
    this(0, Map.of());
  }

  @Override
  public State state() {
    return new State(0, State.Phase.IDLE, Optional.empty(), Optional.empty(), Optional.of("t"));
  }

  @Override
  public Optional<String> start(String token) {
    starts.incrementAndGet();
    return Optional.empty();
  }

  @Override
  public void stop() {
    stops.incrementAndGet();
  }

  @Override
  public void close() {
    dashboard.close();
  }
}
