package io.lambdarig.protocol.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambdarig.protocol.mqtt.Outbox.Letter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/**
 * One MQTT 3.1.1 session, from connect to loss, as blocking calls that each end within a limit.
 * Paho's own reconnection, buffering and persistence stay off.
 */
final class Connection {
  /** The most letters in one {@link #send}. */
  static final int BATCH = 64;

  private static final int KEEP_ALIVE_SECONDS = 10;
  private static final int ANSWER_SECONDS = 10;

  /** How long samples may go into a link that has given no sign of life. */
  private static final long UNANSWERED_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final int SUBSCRIPTION_REFUSED = 0x80;

  // Paho would print its timeouts on the terminal. A logger keeps its level only while it is held.
  private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho");

  static {
    PAHO_LOG.setLevel(Level.OFF);
  }

  private interface Request {
    void send(IMqttActionListener listener) throws MqttException;
  }

  private final String rig;
  private final MqttLink.Inbox inbox;
  private final Runnable onLoss;
  private final Wire wire = new Wire();
  private final MqttAsyncClient client;
  private final Queue<CompletableFuture<?>> unanswered = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Throwable loss;
  private volatile @Nullable List<byte[]> replayed;
  private int sentSinceAnswer;
  private long answeredNanos = System.nanoTime();

  Connection(String rig, MqttLink.Inbox inbox, Runnable onLoss) {
    this.rig = rig;
    this.inbox = inbox;
    this.onLoss = onLoss;
    try {
      // The id is the rig's, so that after a power cut the new session ends the old one and its
      // will.
      client = new MqttAsyncClient("tcp://unused", Topic.nodeId(rig), new MemoryPersistence());
    } catch (MqttException e) {
      throw new IllegalStateException(e);
    }
  }

  void dial(Broker broker) throws IOException {
    wire.open(broker);
  }

  /** Begins the session, leaving the will. */
  void logIn(Broker broker) throws IOException {
    MqttConnectOptions options = new MqttConnectOptions();
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setCleanSession(true);
    options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
    options.setMaxInflight(2 * BATCH);
    options.setSocketFactory(wire.asFactory());
    options.setWill(Topic.STATUS.nameFor(rig), "offline".getBytes(UTF_8), 1, true);
    if (broker.login().isPresent()) {
      options.setUserName(broker.login().get().username());
      broker.login().get().password().map(String::toCharArray).ifPresent(options::setPassword);
    }
    client.setCallback(new Callback());
    await(ask(listener -> client.connect(options, null, listener)));
  }

  /** At QoS 0, since only then does Moquette flag a retained command. False if it is refused. */
  boolean subscribe() throws IOException {
    String commands = Topic.CMD.nameFor(rig);
    IMqttToken answer = await(ask(listener -> client.subscribe(commands, 0, null, listener)));
    return answer.getGrantedQos()[0] != SUBSCRIPTION_REFUSED;
  }

  /** Returns when the broker has acknowledged those at QoS 1, and is not far behind the others. */
  void send(List<Letter> batch) throws IOException {
    List<CompletableFuture<IMqttToken>> answers = new ArrayList<>();
    for (Letter letter : batch) {
      Topic.Delivery delivery = letter.topic().delivery;
      String topic = letter.topic().nameFor(rig);
      byte[] payload = letter.payload().get().getBytes(UTF_8);
      answers.add(
          ask(
              listener ->
                  client.publish(topic, payload, delivery.qos, delivery.retained, null, listener)));
      sentSinceAnswer = delivery.qos == 0 ? sentSinceAnswer + 1 : 0;
    }
    for (CompletableFuture<IMqttToken> answer : answers) {
      await(answer);
    }
    if (sentSinceAnswer >= BATCH
        || (sentSinceAnswer > 0 && System.nanoTime() - answeredNanos > UNANSWERED_NANOS)) {
      roundTrip();
      sentSinceAnswer = 0;
    }
    if (sentSinceAnswer == 0) {
      answeredNanos = System.nanoTime();
    }
  }

  void sendStatus(String status) throws IOException {
    send(List.of(new Letter(0, Topic.STATUS, () -> status)));
  }

  /**
   * QoS 0 is done once the kernel has it, which hides megabytes of lag. A broker answers an
   * unsubscribe, even from a topic never subscribed to, after it has dealt with all that came
   * before.
   */
  private void roundTrip() throws IOException {
    await(ask(listener -> client.unsubscribe(Topic.ACK.nameFor(rig), null, listener)));
  }

  /** Subscribing again makes the broker replay what it retains; one caller at a time. */
  boolean retains(byte[] command) throws IOException {
    List<byte[]> seen = new CopyOnWriteArrayList<>();
    replayed = seen;
    try {
      subscribe();
      // Twice, because Paho may report an answer just before a message that arrived ahead of it.
      roundTrip();
      roundTrip();
    } finally {
      replayed = null;
    }
    return seen.stream().anyMatch(payload -> Arrays.equals(payload, command));
  }

  /** A clean disconnect sends no will, so the status is set first. */
  void sayGoodbye() throws IOException {
    sendStatus("offline");
    try {
      client.disconnect(0).waitForCompletion(TimeUnit.SECONDS.toMillis(1));
    } catch (MqttException e) {
      // The will says the same.
    }
  }

  Optional<Throwable> loss() {
    return Optional.ofNullable(loss);
  }

  /** Ends the session and every wait on it, from any thread. Paho's threads then end themselves. */
  void cut(Throwable cause) {
    if (loss == null) {
      loss = cause;
    }
    wire.close();
    unanswered.forEach(answer -> answer.completeExceptionally(cause));
  }

  private CompletableFuture<IMqttToken> ask(Request request) throws IOException {
    CompletableFuture<IMqttToken> answer = new CompletableFuture<>();
    unanswered.removeIf(CompletableFuture::isDone);
    unanswered.add(answer);
    if (loss != null) {
      throw new IOException(loss);
    }
    try {
      request.send(
          new IMqttActionListener() {
            @Override
            public void onSuccess(IMqttToken token) {
              answer.complete(token);
            }

            @Override
            public void onFailure(IMqttToken token, Throwable cause) {
              answer.completeExceptionally(cause);
            }
          });
    } catch (MqttException e) {
      throw new IOException(e);
    }
    return answer;
  }

  private IMqttToken await(CompletableFuture<IMqttToken> answer) throws IOException {
    try {
      return answer.get(ANSWER_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  private final class Callback implements MqttCallback {
    @Override
    public void connectionLost(Throwable cause) {
      cut(cause);
      onLoss.run();
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
      List<byte[]> seen = replayed;
      if (seen != null && message.isRetained()) {
        seen.add(message.getPayload());
      } else {
        inbox.receive(message.getPayload(), message.isRetained());
      }
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {
      // Each request has a listener of its own.
    }
  }
}
