package io.lambdarig.sim.serial;

import io.lambdarig.sim.fault.Fault;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A SCPI supply that knows the plain, Rigol, Keysight and Siglent forms of its commands. */
public final class ScpiSupplyModel extends ScpiInstrument {
  private static final Pattern NAMED_OUTPUT = Pattern.compile("CH(\\d)[:,]?");
  private static final String OPTIONAL_WORDS = "SOUR:|:LEV|:IMM|:AMPL|:SCAL|:DC|:STAT";

  private final PowerStage stage;
  private final int heaterOutput;
  private int selectedOutput = 1;

  /** The heater is on the output with this number, and nothing is on the others. */
  public ScpiSupplyModel(PowerStage stage, int heaterOutput) {
    super("Simulated supply", "\n");
    this.stage = stage;
    this.heaterOutput = heaterOutput;
  }

  @Override
  String execute(String header, String arguments) {
    if (header.equals("INST:NSEL") && arguments.matches("\\d")) {
      selectedOutput = Integer.parseInt(arguments);
      return "";
    }
    Matcher named = NAMED_OUTPUT.matcher(header + " " + arguments);
    int output = named.find() ? Integer.parseInt(named.group(1)) : selectedOutput;
    if (output != heaterOutput) {
      return header.endsWith("?") ? "0" : "";
    }
    String[] plain = named.replaceAll("").split(" ", 2);
    String reply = operate(plain[0].replaceAll(OPTIONAL_WORDS, ""), plain[1]);
    stage.drive();
    return reply;
  }

  private String operate(String header, String value) {
    return switch (header) {
      case "VOLT" -> stage.setVolts(number(value)) ? "" : refuse(OUT_OF_RANGE);
      case "CURR" -> stage.limitAmps(number(value)) ? "" : refuse(OUT_OF_RANGE);
      case "OUTP" -> {
        if (!value.matches("ON|OFF|0|1")) {
          yield refuse(OUT_OF_RANGE);
        }
        stage.on = isOn(value);
        yield "";
      }
      case "VOLT?" -> text(stage.setVolts());
      case "CURR?" -> text(stage.limitAmps());
      case "OUTP?" -> stage.on ? "1" : "0";
      case "MEAS:VOLT?" -> text(stage.drive().volts());
      case "MEAS:CURR?" -> text(stage.drive().amps());
      case "MEAS:POW?", "MEAS:POWE?" -> text(stage.drive().watts());
      default -> refuse(UNDEFINED_HEADER);
    };
  }

  private static double number(String text) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(E[-+]?\\d+)?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }

  private static String text(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }

  @Override
  void reset() {
    selectedOutput = 1;
    stage.reset();
  }

  @Override
  public String tick() {
    stage.drive();
    return "";
  }

  @Override
  public Collection<Integer> faultTargets() {
    return List.of(Fault.HEATER);
  }

  @Override
  public double lateSeconds() {
    return 1.4;
  }
}
