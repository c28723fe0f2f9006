package io.lambdarig.protocol.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code time_s,flux_w_m2,<sensor>…} in °C, with numbers that read back to the same bits.
 * Only whole lines go to the file, and a write that fails is taken back to the last whole line. For
 * one thread at a time.
 */
public final class LogWriter implements Closeable {
  static final String TIME = "time_s";
  static final String FLUX = "flux_w_m2";
  static final String AGE_SUFFIX = "_age_s";

  /** Goes before a name that a spreadsheet would otherwise run as a formula. */
  static final String TEXT_MARK = "'";

  private static final int BUFFER_CHARS = 1 << 15;

  // Not a FileChannel, which closes for good when its thread is interrupted.
  private final RandomAccessFile out;
  private final boolean regularFile;
  private final int sensors;
  private final boolean withFlux;
  private final boolean withAges;
  private final StringBuilder pending = new StringBuilder();
  private long wholeBytes;

  private LogWriter(Path file, int sensors, boolean withFlux, boolean withAges) throws IOException {
    out = new RandomAccessFile(file.toFile(), "rw");
    regularFile = Files.isRegularFile(file);
    this.sensors = sensors;
    this.withFlux = withFlux;
    this.withAges = withAges;
  }

  /**
   * Creates the file, or replaces it, and writes the header.
   *
   * @param withFlux false leaves the flux column out, so that the rig's schedule applies
   * @param withAges adds a {@code <sensor>_age_s} column for each sensor
   */
  public static LogWriter create(
      Path file, List<String> sensors, boolean withFlux, boolean withAges) throws IOException {
    LogWriter writer = new LogWriter(file, sensors.size(), withFlux, withAges);
    try {
      writer.takeBackPartialLine();
      writer.pending.append(writer.header(sensors));
      writer.flush();
    } catch (IOException e) {
      writer.out.close();
      throw e;
    }
    return writer;
  }

  /** Adds a row whose readings were all taken at its time. */
  public void write(double seconds, double fluxWattsPerM2, double[] celsius) throws IOException {
    write(seconds, fluxWattsPerM2, celsius, null);
  }

  /**
   * Adds a row, which may stay in memory until {@link #flush()}.
   *
   * @param fluxWattsPerM2 from this row to the next; NaN is read back as the row before's
   * @param celsius one for each sensor, NaN where it is missing
   * @param ageSeconds how long before the row's time each reading was taken, or null for zeros
   */
  public void write(
      double seconds, double fluxWattsPerM2, double[] celsius, double @Nullable [] ageSeconds)
      throws IOException {
    if (!Double.isFinite(seconds) || celsius.length != sensors) {
      throw new IllegalArgumentException("Give a finite time and " + sensors + " readings.");
    }
    pending.append(text(seconds));
    if (withFlux) {
      pending.append(',').append(text(fluxWattsPerM2));
    }
    for (double reading : celsius) {
      pending.append(',').append(text(reading));
    }
    for (int sensor = 0; withAges && sensor < sensors; sensor++) {
      pending.append(',').append(text(ageSeconds == null ? 0 : ageSeconds[sensor]));
    }
    pending.append('\n');
    if (pending.length() >= BUFFER_CHARS) {
      flush();
    }
  }

  /**
   * Hands the rows to the operating system, after which they outlive this process. If that fails
   * they are dropped, the file still ends on a whole line, and later rows may be written.
   */
  public void flush() throws IOException {
    byte[] bytes = pending.toString().getBytes(UTF_8);
    pending.setLength(0);
    try {
      out.write(bytes);
      wholeBytes += bytes.length;
    } catch (IOException e) {
      try {
        takeBackPartialLine();
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
  }

  /** Flushes and waits for the disk, after which the rows outlive a power cut. */
  public void force() throws IOException {
    flush();
    if (regularFile) {
      out.getFD().sync();
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }

  private void takeBackPartialLine() throws IOException {
    if (regularFile) {
      out.setLength(wholeBytes);
    }
  }

  private String header(List<String> names) throws IOException {
    List<String> cells = new ArrayList<>(List.of(TIME));
    if (withFlux) {
      cells.add(FLUX);
    }
    names.forEach(name -> cells.add(asText(name)));
    if (withAges) {
      names.forEach(name -> cells.add(asText(name) + AGE_SUFFIX));
    }
    StringWriter line = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(line)) {
      csv.writeRecord(cells);
    }
    return line.toString();
  }

  private static String asText(String name) {
    String bare = name.strip();
    return !bare.isEmpty() && "=+-@'".indexOf(bare.charAt(0)) >= 0 ? TEXT_MARK + bare : bare;
  }

  private static String text(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    String text = Double.toString(value);
    if (text.indexOf('E') >= 0 && Math.abs(value) > 1e-9 && Math.abs(value) < 1e15) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }
}
