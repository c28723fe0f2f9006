package io.lambdarig.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;

/** mosquitto_sub and mosquitto_pub at a broker on loopback: a user's view of a rig. */
public final class Subscriber implements AutoCloseable {
  /** One message, with the time at which mosquitto_sub got it. */
  public record Received(double unixSeconds, int qos, String topic, String payload) {}

  private final int port;
  private final String marker = "marker/" + UUID.randomUUID();
  private final Process process;
  private final List<Received> received = new ArrayList<>();
  private int marks;

  /** Returns when it is subscribed and has the retained messages. */
  public Subscriber(int port, String filter) throws IOException {
    this.port = port;
    process =
        client("mosquitto_sub", "-t", filter, "-t", marker, "-F", "%U %q %t %p")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Thread reader = new Thread(this::collect, "mosquitto_sub");
    reader.setDaemon(true);
    reader.start();
    catchUp();
  }

  private ProcessBuilder client(String program, String... options) {
    List<String> command = new ArrayList<>(List.of(Needs.program(program).toString()));
    command.addAll(List.of("-h", "127.0.0.1", "-p", Integer.toString(port), "-q", "1"));
    command.addAll(List.of(options));
    return new ProcessBuilder(command);
  }

  private void collect() {
    try {
      process.inputReader(UTF_8).lines().map(line -> line.split(" ", 4)).forEach(this::add);
    } catch (UncheckedIOException e) {
      // Closed.
    }
  }

  private synchronized void add(String[] parts) {
    received.add(
        new Received(Double.parseDouble(parts[0]), Integer.parseInt(parts[1]), parts[2], parts[3]));
  }

  /** Returns when all that the broker had taken in before this call has arrived. */
  public void catchUp() {
    String mark = Integer.toString(++marks);
    Wait.until(
        "mosquitto_sub to catch up",
        () -> {
          publish(marker, mark, false);
          return payloads(marker).contains(mark);
        });
  }

  /** Publishes at QoS 1. An empty payload with the retain flag clears a topic. */
  public void publish(String topic, String payload, boolean retained) throws IOException {
    ProcessBuilder builder = client("mosquitto_pub", "-t", topic, payload.isEmpty() ? "-n" : "-s");
    if (retained) {
      builder.command().add("-r");
    }
    Process publisher = builder.start();
    try (OutputStream in = publisher.getOutputStream()) {
      in.write(payload.getBytes(UTF_8));
    }
    assertThat(publisher.onExit().join().exitValue()).as("mosquitto_pub").isZero();
  }

  /** The messages so far whose topic ends with this, such as "/sample". */
  public synchronized List<Received> messages(String ending) {
    return received.stream().filter(message -> message.topic.endsWith(ending)).toList();
  }

  public List<String> payloads(String ending) {
    return messages(ending).stream().map(Received::payload).toList();
  }

  /** Waits until so many messages have come on such a topic, and returns that last one. */
  public String await(String ending, int count) {
    Wait.until("message " + count + " on " + ending, () -> messages(ending).size() >= count);
    return payloads(ending).get(count - 1);
  }

  /** Waits until the newest message on such a topic passes the test, and returns it. */
  public String awaitLatest(String ending, Predicate<String> test) {
    String[] latest = {""};
    Wait.until(
        "the right message on " + ending,
        () -> {
          List<String> payloads = payloads(ending);
          latest[0] = payloads.isEmpty() ? "" : payloads.get(payloads.size() - 1);
          return !payloads.isEmpty() && test.test(latest[0]);
        });
    return latest[0];
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
