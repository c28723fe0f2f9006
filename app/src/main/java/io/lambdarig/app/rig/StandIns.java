package io.lambdarig.app.rig;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Values for the keys that a reader cannot do without, so that it can get past a mistake to the
 * next. Each restricts other keys as little as it can. No rig that holds one is ever used.
 */
final class StandIns {
  private StandIns() {}

  /** A value for this key, or null. Those that must not repeat differ with {@code serial}. */
  static @Nullable Object of(String key, int serial) {
    return switch (key) {
      case "thickness_m", "front_radius_m", "area_m2", "resistance_ohm" -> 1000.0;
      case "heat_capacity_j_m3k", "density_kg_m3", "specific_heat_j_kgk" -> 1000.0;
      case "conductivity_w_mk", "supply_v", "shunt_ohm", "duration_s" -> 1.0;
      case "initial_temperature_c" -> Simulation.ROOM_CELSIUS;
      case "max_temperature_c" -> Range.CELSIUS.max();
      case "max_flux_w_m2" -> Range.POSITIVE.max();
      case "depth_m" -> 0.0;
      case "schedule" -> List.of(List.of(0.0, 0.0));
      case "side" -> "back";
      case "kind" -> "silent";
      case "name", "port", "label" -> "stand-in-" + serial;
      case "gpio" -> 12L;
      case "chip_select" -> 2L;
      case "address" -> 0x60L + serial % 8;
      case "field", "channel", "register" -> 256L - serial % 128;
      case "sensor" -> List.of(new Table(Table.NOWHERE));
      default -> null;
    };
  }
}
