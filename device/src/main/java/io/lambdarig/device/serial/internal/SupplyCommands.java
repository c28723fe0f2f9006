package io.lambdarig.device.serial.internal;

import io.lambdarig.device.internal.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What a supply is told and how it answers, under the rig file's keys. The built-in dialects are
 * such tables too, and a rig's own entries replace theirs.
 */
public record SupplyCommands(Map<String, String> entries) {
  public static final String SET_VOLTS = "set_voltage";
  public static final String SET_AMPS = "set_current";
  public static final String ON = "output_on";
  public static final String OFF = "output_off";
  public static final String READ_VOLTS = "read_voltage";
  public static final String READ_AMPS = "read_current";
  public static final String VOLTS_REPLY = "voltage_reply";
  public static final String AMPS_REPLY = "current_reply";
  public static final String SETTING_REPLY = "setting_reply";
  public static final String ON_OPEN = "on_open";
  public static final String ON_CLOSE = "on_close";

  /** Only a supply with several outputs is asked this, so only the built-in dialects have it. */
  public static final String READ_SET_VOLTS = "read_set_voltage";

  /** The characters of a reply that has no line end. */
  public static final String REPLY_LENGTH = "reply_length";

  public static final List<String> KEYS =
      List.of(
          SET_VOLTS,
          SET_AMPS,
          ON,
          OFF,
          READ_VOLTS,
          READ_AMPS,
          VOLTS_REPLY,
          AMPS_REPLY,
          SETTING_REPLY,
          ON_OPEN,
          ON_CLOSE,
          REPLY_LENGTH);

  public static final SupplyCommands NONE = new SupplyCommands(Map.of());

  private static final String CHANNEL = "{channel}";

  public SupplyCommands {
    entries = Map.copyOf(entries);
  }

  /** From lines of {@code key = "text"}. */
  static SupplyCommands parse(String table) {
    return new SupplyCommands(
        table
            .lines()
            .map(line -> line.split(" = ", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1].replace("\"", ""))));
  }

  /**
   * Those that a rig gives, each checked, so that the guard meets no mistake when it needs them.
   */
  public static SupplyCommands read(Settings heater) {
    Map<String, String> entries = new HashMap<>();
    for (String key : KEYS) {
      if (key.equals(REPLY_LENGTH) && heater.has(key)) {
        entries.put(key, String.valueOf(heater.integer(key, 1, 99)));
      } else if (heater.has(key)) {
        entries.put(key, String.join("\n", heater.lines(key)));
        try {
          new SupplyCommands(entries).on(1).check(key);
        } catch (IllegalArgumentException e) {
          throw heater.wrong(key, String.valueOf(e.getMessage()));
        }
      }
    }
    return new SupplyCommands(entries);
  }

  /** Parses the entry, which throws with what to give instead if it is unsound. */
  private void check(String key) {
    if (!key.equals(ON_OPEN) && !key.equals(ON_CLOSE) && lines(key).isEmpty()) {
      throw new IllegalArgumentException("text that is not empty, or remove the key");
    }
    switch (key) {
      case VOLTS_REPLY, AMPS_REPLY -> reply(key);
      case SETTING_REPLY -> acknowledgement();
      case SET_VOLTS, SET_AMPS -> {
        Template.command(String.join(" ", lines(key)), true);
        commands(key, 0);
      }
      default -> commands(key, 0);
    }
  }

  /** Refuses a table that, with no dialect behind it, cannot heat or prove the heater off. */
  public void requireWhole(Settings heater) {
    require(heater, SET_VOLTS, "the command that sets the voltage, such as \"VOLT {value:.3f}\"");
    require(heater, READ_VOLTS, "the query for the measured voltage, such as \"MEAS:VOLT?\"");
    require(heater, READ_AMPS, "the query for the measured current, which proves the heater off");
    if (has(ON) != has(OFF)) {
      throw heater.wrong(
          has(ON) ? OFF : ON, "both output_on and output_off, or neither if there is no switch");
    }
    if (heater.has("channel") && !entries.getOrDefault(SET_VOLTS, "").contains(CHANNEL)) {
      throw heater.error(
          "channel", "has no effect. Write {channel} in each command, or remove the key.");
    }
  }

  private void require(Settings heater, String key, String wanted) {
    if (!has(key)) {
      throw heater.wrong(key, wanted);
    }
  }

  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /** These, with the other's in their place where it has any. */
  public SupplyCommands with(SupplyCommands other) {
    Map<String, String> both = new HashMap<>(entries);
    both.putAll(other.entries);
    return new SupplyCommands(both);
  }

  /** For the output with this number. */
  public SupplyCommands on(int output) {
    Map<String, String> filled = new HashMap<>(entries);
    filled.replaceAll((key, text) -> text.replace(CHANNEL, String.valueOf(output)));
    return new SupplyCommands(filled);
  }

  private List<String> lines(String key) {
    return entries.getOrDefault(key, "").lines().filter(line -> !line.isBlank()).toList();
  }

  /** The commands under a key, none if it is absent, with this number in the one that takes it. */
  public List<String> commands(String key, double value) {
    boolean setting = key.equals(SET_VOLTS) || key.equals(SET_AMPS);
    return lines(key).stream()
        .map(line -> Template.command(line, setting && line.contains("{value")).with(value))
        .toList();
  }

  public Template.Reply reply(String key) {
    return Template.reply(entries.getOrDefault(key, "{value}"), "[VA]");
  }

  /** What the supply says to each setting, if anything. */
  public Optional<Template.Reply> acknowledgement() {
    return Optional.ofNullable(entries.get(SETTING_REPLY)).map(Template::acknowledgement);
  }

  public Framing replies() {
    Template.Reply volts = reply(VOLTS_REPLY);
    Template.Reply amps = reply(AMPS_REPLY);
    Predicate<String> isReply =
        frame -> volts.value(frame).isPresent() || amps.value(frame).isPresent();
    String length = entries.get(REPLY_LENGTH);
    return length == null
        ? Framing.lines(isReply)
        : Framing.fixed(Integer.parseInt(length), isReply);
  }
}
