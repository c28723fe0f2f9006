package io.lambdarig.protocol.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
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
import java.util.function.BooleanSupplier;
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
  /** The most parcels in one {@link #send}. */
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
  private final Terms terms;
  private final MqttLink.Inbox inbox;
  private final Runnable onLoss;
  private final Wire wire = new Wire();
  private final MqttAsyncClient client;
  private final Queue<CompletableFuture<?>> unanswered = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Throwable loss;
  private volatile @Nullable List<byte[]> replayed;
  private final Arrivals arrivals = new Arrivals();
  private int sentSinceAnswer;
  private long answeredNanos = System.nanoTime();

  Connection(String rig, Terms terms, MqttLink.Inbox inbox, Runnable onLoss) {
    this.rig = rig;
    this.terms = terms;
    this.inbox = inbox;
    this.onLoss = onLoss;
    try {
      // With the rig's own id, a session after a power cut ends the old one at once. Otherwise the
      // old one's will would come later, and say "offline" of a rig that is back.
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
    options.setWill(
        Topic.STATUS.nameFor(rig), "offline".getBytes(UTF_8), terms.mostQos, terms.retains);
    if (broker.login().isPresent()) {
      options.setUserName(broker.login().get().username());
      broker.login().get().password().map(String::toCharArray).ifPresent(options::setPassword);
    }
    client.setCallback(new Callback());
    await(ask(listener -> client.connect(options, null, listener)));
  }

  /** Whether the broker has sent a single byte. One that refuses the will sends none. */
  boolean wasAnswered() {
    return wire.hasHeard();
  }

  /** At QoS 0, since only then does Moquette flag a retained command. False if it is refused. */
  boolean subscribe(Topic topic) throws IOException {
    String name = topic.nameFor(rig);
    IMqttToken answer = await(ask(listener -> client.subscribe(name, 0, null, listener)));
    return answer.getGrantedQos()[0] != SUBSCRIPTION_REFUSED;
  }

  /** Returns when the broker has taken all but samples and estimates, and is not far behind. */
  void send(List<Parcel> batch) throws IOException {
    send(batch, terms.mostQos == 0 && batch.stream().anyMatch(one -> one.delivery.qos > 0));
  }

  /** Returns when the broker has dealt with it, whatever its QoS. */
  void sendAlone(Parcel parcel) throws IOException {
    send(List.of(parcel), true);
  }

  private void send(List<Parcel> batch, boolean confirm) throws IOException {
    List<CompletableFuture<IMqttToken>> answers = new ArrayList<>();
    for (Parcel parcel : batch) {
      String topic = parcel.topic.nameFor(rig);
      int qos = Math.min(parcel.delivery.qos, terms.mostQos);
      boolean retained = parcel.delivery.retained && terms.retains;
      answers.add(
          ask(listener -> client.publish(topic, parcel.payload, qos, retained, null, listener)));
      sentSinceAnswer = qos == 0 ? sentSinceAnswer + 1 : 0;
    }
    for (CompletableFuture<IMqttToken> answer : answers) {
      await(answer);
    }
    boolean overdue = System.nanoTime() - answeredNanos > UNANSWERED_NANOS;
    if (sentSinceAnswer >= BATCH || (sentSinceAnswer > 0 && (confirm || overdue))) {
      roundTrip();
      sentSinceAnswer = 0;
    }
    if (sentSinceAnswer == 0) {
      answeredNanos = System.nanoTime();
    }
  }

  void sendStatus(String status) throws IOException {
    sendAlone(new Parcel(Topic.STATUS, status));
  }

  /** Subscribes to one of the rig's own topics, for {@link #awaitEcho}. */
  void listenTo(Topic topic) throws IOException {
    arrivals.clearEchoes();
    subscribe(topic);
  }

  void stopListeningTo(Topic topic) throws IOException {
    await(ask(listener -> client.unsubscribe(topic.nameFor(rig), null, listener)));
  }

  boolean hasEcho(Parcel parcel) {
    return arrivals.hasEcho(parcel.payload);
  }

  boolean awaitEcho(Parcel parcel, Duration grace) throws IOException {
    return awaitArrival(() -> hasEcho(parcel), grace);
  }

  boolean hasHadAnyCommand() {
    return arrivals.hasCommand();
  }

  boolean awaitAnyCommand(Duration grace) throws IOException {
    return awaitArrival(arrivals::hasCommand, grace);
  }

  /** The grace runs from when the broker has caught up, so a slow one is not taken for deaf. */
  private boolean awaitArrival(BooleanSupplier arrived, Duration grace) throws IOException {
    if (!arrived.getAsBoolean()) {
      catchUp();
      arrivals.await(() -> arrived.getAsBoolean() || loss != null, grace);
    }
    if (!arrived.getAsBoolean()) {
      catchUp();
    }
    return arrived.getAsBoolean();
  }

  /** Sends nothing for so long, and fails if the connection is lost all the same. */
  void keepQuiet(Duration time) throws IOException {
    arrivals.await(() -> loss != null, time);
    roundTrip();
  }

  /**
   * QoS 0 is done once the kernel has it, which hides megabytes of lag. A broker answers an
   * unsubscribe, even from a topic never subscribed to, after it has dealt with all that came
   * before.
   */
  private void roundTrip() throws IOException {
    stopListeningTo(Topic.STATUS);
  }

  /** Twice, because Paho may report an answer just before a message that arrived ahead of it. */
  private void catchUp() throws IOException {
    roundTrip();
    roundTrip();
  }

  /** Subscribing again makes the broker replay what it retains; one caller at a time. */
  boolean retains(byte[] command) throws IOException {
    List<byte[]> seen = new CopyOnWriteArrayList<>();
    replayed = seen;
    try {
      subscribe(Topic.CMD);
      catchUp();
    } finally {
      replayed = null;
    }
    return seen.stream().anyMatch(payload -> Arrays.equals(payload, command));
  }

  /** A clean disconnect sends no will, so the status is set first. */
  void sayGoodbye() throws IOException {
    sendStatus("offline");
    disconnect();
  }

  void disconnect() {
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
    arrivals.wake();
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
      if (!topic.equals(Topic.CMD.nameFor(rig))) {
        if (!message.isRetained()) {
          arrivals.addEcho(message.getPayload());
        }
        return;
      }
      arrivals.addCommand();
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
