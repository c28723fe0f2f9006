package io.lambdarig.protocol.mqtt;

import io.lambdarig.protocol.mqtt.Outbox.Letter;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes letters over one connection, and finds out which do not get through. A message that is the
 * largest yet on its topic goes alone, so that a hang-up can be traced to it. The largest yet of
 * all is also listened for, since a broker may acknowledge a message and then discard it.
 */
final class Courier {
  /** How far a batch has come. The letters from {@code done} to {@code begun} are in doubt. */
  static final class Progress {
    int done;
    int begun;
    int refused;
  }

  /** A broker of several threads or computers may answer a later request before it forwards. */
  private static final Duration FULL_GRACE = Duration.ofSeconds(1);

  /** Enough where {@link #discards} looks again before anything is concluded. */
  private static final Duration SHORT_GRACE = Duration.ofMillis(250);

  private final Connection connection;
  private final Refusals refusals;
  private final Outages outages;
  private final Map<Topic, Integer> largestTakenBytes = new EnumMap<>(Topic.class);
  private int largestForwardedBytes;

  /**
   * The rig's info, if that came back: a message that does no harm when it is repeated. Without it
   * no size limit can be found, so nothing else is listened for.
   */
  private @Nullable Parcel yardstick;

  Courier(Connection connection, Refusals refusals, Outages outages) {
    this.connection = connection;
    this.refusals = refusals;
    this.outages = outages;
  }

  /**
   * Whether anything arrives on the command topic. The test is an empty message, which every
   * release ignores because it is also how a retained command is cleared.
   */
  boolean commandsArrive() throws IOException {
    Parcel test = new Parcel(Topic.CMD, "");
    if (!refusals.refuses(test)) {
      refusals.trySending(test, () -> connection.sendAlone(test));
    }
    return connection.awaitAnyCommand(FULL_GRACE);
  }

  void deliver(List<Letter> batch, Progress progress) throws IOException {
    List<Parcel> proven = new ArrayList<>();
    for (Letter letter : batch) {
      Parcel parcel = new Parcel(letter.topic(), letter.payload().get());
      if (parcel.payload.length <= largestTakenBytes.getOrDefault(parcel.topic, 0)) {
        proven.add(parcel);
        continue;
      }
      sendTogether(proven, progress);
      progress.begun++;
      boolean taken =
          tryAlone(parcel)
              || (parcel.topic == Topic.RESULT
                  && tryAlone(new Parcel(Topic.RESULT, ShortResult.of(parcel.text))));
      if (!taken && letter.isNewResult()) {
        outages.resultUnsent();
      }
      progress.refused += taken ? 0 : 1;
      progress.done++;
    }
    sendTogether(proven, progress);
  }

  private void sendTogether(List<Parcel> parcels, Progress progress) throws IOException {
    if (!parcels.isEmpty()) {
      progress.begun += parcels.size();
      connection.send(parcels);
      progress.done = progress.begun;
      parcels.clear();
    }
  }

  /** False if the broker is known not to take it. */
  boolean tryAlone(Parcel parcel) throws IOException {
    if (refusals.refuses(parcel)) {
      return false;
    }
    int bytes = parcel.payload.length;
    boolean listens =
        refusals.mayListen()
            && bytes < PacketInput.MAX_PACKET_BYTES / 2 // Its echo must not be cut.
            && (yardstick == null ? parcel.topic == Topic.INFO : bytes > largestForwardedBytes);
    if (listens) {
      refusals.tryListening(() -> connection.listenTo(parcel.topic));
    }
    refusals.trySending(parcel, () -> connection.sendAlone(parcel));
    if (listens) {
      boolean cameBack = connection.awaitEcho(parcel, yardstick == null ? FULL_GRACE : SHORT_GRACE);
      connection.stopListeningTo(parcel.topic);
      if (cameBack && parcel.topic == Topic.INFO) {
        yardstick = parcel;
      } else if (!cameBack && yardstick != null && discards(yardstick, bytes)) {
        refusals.discarded(parcel);
        return false;
      }
      largestForwardedBytes = bytes;
    }
    largestTakenBytes.merge(parcel.topic, bytes, Math::max);
    return true;
  }

  /**
   * A message also fails to come back if the rig may not read its topic. Size alone is the cause if
   * the info is lost when padded to that size, and arrives when sent after it as it is: a broker
   * keeps the order within a topic.
   */
  private boolean discards(Parcel info, int bytes) throws IOException {
    Parcel padded = info.paddedTo(bytes);
    Parcel plain = info.paddedTo(info.payload.length);
    connection.listenTo(Topic.INFO);
    connection.send(List.of(padded, plain));
    boolean lost = connection.awaitEcho(plain, FULL_GRACE) && !connection.hasEcho(padded);
    connection.stopListeningTo(Topic.INFO);
    return lost;
  }
}
