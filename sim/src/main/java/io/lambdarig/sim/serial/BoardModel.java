package io.lambdarig.sim.serial;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An Arduino that prints comma-separated lines, in which fields that nothing uses hold its
 * millis(), or one labelled line for each value.
 */
public final class BoardModel implements Instrument {
  /**
   * One field of the line.
   *
   * @param number its place, from 1
   * @param printed what it shows, given the sensor's temperature: °C, mV or a cold junction
   */
  public record Field(int number, int sensor, DoubleUnaryOperator printed) {}

  /** A line of its own for one value, after these words. */
  public record Line(String words, int sensor, DoubleUnaryOperator printed) {}

  private final List<Field> fields;
  private final List<Line> lines;
  private final Junctions junctions;
  private final long periodNanos;
  private long startNanos = System.nanoTime();
  private long dueNanos = startNanos;

  public BoardModel(List<Field> fields, Junctions junctions, double periodSeconds) {
    this(fields, List.of(), junctions, periodSeconds);
  }

  /** A board that prints these lines one after the other in each period. */
  public static BoardModel withLines(List<Line> lines, Junctions junctions, double periodSeconds) {
    return new BoardModel(List.of(), lines, junctions, periodSeconds);
  }

  private BoardModel(
      List<Field> fields, List<Line> lines, Junctions junctions, double periodSeconds) {
    this.fields = List.copyOf(fields);
    this.lines = List.copyOf(lines);
    this.junctions = junctions;
    periodNanos = (long) (periodSeconds * 1e9);
  }

  @Override
  public Collection<Integer> faultTargets() {
    return Stream.concat(fields.stream().map(Field::sensor), lines.stream().map(Line::sensor))
        .toList();
  }

  @Override
  public int commandLength(CharSequence bytes) {
    return bytes.length();
  }

  @Override
  public String respond(String command) {
    return "";
  }

  @Override
  public String tick() {
    long now = System.nanoTime();
    if (now - dueNanos < 0) {
      return "";
    }
    dueNanos += periodNanos * (1 + (now - dueNanos) / periodNanos);
    if (!lines.isEmpty()) {
      return lines.stream()
          .map(line -> line.words + text(line.sensor, line.printed) + "\r\n")
          .collect(Collectors.joining());
    }
    String[] line = new String[fields.stream().mapToInt(Field::number).max().orElseThrow()];
    Arrays.fill(line, Long.toString((now - startNanos) / 1_000_000));
    for (Field field : fields) {
      line[field.number - 1] = text(field.sensor, field.printed);
    }
    return String.join(",", line) + "\r\n";
  }

  private String text(int sensor, DoubleUnaryOperator printed) {
    double value = printed.applyAsDouble(junctions.celsius(sensor));
    return Double.isNaN(value) ? "nan" : String.format(Locale.ROOT, "%.4f", value);
  }

  @Override
  public long nanosUntilDue() {
    return dueNanos - System.nanoTime();
  }

  /** Longer than a restart and two lines, after which the driver gives the board up. */
  @Override
  public double lateSeconds() {
    return 4 + 2e-9 * periodNanos;
  }

  /** A line cut short, the boot loader's noise and a banner. */
  @Override
  public String restart() {
    startNanos = System.nanoTime();
    return "2\0\u00f8\r\nThermocouple board v1.0\r\n";
  }
}
