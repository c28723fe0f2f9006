package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReaderPropertiesTest {
  private static final List<String> SCRAPS =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          " ",
          "\n",
          "\r",
          "\0",
          ".",
          ":",
          "-",
          "/",
          "e",
          "E999999999999",
          "(",
          ")",
          "°",
          "#",
          "9999999999",
          "nan",
          "time",
          " -> ",
          "'",
          "\uFEFF",
          "٣",
          "１",
          "13/13/13",
          "PM");

  @TempDir Path folder;

  /** A random table, and one of the ways of saving it. */
  private record Saved(
      List<List<Double>> rows, List<String> names, String text, Charset encoding) {}

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Saved save(SplittableRandom random) {
    String delimiter = pick(random, List.of(",", ", ", ";", "; ", "\t", " ", "   "));
    boolean spaces = delimiter.isBlank() && !delimiter.equals("\t");
    boolean quoted = !spaces && !delimiter.endsWith(" ") && random.nextInt(4) == 0;
    Locale locale =
        (delimiter.startsWith(",") && !quoted) || random.nextBoolean() ? Locale.US : Locale.GERMANY;
    String number = pick(random, List.of("%.2f", "%.3f", "%.6e", "%+.4f"));
    String stamp =
        pick(
            random,
            List.of(
                "s",
                "ms",
                "HH:mm:ss.SSS",
                "uuuu-MM-dd'T'HH:mm:ss.S",
                "dd.MM.uuuu HH:mm:ss.SS",
                "M/d/uuuu h:mm:ss.S a"));
    LocalDateTime start =
        LocalDateTime.of(
            2024, random.nextInt(1, 13), random.nextInt(1, 29), 23, 59, random.nextInt(60));
    int channels = random.nextInt(1, 6);
    int timeAt = random.nextInt(channels + 1);
    List<String> names = IntStream.range(0, channels).mapToObj(i -> "TC" + i).toList();
    List<List<String>> lines = new ArrayList<>();
    boolean unitRow = random.nextBoolean();
    String unit = stamp.length() <= 2 ? stamp : "stamp";
    lines.add(
        new ArrayList<>(names.stream().map(name -> unitRow ? name : name + " (°C)").toList()));
    lines.get(0).add(timeAt, unitRow || stamp.length() > 2 ? "Time" : "Time (" + unit + ")");
    if (unitRow) {
      lines.add(new ArrayList<>(names.stream().map(name -> "[°C]").toList()));
      lines.get(1).add(timeAt, "[" + unit + "]");
    }
    List<List<Double>> rows = new ArrayList<>();
    long millis = 0;
    for (int row = random.nextInt(4, 40); row > 0; row--) {
      List<Double> values = new ArrayList<>(List.of(millis / 1e3));
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < channels; i++) {
        boolean missing = random.nextInt(15) == 0;
        double value = missing ? Double.NaN : random.nextInt(-5000, 120_000) / 100.0;
        values.add(value);
        cells.add(
            !missing
                ? String.format(locale, number, value)
                : spaces || random.nextBoolean() ? "NaN" : "");
      }
      cells.add(
          timeAt,
          switch (stamp) {
            case "s" -> String.format(locale, "%.1f", millis / 1e3);
            case "ms" -> "" + millis;
            default ->
                DateTimeFormatter.ofPattern(stamp, Locale.US)
                    .format(start.plusNanos(millis * 1_000_000));
          });
      rows.add(values);
      lines.add(cells);
      millis += 100L * random.nextInt(1, 50);
    }
    String end = pick(random, List.of("\n", "\r\n", "\r"));
    StringBuilder text =
        new StringBuilder(
            pick(
                random,
                List.of(
                    "",
                    "Run 7" + end,
                    "Date: 2024-01-05" + end + "Rate" + delimiter + "10" + end + end)));
    for (List<String> cells : lines) {
      text.append(
          cells.stream()
              .map(c -> quoted ? '"' + c + '"' : c)
              .collect(Collectors.joining(delimiter)));
      text.append(random.nextInt(20) == 0 ? end + end : end);
    }
    Charset encoding =
        Charset.forName(
            pick(random, List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252", "IBM850")));
    return new Saved(rows, names, text.toString(), encoding);
  }

  @Test
  void everyWayOfSavingATableReadsBackAsThatTable() throws Exception {
    for (int seed = 0; seed < Integer.getInteger("seeds", 500); seed++) {
      Saved saved = save(new SplittableRandom(seed));
      Path file = Files.write(folder.resolve("log"), saved.text().getBytes(saved.encoding()));
      ReadLog log;
      try {
        log = ReadLog.of(file, new LogOptions());
      } catch (LogException e) {
        throw new AssertionError("Seed " + seed + ":\n" + saved.text(), e);
      }
      assertThat(log.labels()).as("seed %d:%n%s", seed, saved.text()).isEqualTo(saved.names());
      assertThat(log.rows()).as("seed %d:%n%s", seed, saved.text()).isEqualTo(saved.rows());
    }
  }

  @Test
  void aMangledFileGivesRisingTimesOrAnErrorThatNamesIt() throws Exception {
    for (int seed = 0; seed < Integer.getInteger("seeds", 1500); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Saved saved = save(random);
      StringBuilder text = new StringBuilder(saved.text());
      text.setLength(random.nextBoolean() ? text.length() : random.nextInt(text.length()));
      for (int edit = random.nextInt(1, 12); edit > 0; edit--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(4), pick(random, SCRAPS));
      }
      byte[] bytes = text.toString().getBytes(saved.encoding());
      if (seed % 50 == 0) {
        random.nextBytes(bytes);
      }
      Path file = Files.write(folder.resolve("mangled"), bytes);
      try {
        assertThat(ReadLog.of(file, options(random)).field(0))
            .as("seed %d", seed)
            .isNotEmpty()
            .allMatch(Double::isFinite)
            .isSorted()
            .doesNotHaveDuplicates();
      } catch (LogException e) {
        assertThat(e.getMessage()).startsWith(file.toString()).endsWith(".").doesNotContain("\n");
      }
    }
  }

  private static LogOptions options(SplittableRandom random) {
    LogOptions options = new LogOptions();
    return switch (random.nextInt(14)) {
      case 0 -> options.headerLine(random.nextInt(50));
      case 1 -> options.firstLine(random.nextInt(1, 50));
      case 2 -> options.headerLine(random.nextInt(6)).firstLine(random.nextInt(1, 6));
      case 3 -> options.timeColumn("" + random.nextInt(8));
      case 4 -> options.delimiter(pick(random, List.of(Delimiter.values())));
      case 5 -> options.samplePeriodSeconds(1).decimalMark(',');
      case 6 -> options.dateOrder(DateOrder.YMD).timeUnit(Unit.DAY);
      default -> options;
    };
  }
}
