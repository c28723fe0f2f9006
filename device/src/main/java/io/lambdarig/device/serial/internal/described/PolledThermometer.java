package io.lambdarig.device.serial.internal.described;

import static io.lambdarig.solver.curve.Physics.ABSOLUTE_ZERO_CELSIUS;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.internal.ResistanceLaw;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.Links;
import io.lambdarig.device.serial.Port;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Dialogue;
import io.lambdarig.device.serial.internal.Framing;
import io.lambdarig.device.serial.internal.LineStyle;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.device.serial.internal.Plausible;
import io.lambdarig.device.serial.internal.Template;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A thermometer or a multimeter that answers queries which the rig file gives. Sensors with the
 * same query share its reply.
 */
public final class PolledThermometer implements Thermometer {
  private static final String QUERY = "query";
  private static final String REPLY = "reply";
  private static final String UNIT = "reply_unit";
  private static final String OPEN_VALUE = "open_value";
  private static final String ON_OPEN = "on_open";
  private static final String TIMEOUT = "timeout_s";

  public static final List<String> KEYS =
      Stream.concat(
              Stream.of(
                  QUERY,
                  REPLY,
                  UNIT,
                  OPEN_VALUE,
                  ON_OPEN,
                  TIMEOUT,
                  LineStyle.TERMINATOR,
                  LineStyle.GAP),
              ResistanceLaw.KEYS.stream())
          .toList();

  private static final Duration TO_RESTART = Duration.ofMillis(2500);

  /** {@code commands} ends with the query; any before it select the channel. */
  private record Channel(
      List<String> commands, Template.Reply reply, DoubleUnaryOperator celsius, double openValue) {
    String query() {
      return commands.get(commands.size() - 1);
    }
  }

  /** A reply and when it was measured, or else why there is none. */
  private record Answer(String text, long nanos, boolean failed) {}

  private final Port port;
  private final Clock clock;
  private final List<Channel> channels = new ArrayList<>();
  private final List<String> onOpen = new ArrayList<>();
  private final String terminator;
  private final Duration gap;
  private final Duration timeout;
  private @Nullable Dialogue dialogue;

  public PolledThermometer(Port port, List<Settings> sensors, Clock clock) {
    this.port = port;
    this.clock = clock;
    Map<List<Object>, Settings> taken = new HashMap<>();
    for (Settings sensor : sensors) {
      Channel channel = channel(sensor);
      channels.add(channel);
      onOpen.addAll(commands(sensor, ON_OPEN));
      Settings twin =
          taken.putIfAbsent(List.of(channel.commands, sensor.text(REPLY, "{value}")), sensor);
      if (twin != null) {
        throw sensor.error(
            QUERY, "and reply are the same as " + twin.name() + "'s. Give each sensor its own.");
      }
    }
    terminator =
        LineStyle.terminator(Settings.giving(sensors, LineStyle.TERMINATOR, LineStyle::terminator))
            .orElse("\n");
    gap =
        LineStyle.gap(Settings.giving(sensors, LineStyle.GAP, LineStyle::gap))
            .orElse(Duration.ZERO);
    timeout = timeout(Settings.giving(sensors, TIMEOUT, PolledThermometer::timeout));
  }

  private static Duration timeout(Settings sensor) {
    return Duration.ofNanos((long) (sensor.number(TIMEOUT, 0.1, 3, 1) * 1e9));
  }

  private static List<String> commands(Settings sensor, String key) {
    try {
      return sensor.lines(key).stream().map(line -> Template.command(line, false).with(0)).toList();
    } catch (IllegalArgumentException e) {
      throw sensor.wrong(key, String.valueOf(e.getMessage()));
    }
  }

  private static Channel channel(Settings sensor) {
    List<String> commands = commands(sensor, QUERY);
    if (commands.isEmpty()) {
      throw sensor.wrong(QUERY, "the command that asks for its reading, such as \"MEAS:TEMP?\"");
    }
    sensor.requireCelsius("is for a logger's file. Give the instrument's as reply_unit.");
    Optional<ResistanceLaw> law = ResistanceLaw.read(sensor);
    String unit = sensor.choice(UNIT, List.of("C", "F", "K", "ohm"), law.isEmpty() ? "C" : "ohm");
    if (law.isPresent() != unit.equals("ohm")) {
      throw law.isPresent()
          ? sensor.wrong(UNIT, "\"ohm\", since the sensor names a resistive probe")
          : sensor.error(UNIT, "needs a probe. Add " + ResistanceLaw.WANTED + ".");
    }
    DoubleUnaryOperator celsius =
        switch (unit) {
          case "ohm" -> law.orElseThrow()::celsius;
          case "F" -> fahrenheit -> (fahrenheit - 32) / 1.8;
          case "K" -> kelvin -> kelvin + ABSOLUTE_ZERO_CELSIUS;
          default -> value -> value;
        };
    double openValue = sensor.number(OPEN_VALUE, -1e40, 1e40, Double.NaN);
    try {
      // Only the stated unit may follow the number, so a display switched to °F is not misread.
      String symbol = "(?:\u00c2?°|deg ?)?" + unit + "s?";
      return new Channel(
          commands, Template.reply(sensor.text(REPLY, "{value}"), symbol), celsius, openValue);
    } catch (IllegalArgumentException e) {
      throw sensor.wrong(REPLY, String.valueOf(e.getMessage()));
    }
  }

