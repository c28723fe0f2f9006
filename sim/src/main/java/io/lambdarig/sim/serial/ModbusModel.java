package io.lambdarig.sim.serial;

import io.lambdarig.sim.internal.Rtu;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The Modbus RTU modules of one bus, which serve functions 3 and 4. */
public final class ModbusModel implements Instrument {
  /**
   * One temperature in a module's map.
   *
   * @param words 1 for a signed integer, 2 for a float
   * @param openValue what a broken probe gives, if not the top of the range or NaN
   */
  public record Input(
      int sensor,
      int address,
      int function,
      int register,
      int words,
      boolean lowWordFirst,
      double scaleKelvin,
      OptionalDouble openValue) {}

  private final List<Input> inputs;
  private final Junctions junctions;
  private final boolean echoes;
  private final String strayByte;

  public ModbusModel(List<Input> inputs, Junctions junctions) {
    this(inputs, junctions, false, false);
  }

  /**
   * Modules behind an imperfect RS-485 adapter.
   *
   * @param echoes whether it hears its own requests
   * @param addsByte whether it reads a zero each time that the line turns around
   */
  public ModbusModel(List<Input> inputs, Junctions junctions, boolean echoes, boolean addsByte) {
    this.echoes = echoes;
    strayByte = addsByte ? "\0" : "";
    this.inputs = List.copyOf(inputs);
    this.junctions = junctions;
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
    String reply = reply(request);
    return (echoes ? request : "") + strayByte + reply + (reply.isEmpty() ? "" : strayByte);
  }

  private String reply(String request) {
    int address = request.charAt(0);
    if (request.length() < 4
        || Rtu.crc(request) != 0
        || inputs.stream().noneMatch(input -> input.address == address)) {
      return "";
    }
    int function = request.charAt(1);
    if ((function != 3 && function != 4) || request.length() != Rtu.REQUEST_BYTES) {
      return Rtu.exception(request, Rtu.ILLEGAL_FUNCTION);
    }
    return Rtu.answerRead(request, registers(address, function));
  }

  private Map<Integer, Integer> registers(int address, int function) {
    Map<Integer, Integer> registers = new HashMap<>();
    for (Input input : inputs) {
      if (input.address != address || input.function != function) {
        continue;
      }
      double value = junctions.celsius(input.sensor) / input.scaleKelvin;
      if (input.words == 1) {
        long counts =
            Double.isNaN(value)
                ? Math.round(input.openValue.orElse(Short.MAX_VALUE))
                : Math.max(Short.MIN_VALUE, Math.min(Math.round(value), Short.MAX_VALUE));
        registers.put(input.register, (int) counts);
      } else {
        int bits =
            Float.floatToIntBits(
                (float) (Double.isNaN(value) ? input.openValue.orElse(value) : value));
        registers.put(input.register + (input.lowWordFirst ? 1 : 0), bits >> 16);
        registers.put(input.register + (input.lowWordFirst ? 0 : 1), bits & 0xFFFF);
      }
    }
    return registers;
  }

  @Override
  public Collection<Integer> faultTargets() {
    return inputs.stream().map(Input::sensor).toList();
  }

  @Override
  public double lateSeconds() {
    return 0.8;
  }

  @Override
  public String restart() {
    return "";
  }
}
