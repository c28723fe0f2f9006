package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogWriterTest {
  @TempDir Path folder;

  @Test
  void everyNumberReadsBackToTheSameBits() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    Path file = folder.resolve("log.csv");
    List<List<Double>> written = new ArrayList<>();
    try (LogWriter writer = LogWriter.create(file, List.of("T1", "T2"), true, false)) {
      for (int row = 0; row < 5000; row++) {
        double flux = random.nextDouble() * Math.pow(10, random.nextInt(-12, 20));
        double[] celsius = {
          random.nextInt(-9999, 99999) / 1e3, row % 7 == 0 ? Double.NaN : random.nextGaussian()
        };
        writer.write(row * 0.1, flux, celsius);
        written.add(List.of(row * 0.1, flux, celsius[0], celsius[1]));
      }
    }
    assertThat(ReadLog.of(file, new LogOptions()).rows()).isEqualTo(written);
  }

  @Test
  void rowsReachTheFileWhenFlushed() throws Exception {
    Path file =
        Files.writeString(folder.resolve("log.csv"), "an older and longer file\n".repeat(9));
    try (LogWriter writer = LogWriter.create(file, List.of("T1"), false, true)) {
      writer.write(0.5, 0, new double[] {20}, new double[] {0.0001});
      writer.force();
      assertThat(file).hasContent("time_s,T1,T1_age_s\n0.5,20,0.0001\n");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "-5 mm",
        "@home",
        "'quoted'",
        "a,b",
        "say \"hi\"",
        "Fühler 1",
        "7",
        "time",
        "flux",
        "time_s",
        "nan",
        "K",
        "12:30",
        "a;b;c"
      })
  void aNameStaysTextAndStillMatches(String name) throws Exception {
    Path file = folder.resolve("log.csv");
    try (LogWriter writer = LogWriter.create(file, List.of(name, "T2"), true, true)) {
      writer.write(0, 1000, new double[] {20, 21}, new double[] {0.25, 0.5});
    }
    assertThat(Files.readAllLines(file).get(0)).doesNotContainPattern(",\"?[=+@-]");
    try (LogReader log = LogReader.open(file, new LogOptions())) {
      Column column = log.columns().find(name, "column");
      assertThat(log.next()).isTrue();
      assertThat(log.value(column)).isEqualTo(20);
      assertThat(log.value(log.columns().ageOf(column).orElseThrow())).isEqualTo(0.25);
    }
  }

  @Test
  void aFullDiskIsReported() {
    Path full = Path.of("/dev/full");
    Assumptions.assumeTrue(Files.isWritable(full));
    assertThatThrownBy(() -> LogWriter.create(full, List.of("T1"), true, false))
        .isInstanceOf(IOException.class);
  }

  @Test
  void aRunCutAtAnyByteGivesExactlyItsWholeLines() throws Exception {
    SplittableRandom random = new SplittableRandom(2);
    Path file = folder.resolve("samples.csv");
    try (LogWriter writer = LogWriter.create(file, List.of("T1", "T2"), true, true)) {
      for (int row = 0; row < 4; row++) {
        writer.write(row, 9e5, random.doubles(2, 20, 900).toArray(), random.doubles(2).toArray());
      }
    }
    String text = Files.readString(file);
    List<List<Double>> whole = ReadLog.of(file, new LogOptions()).rows();
    for (int end = text.indexOf('\n', text.indexOf('\n') + 1) + 1; end <= text.length(); end++) {
      String cut = text.substring(0, end);
      int rows = (int) cut.chars().filter(c -> c == '\n').count() - 1;
      assertThat(ReadLog.of(folder, cut).rows()).as(cut).isEqualTo(whole.subList(0, rows));
      assertThat(ReadLog.of(folder, cut + "\0".repeat(500)).rows())
          .as(cut)
          .isEqualTo(whole.subList(0, rows));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"%d,%.2f,%.2f", "%d,%.4e,%.4e", "%d  %.1f  %.1f", "%d;%.0f;%.0f"})
  void anotherLoggersTornLineIsNeverAShorterNumber(String format) throws Exception {
    String text =
        IntStream.range(0, 9)
            .mapToObj(row -> String.format(Locale.ROOT, format, row, 300.17 + row, 550.31 + row))
            .collect(Collectors.joining("\n"));
    List<List<Double>> whole = ReadLog.of(folder, text + "\n").rows();
    assertThat(ReadLog.of(folder, text).rows()).isEqualTo(whole);
    for (int end = text.lastIndexOf('\n') + 1; end < text.length(); end++) {
      List<List<Double>> rows = ReadLog.of(folder, text.substring(0, end)).rows();
      assertThat(rows.subList(0, 8)).isEqualTo(whole.subList(0, 8));
      if (rows.size() > 8) { // Cut just after a delimiter, which is also how an empty cell looks.
        assertThat(rows.get(8)).containsExactly(8.0, whole.get(8).get(1), Double.NaN);
      }
    }
  }

  @Test
  void aSpreadsheetsShortLastNumberIsKept() throws Exception {
    String text = "time_s,T1\n0,20\n1,21.25\n2,22.5\n3,23.75\n4,24.25\n5,25.75\n6,26.25\n7,27";
    assertThat(ReadLog.of(folder, text).field(1)).endsWith(26.25, 27.0);
  }
}
