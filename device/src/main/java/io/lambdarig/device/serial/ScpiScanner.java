package io.lambdarig.device.serial;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.its90.Thermocouple;
import io.lambdarig.device.serial.internal.Dialogue;
import io.lambdarig.device.serial.internal.Framing;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.device.serial.internal.Plausible;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A Keysight 34970A or DAQ970A that scans its thermocouple channels once for each reading. */
public final class ScpiScanner implements Thermometer {
  /** A channel, such as 101 for the first of slot 100. */
  public record Channel(int number, Thermocouple type) {}

  private static final Pattern NUMBER = Pattern.compile(Framing.NUMBER);
  private static final Pattern ERROR_ENTRY = Pattern.compile("[-+]?\\d+, ?\".*\"");
  private static final Framing REPLIES =
      Framing.lines(line -> ERROR_ENTRY.matcher(line).matches() || isNumbers(line));

  private final Port port;
  private final List<Channel> channels;
  private final Clock clock;

  /** The instrument scans in ascending order, whatever order it is given. */
  private final List<Integer> scanOrder;

  private final Duration timeout;
  private @Nullable Dialogue dialogue;

  public ScpiScanner(Port port, List<Channel> channels, Clock clock) {
    this.port = port;
    this.channels = List.copyOf(channels);
    this.clock = clock;
    scanOrder = channels.stream().map(Channel::number).distinct().sorted().toList();
    timeout = Duration.ofMillis(1000 + 150L * scanOrder.size());
  }

  @Override
  public String description() {
    return "scanner on " + port;
  }

  @Override
  public void open() throws InstrumentException {
    close();
    dialogue = new Dialogue(Links.open(port, Link.Access.EXCLUSIVE), REPLIES, Duration.ZERO);
    try {
      configure(dialogue);
    } catch (InstrumentException e) {
      close();
      throw e;
    } catch (NoReply e) {
      close();
      throw new InstrumentException(
          "The " + description() + " " + e.getMessage() + ". " + Links.advice(port) + ".", e);
    } catch (IOException e) {
      close();
      throw Link.lost(description(), e);
    }
  }

  private void configure(Dialogue dialogue) throws IOException, NoReply, InstrumentException {
    String all =
        scanOrder.stream().map(String::valueOf).collect(Collectors.joining(",", "(@", ")"));
    List<String> commands = new ArrayList<>(List.of("ABOR", "*CLS"));
    for (Channel channel : channels) {
      commands.add("CONF:TEMP TC," + channel.type() + ",(@" + channel.number() + ")");
    }
    commands.addAll(
        List.of(
            "UNIT:TEMP C," + all,
            "SENS:TEMP:TRAN:TC:RJUN:TYPE INT," + all,
            // Without this check an open probe drifts through plausible temperatures.
            "SENS:TEMP:TRAN:TC:CHECK ON," + all,
            "SENS:TEMP:NPLC 1," + all,
            // Each CONF has replaced the scan list and cleared the reading format.
            "ROUT:SCAN " + all,
            "FORM:READ:TIME:TYPE REL",
            "FORM:READ:TIME ON"));
    for (String command : commands) {
      // Waiting for each verdict names the culprit, and cannot overrun the instrument's buffer.
      dialogue.tell(command + "\n");
      String error = dialogue.ask("SYST:ERR?\n", Dialogue.LONGEST_QUERY).strip();
      // Until *CLS the queue may hold an earlier program's errors.
      if (!error.matches("\\+?0,.*") && !command.equals("ABOR")) {
        throw new InstrumentException(
            "The "
                + description()
                + " refused "
                + command
                + " with "
                + Framing.quote(error)
                + ". Check each sensor's channel (101 is the first of slot 100) and that a"
                + " multiplexer card is in that slot.");
      }
    }
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    try {
      if (dialogue == null) {
        throw new IOException("it is not connected");
      }
      String reply = dialogue.ask("READ?\n", timeout).strip();
      long tookNanos = dialogue.nanosSinceAsked();
      return decode(reply, clock.nanos() - tookNanos, tookNanos);
    } catch (NoReply e) {
      return fault("has no reading: the " + description() + " " + e.getMessage());
    } catch (IOException e) {
      close();
      throw Link.lost(description(), e);
    }
  }

  /** The reply is each channel's temperature and its time in seconds from the scan's start. */
  List<Reading> decode(String reply, long startNanos, long tookNanos) {
    String[] values = reply.split(",", -1);
    if (!isNumbers(reply) || values.length != 2 * scanOrder.size()) {
      return fault("has no reading: the " + description() + " sent " + Framing.quote(reply));
    }
    List<Reading> readings = new ArrayList<>();
    for (Channel channel : channels) {
      int place = 2 * scanOrder.indexOf(channel.number());
      double celsius = Double.parseDouble(values[place]);
      double afterNanos = 1e9 * Double.parseDouble(values[place + 1]);
      readings.add(
          Plausible.celsius(celsius)
              ? new Reading.Temperature(
                  celsius,
                  startNanos + (long) Math.max(0, Math.min(afterNanos, (double) tookNanos)))
              : new Reading.Fault(
                  "reads overload on channel "
                      + channel.number()
                      + ". Check for an open or unplugged probe"));
    }
    return readings;
  }

  private List<Reading> fault(String cause) {
    return Collections.nCopies(
        channels.size(), new Reading.Fault(cause + ". Check its cable, and whether it restarted"));
  }

  private static boolean isNumbers(String line) {
    return Arrays.stream(line.split(",", -1)).allMatch(v -> NUMBER.matcher(v.strip()).matches());
  }

  @Override
  public void close() {
    if (dialogue != null) {
      dialogue.close();
      dialogue = null;
    }
  }
}
