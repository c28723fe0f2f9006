package io.lambdarig.sim.serial.internal;

import io.lambdarig.sim.internal.Setup;
import io.lambdarig.sim.serial.PowerStage;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** A supply that knows the commands in its rig file, and no others. */
public final class CommandedSupplyModel extends SupplyModel {
  private final Setup keys;
  private final String terminator;

  public CommandedSupplyModel(PowerStage stage, Setup keys) {
    super(stage);
    this.keys = keys;
    terminator = Wording.terminator(List.of(keys));
  }

  @Override
  public int commandLength(CharSequence bytes) {
    return Wording.commandLength(bytes, terminator);
  }

  @Override
  public boolean silenceEndsCommand() {
    return terminator.isEmpty();
  }

  @Override
  public String respond(String line) {
    String command = line.strip();
    PowerStage.Output output = stage.drive();
    List<String> forms = new ArrayList<>();
    List<Double> values = new ArrayList<>();
    if (valueIn("read_voltage", command).isPresent()) {
      forms.add(form("voltage_reply"));
      values.add(output.volts());
    }
    if (valueIn("read_current", command).isPresent()) {
      forms.add(form("current_reply"));
      values.add(output.amps());
    }
    if (!forms.isEmpty()) {
      return ended(Wording.print(forms, values));
    }
    valueIn("set_voltage", command).ifPresent(stage::setVolts);
    valueIn("set_current", command).ifPresent(stage::limitAmps);
    valueIn("output_on", command).ifPresent(none -> stage.switchTo(true));
    valueIn("output_off", command).ifPresent(none -> stage.switchTo(false));
    if (!keys.has("output_on")) {
      stage.switchTo(stage.setVolts() > 0);
    }
    stage.drive();
    return keys.has("setting_reply")
        ? ended(Wording.print(List.of(form("setting_reply")), List.of()))
        : "";
  }

  private String ended(String reply) {
    return reply + (terminator.isEmpty() && !keys.has("reply_length") ? "\n" : terminator);
  }

  /** Of several commands under a key, the one with the number counts, or else the last. */
  private OptionalDouble valueIn(String key, String command) {
    return keys.lines(key).stream()
        .reduce((first, next) -> first.contains("{value") ? first : next)
        .map(form -> Wording.parse(withChannel(form), command))
        .orElse(OptionalDouble.empty());
  }

  private String form(String key) {
    return withChannel(keys.text(key, "{value}"));
  }

  private String withChannel(String form) {
    return form.replace("{channel}", keys.text("channel", "1"));
  }
}
