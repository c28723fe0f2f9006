package io.lambdarig.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.Stamp;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Pages, however many and however slow, hold up neither the run nor each other. */
class ManyPagesTest {
  private static final int DAY_OF_SAMPLES = 864_000;
  private static final double LAST_SECONDS = (DAY_OF_SAMPLES - 1) / 10.0;
  private static final int SPIKE = 123_456;

  private final StandIn rig = new StandIn();
  private final List<Socket> sockets = new ArrayList<>();
  private final ExecutorService readers = Executors.newCachedThreadPool();

  @AfterEach
  void end() throws IOException {
    readers.shutdownNow();
    for (Socket socket : sockets) {
      socket.close();
    }
    rig.close();
  }

  /** A page that has been answered. */
  private BufferedReader open() throws IOException {
    Socket socket = rig.client.open("GET /api/events", "");
    sockets.add(socket);
    BufferedReader page = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    assertThat(page.readLine()).contains("200");
    return page;
  }

  /** Temperature against time, kept as the page keeps it, once the day's last sample has come. */
  private static NavigableMap<Double, Double> follow(BufferedReader page) throws IOException {
    NavigableMap<Double, Double> plot = new TreeMap<>();
    while (!plot.containsKey(LAST_SECONDS)) {
      if (page.readLine().equals("event: readings")) {
        JsonNode rows = Client.json(page.readLine().substring("data: ".length())).get("rows");
        plot.tailMap(rows.at("/0/0").asDouble()).clear();
        rows.forEach(row -> plot.put(row.get(0).asDouble(), row.get(1).asDouble()));
      }
    }
    return plot;
  }

  private void tell(int events, String text) {
    for (int k = 0; k < events; k++) {
      rig.dashboard.publish(new Event(0, Optional.empty(), Event.Level.INFO, "note", text));
    }
  }

  @Test
  void aStalledPageAmongTwentyHoldsNobodyUpAndADaysHistoryIsBounded() throws Exception {
    // 20 MB is more than any socket's buffers hold, so the first page's thread sticks in a write.
    tell(50, "x".repeat(400_000));
    BufferedReader stalled = open();
    while (!stalled.readLine().equals("event: event")) {}
    tell(50, "x");
    List<Future<NavigableMap<Double, Double>>> plots = new ArrayList<>();
    for (int k = 1; k < 20; k++) {
      BufferedReader page = open();
      plots.add(readers.submit(() -> follow(page)));
    }

    for (int k = 0; k < DAY_OF_SAMPLES; k++) {
      OptionalDouble celsius = OptionalDouble.of(k == SPIKE ? 900 : 20 + k % 7);
      List<Sample.Channel> channels = List.of(new Sample.Channel("T", celsius, true));
      rig.dashboard.publish(new Sample(new Stamp(0, k, "r", k / 10.0), celsius, celsius, channels));
    }

    NavigableMap<Double, Double> reloaded = follow(open());
    assertThat(reloaded).hasSizeBetween(1000, 2000).containsKey(0.0).containsValue(900.0);
    for (Future<NavigableMap<Double, Double>> plot : plots) {
      assertThat(plot.get()).isEqualTo(reloaded);
    }
  }

  @Test
  void stopGetsThroughWhenNoMorePagesDo() throws IOException {
    for (int k = 0; k < Streams.MOST_STREAMS; k++) {
      open();
    }
    assertThat(rig.client.get("/api/events").status()).isEqualTo(503);
    assertThat(rig.client.command("{\"command\": \"stop\"}").status()).isEqualTo(200);
    assertThat(rig.stops).hasValue(1);
  }

  @Test
  void aThreadIsTakenBackFromAClientThatMakesNoProgress() throws IOException {
    Pipe silent = Pipe.open();
    FutureTask<Integer> read = new FutureTask<>(() -> silent.source().read(ByteBuffer.allocate(1)));
    try (Workers workers = new Workers(TimeUnit.MILLISECONDS.toNanos(50));
        Pipe.SinkChannel unused = silent.sink()) {
      workers.execute(read);
      assertThatThrownBy(read::get).hasCauseInstanceOf(ClosedByInterruptException.class);
    }
  }
}
