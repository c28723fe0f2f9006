package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.serial.internal.Deadline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineBoardTest {
  private static final Reading PENDING = new Reading.Pending();

  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private LineBoard board;

  /** Opens a board with sensors in fields 2 and 1, which prints this until it has been opened. */
  private void open(String first, String repeated, int timeoutSeconds) throws Exception {
    board =
        new LineBoard(
            far.plugLines(folder, line -> ""),
            List.of(new LineChannel.Celsius(2), new LineChannel.Celsius(1)),
            Optional.of(Duration.ofSeconds(timeoutSeconds)),
            Clock.SYSTEM);
    far.serve(board);
    AtomicBoolean opened = new AtomicBoolean();
    Thread printer =
        new Thread(
            () -> {
              FarEnd.pause(600);
              for (far.send(first); !opened.get(); FarEnd.pause(50)) {
                far.send(repeated);
              }
            });
    printer.start();
    try {
      board.open();
    } finally {
      opened.set(true);
      printer.join();
    }
  }

  private void openQuiet(int timeoutSeconds) throws Exception {
    open("", "20,21\r\n", timeoutSeconds);
    far.send("0,0\r\n");
    readUntil(reading -> celsius(reading) == 0);
  }

  private List<Reading> readUntil(Predicate<Reading> first) throws InstrumentException {
    for (Deadline end = Deadline.in(Duration.ofSeconds(30)); !end.passed(); FarEnd.pause(10)) {
      List<Reading> readings = board.read();
      if (first.test(readings.get(0))) {
        return readings;
      }
    }
    throw new AssertionError("The reading never came.");
  }

  private static double celsius(Reading reading) {
    return reading instanceof Reading.Temperature temperature ? temperature.celsius() : Double.NaN;
  }

  /** Opening the port resets an Arduino, whatever is done with DTR. */
  @OnPort
  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\n", "\r"})
  void openingWaitsOutAPartialLineTheBootLoaderAndABanner(String end) throws Exception {
    open(String.join(end, "5,99", "\0\u00f8", "Logger v 2", "T1,T2", ""), "20.5,21.5" + end, 30);
    assertThat(board.read()).map(LineBoardTest::celsius).containsExactly(21.5, 20.5);
  }

  @Test
  @OnPort
  void aFastBoardGivesItsNewestLineOnceWithTheTimeThatItBegan() throws Exception {
    openQuiet(30);
    far.send("1,1\n".repeat(500));
    long before = System.nanoTime();
    far.send("8,");
    FarEnd.pause(1000);
    long ended = System.nanoTime();
    far.send("9\n");
    Reading newest = readUntil(reading -> celsius(reading) == 9).get(0);
    assertThat(((Reading.Temperature) newest).nanos()).isBetween(before - 500_000_000, ended);
    assertThat(board.read()).containsExactly(PENDING, PENDING);
  }

  @Test
  @OnPort
  void aRestartIsOneBadReadingHoweverMuchItPrints() throws Exception {
    openQuiet(30);
    far.send("23.4\0\u00ff\r\n");
    assertThat(readUntil(reading -> !reading.equals(PENDING)).toString()).contains("restarted");
    for (String line : List.of("Logger", "found 2 probes", "1,2,3")) {
      far.send(line + "\r\n");
      FarEnd.pause(100);
      assertThat(board.read()).containsExactly(PENDING, PENDING);
    }
    far.send("30,31\r\n");
    assertThat(celsius(readUntil(reading -> !reading.equals(PENDING)).get(0))).isEqualTo(31);
  }

  @Test
  @OnPort
  void aBoardThatFallsSilentIsLost() throws Exception {
    openQuiet(2);
    assertThatThrownBy(() -> readUntil(reading -> !reading.equals(PENDING)))
        .isInstanceOf(InstrumentException.class)
        .hasMessageContaining("has printed nothing");
  }

  @Test
  @OnPort
  void anUnpluggedBoardIsLost() throws Exception {
    openQuiet(60);
    far.unplug();
    assertThatThrownBy(() -> readUntil(reading -> false)).hasMessageContaining("Lost the board");
  }

  @OnPort
  @ParameterizedTest
  @CsvSource({
    "'', printed no line in 4 s",
    "'\u00e0\u00fc\n', set to 9600 baud",
    "'ready\n', which has 1 field",
    "'nan,nan\n', and the probes"
  })
  void aBoardWithNoReadingsIsExplained(String line, String message) {
    assertThatThrownBy(() -> open("", line, 1)).hasMessageContaining(message);
  }

  @Test
  @OnPort
  void oneValueALineForTwoSensorsNeedsLabels() {
    assertThatThrownBy(() -> open("", "Temp: 20\r\nTemp: 23\r\n", 1))
        .hasMessageContainingAll("one value a line", "T1: 21.5")
        .hasMessageNotContaining("sensor's field");
  }

  @Test
  @OnPort
  void theCodeOfAMissingProbeIsABadReading() throws Exception {
    open("", "20,-127.00\r\n", 30);
    List<Reading> readings = board.read();
    assertThat(readings.get(0).toString()).contains("DS18B20");
    assertThat(celsius(readings.get(1))).isEqualTo(20);
  }
}
