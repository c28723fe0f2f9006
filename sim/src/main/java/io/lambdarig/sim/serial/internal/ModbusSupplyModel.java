package io.lambdarig.sim.serial.internal;

import io.lambdarig.sim.internal.Rtu;
import io.lambdarig.sim.internal.Setup;
import io.lambdarig.sim.serial.PowerStage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A supply on Modbus RTU: an RD60xx, a DPS, or one with the registers in its rig file. */
public final class ModbusSupplyModel extends SupplyModel {
  /** A model's number, the counts that it shows for a volt and for an ampere, and its ratings. */
  public enum Make {
    RD6006(60_062, 100, 1000, 60, 6),
    RD6006P(60_065, 1000, 10_000, 60, 6),
    RD6012(60_121, 100, 100, 60, 12),
    /** In its 12 A range. */
    RD6012P(60_125, 1000, 1000, 60, 12),
    RD6018(60_181, 100, 100, 60, 18),
    RD6024(60_241, 100, 100, 60, 24),
    DPS3005(3005, 100, 1000, 30, 5),
    DPS5005(5005, 100, 1000, 50, 5),
    DPS5015(5015, 100, 100, 50, 15),
    DPS5020(5020, 100, 100, 50, 20),
    DPS8005(8005, 100, 1000, 80, 5);

    private final int number;
    private final int perVolt;
    private final int perAmp;
    private final int maxVolts;
    private final int maxAmps;

    Make(int number, int perVolt, int perAmp, int maxVolts, int maxAmps) {
      this.number = number;
      this.perVolt = perVolt;
      this.perAmp = perAmp;
      this.maxVolts = maxVolts;
      this.maxAmps = maxAmps;
    }
  }

  private static final int WRITE_ONE_REGISTER = 6;
  private static final int UNLISTED_OFFSET = 900;
  private static final PowerStage.Rating UNRATED =
      new PowerStage.Rating(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final int address;
  private final double perVolt;
  private final double perAmp;
  private final PowerStage.Rating rating;

  /** The registers of the set voltage, the limit, the switch, the voltage and the current. */
  private final List<Integer> places;

  private final Map<Integer, Integer> constants = new HashMap<>();

  /** With {@code unlisted}, another of the make's family, which counts in the rig's steps. */
  public ModbusSupplyModel(PowerStage stage, Setup keys, Make make, boolean unlisted) {
    super(stage);
    address = (int) keys.value("address", 1);
    perVolt = unlisted ? 1 / keys.value("voltage_step_v", 1) : make.perVolt;
    perAmp = unlisted ? 1 / keys.value("current_step_a", 1) : make.perAmp;
    rating = unlisted ? UNRATED : new PowerStage.Rating(make.maxVolts, make.maxAmps);
    boolean riden = make.name().startsWith("RD");
    places = riden ? List.of(8, 9, 18, 10, 11) : List.of(0, 1, 9, 2, 3);
    IntStream.range(0, riden ? 120 : 13).forEach(register -> constants.put(register, 0));
    constants.put(riden ? 0 : 11, unlisted ? make.number + UNLISTED_OFFSET : make.number);
    if (make == Make.RD6012P) {
      constants.put(20, 1);
    }
  }

  public ModbusSupplyModel(PowerStage stage, Setup keys) {
    super(stage);
    address = (int) keys.value("address", 1);
    perVolt = 1 / keys.value("voltage_step_v", 1);
    perAmp = 1 / keys.value("current_step_a", 1);
    rating = UNRATED;
    places =
        Stream.of("set_voltage", "set_current", "output", "voltage", "current")
            .map(name -> (int) keys.value(name + "_register", 0))
            .toList();
  }

  @Override
  public int commandLength(CharSequence bytes) {
    return Rtu.requestLength(bytes);
  }

  @Override
  public boolean silenceEndsCommand() {
    return true;
  }

  @Override
  public String respond(String request) {
    if (Rtu.requestLength(request) == 0 || request.charAt(0) != address) {
      return "";
    }
    int function = request.charAt(1);
    if (function == 3) {
      return Rtu.answerRead(request, registers());
    }
    boolean single = function == WRITE_ONE_REGISTER;
    if (!single && function != Rtu.WRITE_REGISTERS) {
      return Rtu.exception(request, Rtu.ILLEGAL_FUNCTION);
    }
    int first = Rtu.word(request, 2);
    int count = single ? 1 : Rtu.word(request, 4);
    if (!Rtu.covers(registers(), first, count) || (!single && request.charAt(6) != 2 * count)) {
      return Rtu.exception(request, Rtu.ILLEGAL_ADDRESS);
    }
    for (int index = 0; index < count; index++) {
      write(first + index, Rtu.word(request, single ? 4 : 7 + 2 * index));
    }
    stage.drive();
    return Rtu.withCrc(request.substring(0, 6));
  }

  private void write(int register, int value) {
    switch (places.indexOf(register)) {
      case 0 -> stage.setVolts(Math.min(value / perVolt, rating.volts()));
      case 1 -> stage.limitAmps(Math.min(value / perAmp, rating.amps()));
      case 2 -> stage.switchTo(value != 0);
      default -> {}
    }
  }

  private Map<Integer, Integer> registers() {
    PowerStage.Output output = stage.drive();
    double[] counts = {
      stage.setVolts() * perVolt,
      stage.limitAmps() * perAmp,
      stage.isOn() ? 1 : 0,
      output.volts() * perVolt,
      output.amps() * perAmp
    };
    Map<Integer, Integer> registers = new HashMap<>(constants);
    for (int index = 0; index < counts.length; index++) {
      registers.put(places.get(index), (int) Math.min(Math.round(counts[index]), 0xFFFF));
    }
    return registers;
  }
}
