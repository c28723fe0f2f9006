package io.lambdarig.app.rig;

import java.util.List;
import java.util.regex.Pattern;

/** Tells whether an error of a rig file may only be a consequence of an earlier one. */
final class FollowOns {
  /**
   * A mistake in a key that matches {@code causes} can fail the check of one in {@code effects}.
   */
  private record Reliance(Pattern causes, Pattern effects) {
    Reliance(String causes, String effects) {
      this(Pattern.compile(causes, Pattern.DOTALL), Pattern.compile(effects, Pattern.DOTALL));
    }
  }

  private static final String CAPACITY =
      ".*(material|density_kg_m3|specific_heat_j_kgk|heat_capacity_j_m3k).*";
  private static final String ADDRESSES =
      ".*(bus|chip_select|address|port|field|label|channel|register|function|format)";
  private static final String UNLESS_MODELLED = "|identify.(also|method)|limits.unusual";

  private static final List<Reliance> RELIANCES =
      List.of(
          new Reliance(
              "specimen|sensor|layer|front|back|(sensor|layer).*\\.name|.*\\.(place|side|shape"
                  + "|heated_from|temperature_from|temperature_c|ambient_from|unit)",
              "(specimen|sensor|layer|front|back|uncertainty|simulator).*|identify.conductivity"
                  + UNLESS_MODELLED),
          new Reliance(
              ".*(thickness_m|depth_m|front_radius_m)",
              ".*(front_radius_m|temperature_from)|identify.method"),
          new Reliance(CAPACITY, CAPACITY + "|.*conductivity_w_mk" + UNLESS_MODELLED),
          new Reliance(".*(initial_temperature_c|conductivity_w_mk)", ".*conductivity_w_mk"),
          new Reliance("heater|.*\\.(driver|chips)", "(heater|sensor|limits|simulator|guard).*"),
          new Reliance("heater.meter", "heater.(meter.*|shunt_ohm)"),
          new Reliance("heater.dialect", "heater.channel"),
          new Reliance("heater.schedule.*", "heater.schedule.*"),
          new Reliance(ADDRESSES, ADDRESSES + "|.*(baud|parity|stop_bits|timeout_s)"),
          new Reliance(".*cold_junction.*", ".*\\.unit"),
          new Reliance(".*gpio.*", ".*gpio"),
          new Reliance("identify.*", "identify.method"),
          new Reliance("mqtt.(broker|username)", "mqtt.(username|password_file|ca_file)"),
          new Reliance(".*", "calibration"));

  private FollowOns() {}

  static boolean mayFollow(Mistake later, Mistake earlier) {
    if (later.kind == Mistake.Kind.UNKNOWN_KEY) {
      return false;
    }
    if (later.isOfTheSameKey(earlier)) {
      return true;
    }
    if (later.kind == Mistake.Kind.OWN_VALUE) {
      return false;
    }
    String cause = earlier.section.path(earlier.meant);
    String effect = later.section.path(later.key);
    return effect.startsWith(cause + ".")
        || mayStandFor(earlier, later)
        || RELIANCES.stream()
            .anyMatch(
                one ->
                    one.causes.matcher(cause).matches() && one.effects.matcher(effect).matches());
  }

  /**
   * Whether an unknown key may have been meant as the key that a later error misses, or as one that
   * would have settled its clash.
   */
  private static boolean mayStandFor(Mistake unknown, Mistake later) {
    if (unknown.kind != Mistake.Kind.UNKNOWN_KEY || !unknown.meant.equals(unknown.key)) {
      return false;
    }
    if (later.kind == Mistake.Kind.CLASH) {
      return outermost(later.section).equals(outermost(unknown.section));
    }
    return !later.section.has(later.key)
        && (later.key.equals(unknown.key)
            || later.section.name().startsWith(unknown.section.name()));
  }

  private static String outermost(Section section) {
    return section.name().split("\\.", 2)[0];
  }
}
