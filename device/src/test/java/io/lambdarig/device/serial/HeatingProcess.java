package io.lambdarig.device.serial;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import java.nio.file.Path;

/** A controller with no shutdown hook of its own, which heats until it is ended. */
final class HeatingProcess {
  private HeatingProcess() {}

  static Supply supply(String port) {
    return new Supply(
        port.matches("\\d+")
            ? new Port.Tcp("127.0.0.1", Integer.parseInt(port))
            : new Port.Serial(Path.of(port), 9600, Port.Parity.NONE, 1),
        SupplyDialect.plain(),
        new Load(10, 30, 5),
        Clock.SYSTEM);
  }

  public static void main(String[] arguments) throws InstrumentException, InterruptedException {
    Supply supply = supply(arguments[0]);
    supply.open();
    for (int step = 0; ; step++) {
      supply.deliver(40 + step % 2);
      Thread.sleep(50);
    }
  }
}
