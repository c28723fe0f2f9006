package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Unknown;
import io.lambdarig.solver.result.Words;
import io.lambdarig.solver.slab.Quantity;
import io.lambdarig.solver.slab.Slab;

/** The physical effects that quantities stand for, in plain words. */
final class Effects {
  private Effects() {}

  /** As the cause of a misfit, such as "heat loss from the back face". */
  static String ofWrong(Quantity quantity, Slab slab) {
    return switch (quantity.kind()) {
      // The readings feel these only together.
      case GAIN, THICKNESS, HEAT_CAPACITY, HEAT_CAPACITY_SCALE, HEAT_CAPACITY_ROW ->
          slab.front().isFree()
              ? "a wrong flux, heat capacity or thickness"
              : "a wrong heat capacity or thickness";
      case HEAT_CAPACITY_SLOPE -> "a heat capacity that changes differently with temperature";
      case INITIAL_TEMPERATURE, REFERENCE_TEMPERATURE -> "a wrong initial temperature";
      case INITIAL_PROFILE -> "a start that was not uniform";
      case AMBIENT -> "a wrong ambient temperature";
      case AMBIENT_DRIFT -> "a room that drifts";
      case SIDE_LOSS -> "heat loss through the sides";
      case SIDE_CONVECTION_SHARE -> "a growing heat loss through the sides";
      case CONVECTION -> "heat loss from " + face(quantity);
      case FREE_CONVECTION_SHARE, RADIATION_SHARE -> "a growing heat loss from " + face(quantity);
      case EMISSIVITY -> "radiation loss from " + face(quantity);
      case FACE_CAPACITY ->
          quantity.index() == 0 ? "heat stored in the heater" : "heat stored behind the back face";
      case CONTACT_RESISTANCE -> "contact resistance at " + face(quantity);
      case HELD_TEMPERATURE -> "a wrong temperature of " + face(quantity);
      case DEPTH -> "a wrong depth of " + sensor(quantity, slab);
      case OFFSET -> "an offset of " + sensor(quantity, slab);
      case SENSOR_GAIN -> "a scale error of " + sensor(quantity, slab);
      case LAG -> "a lag of " + sensor(quantity, slab);
      case CONDUCTIVITY_SCALE, FLUX_SCALE -> "runs that differ";
      case RADIUS -> "a wrong radius";
      case LAYER_THICKNESS -> "a wrong thickness of " + layer(quantity, slab);
      case LAYER_CONDUCTIVITY -> "a wrong conductivity of " + layer(quantity, slab);
      case LAYER_HEAT_CAPACITY -> "a wrong heat capacity of " + layer(quantity, slab);
      case LAYER_CONTACT_RESISTANCE -> "contact resistance at " + layer(quantity, slab);
    };
  }

  /** What an estimate says about the bench, such as "T2 reads 0.4 K high". */
  static String found(Unknown unknown, double value, Slab slab) {
    Quantity quantity = unknown.quantity();
    double by = value - unknown.described();
    String kelvin = Words.number(Math.abs(by), 2) + " K ";
    String millimetres = Words.number(1000 * Math.abs(by), 2) + " mm ";
    String share = Words.percent(Math.abs(by / unknown.described()));
    String moreOrLess = share + (by > 0 ? " more" : " less") + " than stated";
    return switch (quantity.kind()) {
      case OFFSET -> sensor(quantity, slab) + " reads " + kelvin + (by > 0 ? "high" : "low");
      case SENSOR_GAIN ->
          sensor(quantity, slab) + " reads a rise " + share + (by > 0 ? " high" : " low");
      case DEPTH ->
          sensor(quantity, slab) + " lies " + millimetres + (by > 0 ? "deeper" : "less deep");
      case THICKNESS -> "the specimen is " + millimetres + (by > 0 ? "thicker" : "thinner");
      case LAYER_CONDUCTIVITY -> layer(quantity, slab) + " conducts " + moreOrLess;
      case LAYER_HEAT_CAPACITY -> layer(quantity, slab) + " stores " + moreOrLess;
      case GAIN -> "the flux is " + moreOrLess;
      case HEAT_CAPACITY_SCALE, HEAT_CAPACITY -> "the heat capacity is " + moreOrLess;
      case HEAT_CAPACITY_SLOPE ->
          "the heat capacity "
              + (by > 0 ? "rises " : "falls ")
              + Words.percent(10 * Math.abs(by))
              + " in 10 K";
      case INITIAL_TEMPERATURE -> "the specimen started at " + Words.number(value, 3) + " °C";
      case INITIAL_PROFILE -> "the start was not uniform";
      case AMBIENT -> "the room was at " + Words.number(value, 3) + " °C";
      case AMBIENT_DRIFT -> "the room " + (by > 0 ? "warmed " : "cooled ") + kelvin + "an hour";
      case CONVECTION -> face(quantity) + " loses " + Words.number(value, 2) + " W/(m²·K)";
      case FREE_CONVECTION_SHARE, RADIATION_SHARE ->
          "the loss coefficient of "
              + face(quantity)
              + (by > 0 ? " grows" : " falls")
              + " as it warms";
      case SIDE_CONVECTION_SHARE ->
          "the loss coefficient of the sides" + (by > 0 ? " grows" : " falls") + " as they warm";
      case FACE_CAPACITY ->
          (quantity.index() == 0 ? "the heater" : "the backing")
              + " stores "
              + Words.number(value, 2)
              + " J/(m²·K)";
      case SIDE_LOSS -> "the sides lose " + Words.number(value, 2) + " W/(m³·K)";
      case LAG -> sensor(quantity, slab) + " lags by " + Words.number(value, 2) + " s";
      case EMISSIVITY -> face(quantity) + " has an emissivity of " + Words.number(value, 2);
      case CONTACT_RESISTANCE ->
          "the contact at "
              + face(quantity)
              + " resists with "
              + Words.number(value, 2)
              + " m²·K/W";
      case HELD_TEMPERATURE -> face(quantity) + " is held at " + Words.number(value, 3) + " °C";
      default -> quantity.key() + " is " + Words.number(value, 3);
    };
  }

  private static String face(Quantity quantity) {
    return quantity.index() == 0 ? "the front face" : "the back face";
  }

  private static String layer(Quantity quantity, Slab slab) {
    return "the layer " + slab.stack().layers().get(quantity.index()).name();
  }

  private static String sensor(Quantity quantity, Slab slab) {
    return slab.sensors().get(quantity.index()).name();
  }
}
