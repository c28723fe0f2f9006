package io.lambdarig.device.serial.internal.described;

import io.lambdarig.device.internal.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Where a Modbus supply keeps its settings and its readings, all in holding registers.
 *
 * @param model the register with the model's number, if the family has one
 * @param models the known ones, by that number
 */
public record RegisterMap(
    String name,
    int setVolts,
    int setAmps,
    int output,
    int volts,
    int amps,
    OptionalInt model,
    Map<Integer, Model> models) {

  /**
   * What one count is worth, and the ratings.
   *
   * @param highRange what holds while {@link #RANGE_REGISTER} is not 0, if it has two ranges
   */
  record Model(
      double stepVolts,
      double stepAmps,
      double maxVolts,
      double maxAmps,
      Optional<Model> highRange) {
    Model(double stepVolts, double stepAmps, double maxVolts, double maxAmps) {
      this(stepVolts, stepAmps, maxVolts, maxAmps, Optional.empty());
    }

    /** Whether a count is worth the same as the other's, in either range. */
    boolean countsAs(Model other) {
      return (stepVolts == other.stepVolts && stepAmps == other.stepAmps)
          || highRange.filter(range -> range.countsAs(other)).isPresent();
    }
  }

  static final int RANGE_REGISTER = 20;

  /** Riden's RD60xx. The last digit of a number is the revision, and 5 marks a P model. */
  public static final RegisterMap RIDEN =
      new RegisterMap(
          "Riden supply",
          8,
          9,
          18,
          10,
          11,
          OptionalInt.of(0),
          Map.of(
              60061, new Model(0.01, 0.001, 60, 6),
              60062, new Model(0.01, 0.001, 60, 6),
              60065, new Model(0.001, 0.0001, 60, 6),
              60121, new Model(0.01, 0.01, 60, 12),
              60125, new Model(0.001, 0.0001, 60, 6, Optional.of(new Model(0.001, 0.001, 60, 12))),
              60181, new Model(0.01, 0.01, 60, 18),
              60241, new Model(0.01, 0.01, 60, 24)));

  /** RDTech's DPS and DPH modules; 5205 is the DPH5005. */
  public static final RegisterMap DPS =
      new RegisterMap(
          "DPS supply",
          0,
          1,
          9,
          2,
          3,
          OptionalInt.of(11),
          Map.of(
              3005, new Model(0.01, 0.001, 30, 5),
              5005, new Model(0.01, 0.001, 50, 5),
              5205, new Model(0.01, 0.001, 50, 5),
              5015, new Model(0.01, 0.01, 50, 15),
              5020, new Model(0.01, 0.01, 50, 20),
              8005, new Model(0.01, 0.001, 80, 5)));

  public static final List<String> KEYS =
      List.of(
          "set_voltage_register",
          "set_current_register",
          "output_register",
          "voltage_register",
          "current_register");

  /** A map that the rig file gives. */
  public static RegisterMap read(Settings heater) {
    List<Integer> at = new ArrayList<>();
    for (String key : KEYS) {
      int register = heater.integer(key, 0, 0xFFFF);
      if (at.contains(register)) {
        throw heater.error(
            key, "is the same as " + KEYS.get(at.indexOf(register)) + ". Give each its own.");
      }
      at.add(register);
    }
    return new RegisterMap(
        "Modbus supply",
        at.get(0),
        at.get(1),
        at.get(2),
        at.get(3),
        at.get(4),
        OptionalInt.empty(),
        Map.of());
  }
}
