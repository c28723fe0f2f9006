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
    E36312A(3, "(?:,?\\(@| CH)(\\d)[,)]?"),
    /** It has one switch for all outputs, and only APPL and MEAS can name one. */
    E3631A(3, "(?<=APPL|APPL\\?|MEAS\\S{0,20}) CH(\\d),?");

    private final int outputs;

    /** The pattern by which a command names an output. Its group is the number. */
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
  private static final List<String> RAILS = List.of("P6V", "P25V", "N25V");
  private static final List<String> RIGOL_RAILS = List.of("P30V", "P30V2", "P5V");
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
   * own. That is how the supply is found, so it is not reported as a change.
   */
  public void presetOtherOutputs(double volts) {
    for (PowerStage stage : stages) {
      if (stage != heater) {
        stage.setVolts(volts);
        stage.switchTo(volts > 0 && make != Make.E3631A);
        stage.driveUnreported();
      }
    }
  }

  @Override
  String execute(String header, String arguments) {
    if (header.equals("INST:NSEL?")) {
      return String.valueOf(selectedOutput);
    }
    if (header.matches("INST(:SEL)?\\?")) {
      return make == Make.E3631A ? RAILS.get(selectedOutput - 1) : "CH" + selectedOutput;
    }
    if (header.matches("INST(:N?SEL)?")) {
      String number =
          header.equals("INST:NSEL") ? arguments : numbered(arguments).replace("CH", "");
      if (!exists(number)) {
        return refuse(OUT_OF_RANGE);
      }
      selectedOutput = Integer.parseInt(number);
      return "";
    }
    Matcher named =
        namedOutput.matcher(header.replace("SOURCE", "SOUR") + " " + numbered(arguments));
    String output = named.find() ? named.group(1) : String.valueOf(selectedOutput);
    // The header and the arguments, with the output's name taken out.
    String[] plain =
        named.replaceAll(name -> name.group().startsWith(" ") ? " " : "").split(" ", 2);
    if (!exists(output) || (header.endsWith("?") && !plain[1].isEmpty())) {
      return refuse(OUT_OF_RANGE);
    }
    PowerStage stage = stages.get(Integer.parseInt(output) - 1);
    if (header.equals("APPL")) {
      selectedOutput = Integer.parseInt(output);
    }
    String reply = operate(stage, plain[0].replaceAll(OPTIONAL_WORDS, ""), plain[1]);
    tick();
    return reply;
  }

  /** With CH1 in the place of another name for that output. */
  private String numbered(String arguments) {
    String name = arguments.replaceFirst(",.*", "");
    int rail = make == Make.DP832 ? RIGOL_RAILS.indexOf(name) : RAILS.indexOf(name);
    return rail < 0
        ? arguments.replaceFirst("^OUT(?:P|PUT)?(?=\\d)", "CH")
        : "CH" + (rail + 1) + arguments.substring(name.length());
  }

  private boolean exists(String output) {
    return output.matches("[1-9]") && Integer.parseInt(output) <= stages.size();
  }

  private String operate(PowerStage stage, String header, String value) {
    return switch (header) {
      case "VOLT" -> stage.setVolts(number(value, "V")) ? "" : refuse(OUT_OF_RANGE);
      case "CURR" -> stage.limitAmps(number(value, "A")) ? "" : refuse(OUT_OF_RANGE);
      case "APPL" -> apply(stage, value.split(",", -1)) ? "" : refuse(OUT_OF_RANGE);
      case "APPL?" -> '"' + text(stage.setVolts()) + "," + text(stage.limitAmps()) + '"';
      case "MEAS:ALL?" -> {
        PowerStage.Output now = stage.drive();
        yield text(now.volts()) + "," + text(now.amps()) + "," + text(now.watts());
      }
      case "OUTP" -> {
        if (!value.matches("ON|OFF|0|1")) {
          yield refuse(OUT_OF_RANGE);
        }
        (make == Make.E3631A ? stages : List.of(stage)).forEach(each -> each.switchTo(isOn(value)));
        yield "";
      }
      case "VOLT?" -> text(stage.setVolts());
      case "CURR?" -> text(stage.limitAmps());
      case "OUTP?" -> stage.isOn() ? "1" : "0";
      case "MEAS:VOLT?", "MEAS?" -> text(stage.drive().volts());
      case "MEAS:CURR?" -> text(stage.drive().amps());
      case "MEAS:POW?", "MEAS:POWE?" -> text(stage.drive().watts());
      default -> refuse(UNDEFINED_HEADER);
    };
  }

  /** Sets the voltage, and the limit if one follows. If either is refused, neither changes. */
  private static boolean apply(PowerStage stage, String[] values) {
    double before = stage.setVolts();
    boolean taken =
        values.length <= 2
            && ((values.length == 1 && values[0].isEmpty())
                || stage.setVolts(number(values[0], "V")))
            && (values.length == 1 || stage.limitAmps(number(values[1], "A")));
    if (!taken) {
      stage.setVolts(before);
    }
    return taken;
  }

  private static double number(String text, String unit) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)(E[-+]?\\d+)?" + unit + "?")
        ? Double.parseDouble(text.replace(unit, ""))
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
