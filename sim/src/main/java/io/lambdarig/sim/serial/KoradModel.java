package io.lambdarig.sim.serial;

import io.lambdarig.sim.fault.Fault;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Korad KA3005P: no acknowledgement, five-character replies, steps of 10 mV and 1 mA. */
public final class KoradModel implements Instrument {
  private static final Pattern WHOLE_COMMAND =
      Pattern.compile("[VI]SET1:[\\d.]{5}|[A-Z*]+1?\\?|(OUT|OVP|OCP|BEEP)[01]|\\s");
  private static final Pattern SETTING = Pattern.compile("([VI])SET1:(\\d+\\.?\\d*)");

  private final PowerStage stage;
  private final String lineEnd;

  /** With {@code lines} it is a KA3005PS, which needs and sends a newline. */
  public KoradModel(PowerStage stage, boolean lines) {
    this.stage = stage;
    lineEnd = lines ? "\n" : "";
  }

  @Override
  public int commandLength(CharSequence bytes) {
    if (!lineEnd.isEmpty()) {
      return bytes.toString().indexOf(lineEnd) + 1;
    }
    Matcher command = WHOLE_COMMAND.matcher(bytes);
    return command.lookingAt() ? command.end() : 0;
  }

  @Override
  public boolean silenceEndsCommand() {
    return lineEnd.isEmpty();
  }

  @Override
  public String respond(String line) {
    String command = line.strip();
    Matcher setting = SETTING.matcher(command);
    if (setting.matches()) {
      double value = Double.parseDouble(setting.group(2));
      if (setting.group(1).equals("V")) {
        stage.setVolts(Math.round(value * 100) / 100.0);
      } else {
        stage.limitAmps(Math.round(value * 1000) / 1000.0);
      }
    } else if (command.matches("OUT[01]")) {
      stage.switchTo(command.equals("OUT1"));
    }
    PowerStage.Output output = stage.drive();
    boolean constantVoltage = !stage.isOn() || output.volts() == stage.setVolts();
    String reply =
        switch (command) {
          case "VOUT1?" -> volts(output.volts());
          case "IOUT1?" -> amps(output.amps());
          case "VSET1?" -> volts(stage.setVolts());
          // Some firmware lets a sixth byte slip out here.
          case "ISET1?" -> amps(stage.limitAmps()) + "K";
          case "STATUS?" ->
              Character.toString((constantVoltage ? 1 : 0) | (stage.isOn() ? 0x40 : 0));
          case "*IDN?" -> "KORAD KA3005P V5.8";
          default -> "";
        };
    return reply.isEmpty() ? "" : reply + lineEnd;
  }

  private static String volts(double value) {
    return String.format(Locale.ROOT, "%05.2f", value);
  }

  private static String amps(double value) {
    return String.format(Locale.ROOT, "%05.3f", value).substring(0, 5);
  }

  @Override
  public String tick() {
    stage.drive();
    return "";
  }

  @Override
  public long nanosUntilDue() {
    return stage.nanosUntilDue();
  }

  @Override
  public Collection<Integer> faultTargets() {
    return List.of(Fault.HEATER);
  }

  @Override
  public double lateSeconds() {
    return 1.4;
  }

  @Override
  public String restart() {
    stage.reset();
    return "";
  }
}
