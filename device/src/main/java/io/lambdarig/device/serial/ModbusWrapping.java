package io.lambdarig.device.serial;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.ModbusClient;
import io.lambdarig.solver.internal.Internal;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/** How Modbus messages are wrapped. */
@Internal
public enum ModbusWrapping {
  /** As on a serial line, also through a transparent device server. */
  RTU,
  TCP;

  public static final String KEY = "framing";

  /** What a table of the rig file asks for. */
  public static ModbusWrapping read(Settings table, Port port) {
    boolean tcp = table.choice(KEY, List.of("rtu", "tcp"), "rtu").equals("tcp");
    if (tcp && !(port instanceof Port.Tcp)) {
      throw table.wrong(KEY, "\"rtu\" on a serial port, or an address as the port");
    }
    return tcp ? TCP : RTU;
  }

  /** The key address. A device that is itself on the network may want 0 or 255. */
  public int address(Settings table) {
    return this == TCP ? table.integer("address", 0, 255, 1) : table.integer("address", 1, 247, 1);
  }

  /** What else to check of a silent device, to follow other keys. */
  public String advice(Port port) {
    return port instanceof Port.Tcp
        ? ", and framing, which is \"tcp\" for Modbus TCP and \"rtu\" for a plain device server"
        : "";
  }

  /** Opens the port, to speak to the devices at these addresses. */
  public ModbusClient connect(Port port, Link.Access access, Set<Integer> addresses)
      throws InstrumentException {
    Link link = Links.open(port, access);
    return this == TCP
        ? ModbusClient.overTcp(link)
        : ModbusClient.overRtu(link, addresses, gap(port));
  }

  /**
   * RTU frames are set apart by at least 3.5 characters of silence, each of 11 bits, and by no less
   * than 1.75 ms. For a margin, this gives 5 characters and 2 ms.
   */
  private static Duration gap(Port port) {
    return port instanceof Port.Serial serial
        ? Duration.ofNanos(Math.max(2_000_000, 5 * 11 * 1_000_000_000L / serial.baud()))
        : Duration.ZERO;
  }
}