  @Override
  public String description() {
    return "thermometer on " + port;
  }

  @Override
  public void open() throws InstrumentException {
    close();
    Framing replies =
        Framing.lines(line -> channels.stream().anyMatch(channel -> channel.reply.matches(line)));
    Dialogue opened = new Dialogue(Links.open(port, Link.Access.EXCLUSIVE), replies, gap);
    dialogue = opened;
    try {
      // The first try may meet half a command in the buffer, or a board that is restarting.
      Optional<Answer> failure = setUpAndAsk(opened);
      Deadline patience = Deadline.in(TO_RESTART);
      while (failure.isPresent() && !patience.passed()) {
        failure = setUpAndAsk(opened);
      }
      if (failure.isPresent()) {
        close();
        throw new InstrumentException("The " + description() + " " + failure.get().text + ".");
      }
    } catch (IOException e) {
      close();
      throw Link.lost(description(), e);
    }
  }

  /** Returns the first answer that fails, if one does. */
  private Optional<Answer> setUpAndAsk(Dialogue opened) throws IOException {
    for (String command : onOpen) {
      opened.tell(command + terminator);
    }
    for (Channel channel : channels) {
      Answer answer = ask(opened, channel, Deadline.in(Dialogue.LONGEST_QUERY));
      if (answer.failed) {
        return Optional.of(answer);
      }
    }
    return Optional.empty();
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    Map<List<String>, Answer> answers = new HashMap<>();
    List<Reading> readings = new ArrayList<>();
    Deadline round = Deadline.in(Dialogue.LONGEST_QUERY);
    try {
      if (dialogue == null) {
        throw new IOException("it is not connected");
      }
      for (Channel channel : channels) {
        Answer answer = answers.get(channel.commands);
        if (answer == null) {
          answer = ask(dialogue, channel, round);
          answers.put(channel.commands, answer);
        }
        readings.add(decode(channel, answer));
      }
    } catch (IOException e) {
      close();
      throw Link.lost(description(), e);
    }
    return readings;
  }

  private Answer ask(Dialogue dialogue, Channel channel, Deadline round) throws IOException {
    if (round.passed()) {
      return new Answer(
          "took too long over the sensors before it. Make it measure faster", 0, true);
    }
    for (String command : channel.commands.subList(0, channel.commands.size() - 1)) {
      dialogue.tell(command + terminator);
    }
    try {
      String reply = dialogue.ask(channel.query() + terminator, timeout, round::passed);
      return new Answer(reply, clock.nanos() - dialogue.nanosSinceAsked() / 2, false);
    } catch (NoReply e) {
      String advice =
          e.isGarbled()
              ? "Check the probe, and the keys reply and reply_unit. "
              : "Check the keys query and terminator. ";
      return new Answer(
          e.getMessage() + " when asked " + channel.query() + ". " + advice + Links.advice(port),
          0,
          true);
    }
  }

  private Reading decode(Channel channel, Answer answer) {
    if (answer.failed) {
      return new Reading.Fault("has no reading: the " + description() + " " + answer.text);
    }
    double value = channel.reply.value(answer.text).orElse(Double.NaN);
    double celsius = channel.celsius.applyAsDouble(value);
    // Zero kelvin is how some controllers say that they have no reading.
    return value != channel.openValue
            && Plausible.celsius(celsius)
            && celsius > ABSOLUTE_ZERO_CELSIUS
        ? new Reading.Temperature(celsius, answer.nanos)
        : new Reading.Fault(
            "reads "
                + Framing.quote(answer.text)
                + " when asked "
                + channel.query()
                + ". Check for an open or unplugged probe, then the keys reply and reply_unit");
  }

  @Override
  public void close() {
    if (dialogue != null) {
      dialogue.close();
      dialogue = null;
    }
  }
}
