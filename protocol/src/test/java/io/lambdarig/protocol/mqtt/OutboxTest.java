package io.lambdarig.protocol.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.protocol.mqtt.Outbox.Letter;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutboxTest {
  private final Outbox outbox = new Outbox();

  private void add(Topic topic, String payload) {
    outbox.add(topic, () -> payload);
  }

  private List<Letter> take() {
    return outbox.take(Integer.MAX_VALUE, topic -> true);
  }

  private List<String> drain() {
    return take().stream().map(letter -> letter.payload().get()).toList();
  }

  @Test
  void aFloodLosesItsOwnOldestAndNeverAnAlarmOrAResult() {
    add(Topic.EVENT, "trip");
    for (int k = 0; k < 5000; k++) {
      add(Topic.SAMPLE, "sample " + k);
      add(Topic.ACK, "ack " + k);
      add(Topic.RESULT, "result " + k);
    }
    assertThat(outbox.dropped()).isEqualTo(5000 - 1024 + 5000 - 256);
    assertThat(drain())
        .hasSize(1 + 1024 + 256 + 5000)
        .startsWith("trip", "result 0")
        .endsWith("sample 4999", "ack 4999", "result 4999");
  }

  @Test
  void anInterruptedBatchIsSentAgainInOrderExceptForItsQosZeroPart() {
    add(Topic.EVENT, "first");
    add(Topic.SAMPLE, "sample");
    add(Topic.RESULT, "second");
    List<Letter> batch = take();
    add(Topic.EVENT, "third");
    outbox.putBack(batch);
    assertThat(outbox.owesResult()).isTrue();
    assertThat(outbox.dropped()).isEqualTo(1);
    assertThat(drain()).containsExactly("first", "second", "third");
  }

  @Test
  void afterAnOutageTheNewestOfEachRetainedTopicGoesFirst() {
    add(Topic.INFO, "info");
    add(Topic.RESULT, "result");
    assertThat(take()).hasSize(2);
    add(Topic.SAMPLE, "sample");
    add(Topic.STATE, "heating");
    add(Topic.STATE, "idle");
    outbox.restate();
    outbox.restate();
    assertThat(outbox.owesResult()).isFalse();
    assertThat(drain()).containsExactly("info", "idle", "result", "sample");
  }
}
