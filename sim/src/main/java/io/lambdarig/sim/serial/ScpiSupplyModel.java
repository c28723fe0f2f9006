package io.lambdarig.sim.serial;

import io.lambdarig.sim.fault.Fault;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A SCPI supply. A command that names no output goes to the selected one, and there is one
 * selection for all clients. Each output but the heater's has a resistor on it.
 */
public final class ScpiSupplyModel extends ScpiInstrument {
  /** The supplies that can be played. Each understands only its own ways of naming an output. */
  public enum Make {
    SINGLE(1, ANY_NAME),
    /** No real supply: four outputs, and every make's words. */
    UNLISTED(4, ANY_NAME),
    DP832(3, "(?:^SOUR| CH)(\\d)[:,]?"),
    SPD3303X(2, "(?:^| )CH(\\d)[:,]?"),
    E36312A(3, ",?\\(@(\\d)\\)"),
    /** It knows only the selection, and has one switch for all outputs. */
    E3631A(3, "(?!)");

    private final int outputs;
    private final String naming;

    Make(int outputs, String naming) {
      this.outputs = outputs;
      this.naming = naming;
    }

    public int outputs() {
      return outputs;
    }
  }

  private static final String ANY_NAME = "(?:^SOUR|^CH| CH|,?\\(@)(\\d)[:,)]?";
  private static final String OPTIONAL_WORDS = "SOUR:|:LEV|:IMM|:AMPL|:SCAL|:DC|:STAT";
  private static final double OTHER_LOAD_OHMS = 33;

  private final List<PowerStage> stages = new ArrayList<>();
  private final PowerStage heater;
  private final Make make;
  private final Pattern namedOutput;
  private int selectedOutput = 1;

  /** The heater is on the output with this number, of a supply that knows every dialect. */
  public ScpiSupplyModel(PowerStage stage, int heaterOutput) {
    this(stage, heaterOutput, Make.UNLISTED, (output, number) -> {});
  }

  /** {@code otherOutputs} is told of each change of an output that is not the heater's. */
  public ScpiSupplyModel(
      PowerStage stage,
      int heaterOutput,
      Make make,
      ObjIntConsumer<PowerStage.Output> otherOutputs) {
    super(make.naming.equals(ANY_NAME) ? "Simulated supply" : make.name(), "\n");
    heater = stage;
    this.make = make;
    namedOutput = Pattern.compile(make.naming);
    for (int output = 1; output <= Math.max(make.outputs, heaterOutput); output++) {
      int number = output;
      stages.add(
          output == heaterOutput
              ? stage
              : PowerStage.acrossResistor(
                  OTHER_LOAD_OHMS, change -> otherOutputs.accept(change, number)));
    }
  }

  /**
   * Stores a voltage in every output but the heater's, and switches on those with switches of their
   * own. That is how the supply is found, so it is not told as a change.
   */
  public void presetOtherOutputs(double volts) {
    for (PowerStage stage : stages) {
      if (stage != heater) {
        stage.setVolts(volts);
        stage.on = volts > 0 && make != Make.E3631A;
        stage.driveUntold();
      }
    }
  }

  @Override
  String execute(String header, String arguments) {
    if (header.equals("INST:NSEL?")) {
      return String.valueOf(selectedOutput);
    }
    if (header.equals("INST:NSEL")) {
      if (!exists(arguments)) {
        return refuse(OUT_OF_RANGE);
      }
      selectedOutput = Integer.parseInt(arguments);
      return "";
    }
    Matcher named = namedOutput.matcher(header.replace("SOURCE", "SOUR") + " " + arguments);
    String output = named.find() ? named.group(1) : String.valueOf(selectedOutput);
    String[] plain =
        named.replaceAll(name -> name.group().startsWith(" ") ? " " : "").split(" ", 2);
    if (!exists(output) || (header.endsWith("?") && !plain[1].isEmpty())) {
      return refuse(OUT_OF_RANGE);
    }
    PowerStage stage = stages.get(Integer.parseInt(output) - 1);
    String reply = operate(stage, plain[0].replaceAll(OPTIONAL_WORDS, ""), plain[1]);
    tick();
    return reply;
  }

  private boolean exists(String output) {
    return output.matches("[1-9]") && Integer.parseInt(output) <= stages.size();
  }

  private String operate(PowerStage stage, String header, String value) {
    return switch (header) {
      case "VOLT" -> stage.setVolts(number(value)) ? "" : refuse(OUT_OF_RANGE);
      case "CURR" -> stage.limitAmps(number(value)) ? "" : refuse(OUT_OF_RANGE);
      case "OUTP" -> {
        if (!value.matches("ON|OFF|0|1")) {
          yield refuse(OUT_OF_RANGE);
        }
        (make == Make.E3631A ? stages : List.of(stage)).forEach(each -> each.on = isOn(value));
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
    stages.forEach(PowerStage::reset);
  }

  @Override
  public String tick() {
    stages.forEach(PowerStage::drive);
    return "";
  }

  @Override
  public long nanosUntilDue() {
    return heater.nanosUntilDue();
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
