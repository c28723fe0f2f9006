package io.lambdarig.device.serial;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A supply that knows VOLT, CURR, OUTP, the two measurements and *IDN?, and ignores all else. */
final class MinimalSupply {
  final List<String> unknown = new CopyOnWriteArrayList<>();
  volatile double ohms = 10;
  volatile double ratedAmps = 100;
  volatile double setVolts;
  volatile double limitAmps;
  volatile boolean on;

  double volts() {
    return on ? Math.min(setVolts, limitAmps * ohms) : 0;
  }

  double watts() {
    return volts() * volts() / ohms;
  }

  String answer(String command) {
    if (command.matches("VOLT [\\d.]+")) {
      setVolts = Double.parseDouble(command.substring(5));
    } else if (command.matches("CURR [\\d.]+")) {
      double amps = Double.parseDouble(command.substring(5));
      limitAmps = amps <= ratedAmps ? amps : limitAmps;
    } else if (command.matches("OUTP (ON|OFF)")) {
      on = command.endsWith("ON");
    } else if (command.equals("MEAS:VOLT?")) {
      return volts() + "\n";
    } else if (command.equals("MEAS:CURR?")) {
      return volts() / ohms + "\n";
    } else if (command.equals("*IDN?")) {
      return "Acme,Bench supply,0,1.0\n";
    } else {
      unknown.add(command);
    }
    return "";
  }
}
