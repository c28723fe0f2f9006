package io.lambdarig.sim.serial.internal;

import io.lambdarig.sim.internal.Rtu;
import io.lambdarig.sim.internal.Setup;
import io.lambdarig.sim.serial.Instrument;
import java.util.Collection;
import java.util.List;

/** Modbus TCP in front of a model that speaks Modbus RTU. */
public record ModbusGateway(Instrument device) implements Instrument {
  private static final int HEADER_BYTES = 6;
  private static final int TARGET_SILENT = 0x0B;

  /** The device itself, unless one of its tables asks for Modbus TCP. */
  public static Instrument ifAsked(Instrument device, List<? extends Setup> tables) {
    return tables.stream().anyMatch(table -> table.text("framing", "").equalsIgnoreCase("tcp"))
        ? new ModbusGateway(device)
        : device;
  }

  @Override
  public int commandLength(CharSequence bytes) {
    if (bytes.length() < HEADER_BYTES) {
      return 0;
    }
    int length = HEADER_BYTES + bytes.charAt(HEADER_BYTES - 1);
    return length <= bytes.length() ? length : 0;
  }

  /** What is left of a client that has died is then dropped. */
  @Override
  public boolean silenceEndsCommand() {
    return true;
  }

  @Override
  public String respond(String request) {
    if (commandLength(request) < HEADER_BYTES + 2 || !request.startsWith("\0\0\0", 2)) {
      return "";
    }
    String message = request.substring(HEADER_BYTES);
    String reply = device.respond(Rtu.withCrc(message));
    if (reply.isEmpty()) {
      reply = Rtu.exception(message, TARGET_SILENT);
    }
    int length = reply.length() - 2;
    return request.substring(0, HEADER_BYTES - 1) + (char) length + reply.substring(0, length);
  }

  @Override
  public Collection<Integer> faultTargets() {
    return device.faultTargets();
  }

  @Override
  public String tick() {
    return device.tick();
  }

  @Override
  public long nanosUntilDue() {
    return device.nanosUntilDue();
  }

  @Override
  public double lateSeconds() {
    return device.lateSeconds();
  }

  @Override
  public String restart() {
    return device.restart();
  }
}
