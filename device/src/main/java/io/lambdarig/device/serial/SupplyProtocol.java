package io.lambdarig.device.serial;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.solver.internal.Internal;

/** How one supply is spoken to. It may remember what a connection has learnt of the supply. */
@Internal
public interface SupplyProtocol {
  /** Such as "Korad supply". */
  String name();

  /** Opens the port, and sends nothing yet. */
  SupplyLine connect(Port port, Link.Access access) throws InstrumentException;

  /** Notes that the next connection may be to another supply. */
  default void forget() {}
}
