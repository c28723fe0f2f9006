package io.lambdarig.app.cli.internal;

import static java.util.Map.entry;

import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Slab;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Plain words for the keys by which a result names its quantities and its budget's sources. A key
 * that this version does not know stands for itself.
 */
public final class PlainLabels {
  /** In the words, * stands for the key's own sensor, layer, face or row. */
  private record Label(String words, String unit) {}

  private static final Pattern OF_A_RUN = Pattern.compile("run\\.(\\d+)\\.(.+)");
  private static final Pattern NAMED = Pattern.compile("(sensor|layer)\\.(.+)\\.([^.]+)");
  private static final Pattern OF_A_FACE = Pattern.compile("(front|back)\\.(.+)");
  private static final Pattern NUMBERED = Pattern.compile("(.+)\\.(\\d+)");

  private static final Map<String, Label> LABELS =
      Map.ofEntries(
          label("fit", "Noise in the readings", ""),
          label("misfit", "What the model misses", ""),
          label("calibration", "Calibration", ""),
          label("repeatability", "Scatter between runs", ""),
          label("identify.knots_c", "Curvature between the table's knots", ""),
          label("heater.gain", "Heater gain", ""),
          label("heater.flux_scale", "Factor on the flux", ""),
          label("specimen.thickness_m", "Thickness", "m"),
          label("specimen.front_radius_m", "Radius of the heated face", "m"),
          label("specimen.conductivity_scale", "Factor on λ", ""),
          label("specimen.heat_capacity_j_m3k", "Heat capacity", "J/(m³·K)"),
          label("specimen.heat_capacity_j_m3k.*", "Heat capacity in table row *", "J/(m³·K)"),
          label("specimen.heat_capacity_scale", "Factor on the heat capacity", ""),
          label("specimen.heat_capacity_slope_per_k", "Growth of the heat capacity", "1/K"),
          label("specimen.reference_c", "Reference temperature", "°C"),
          label("specimen.initial_temperature_c", "Starting temperature", "°C"),
          label("specimen.initial_profile_k.*", "Unevenness of the start, term *", "K"),
          label("specimen.ambient_c", "Room temperature", "°C"),
          label("specimen.ambient_drift_k_h", "Drift of the room", "K/h"),
          label("specimen.side_loss_w_m3k", "Heat loss from the sides", "W/(m³·K)"),
          label("specimen.side_convection_share", "Free convection's share at the sides", ""),
          label("*.convection_w_m2k", "Convection at the * face", "W/(m²·K)"),
          label("*.emissivity", "Emissivity of the * face", ""),
          label("*.capacity_j_m2k", "Heat capacity on the * face", "J/(m²·K)"),
          label("*.contact_resistance_m2k_w", "Contact resistance at the * face", "m²·K/W"),
          label("*.temperature_c", "Temperature held at the * face", "°C"),
          label("*.free_convection_share", "Free convection's share at the * face", ""),
          label("*.radiation_share", "Radiation's share at the * face", ""),
          label("sensor.*.depth_m", "Depth of *", "m"),
          label("sensor.*.offset_k", "Offset of *", "K"),
          label("sensor.*.lag_s", "Lag of *", "s"),
          label("sensor.*.gain", "Gain of *", ""),
          label("layer.*.thickness_m", "Thickness of layer *", "m"),
          label("layer.*.conductivity_w_mk", "Conductivity of layer *", "W/(m·K)"),
          label("layer.*.heat_capacity_j_m3k", "Heat capacity of layer *", "J/(m³·K)"),
          label("layer.*.contact_resistance_m2k_w", "Contact resistance of layer *", "m²·K/W"));

  private PlainLabels() {}

  /** Such as "Depth of T2 (m)" for "sensor.T2.depth_m". */
  public static String of(String key) {
    Label label = find(key);
    return label.unit.isEmpty() ? label.words : label.words + " (" + label.unit + ")";
  }

  /** Such as "Depth of T2", for a line of the budget. */
  public static String withoutUnit(String key) {
    return find(key).words;
  }

  /** Such as "m"; empty for a pure number. */
  public static String unit(String key) {
    return find(key).unit;
  }

  /** What a person calls this specimen's {@code thickness_m}. */
  public static String ofThickness(Slab slab) {
    Shape shape = slab.stack().shape();
    if (shape.isFlat()) {
      return "Thickness";
    }
    if (!shape.heatedFromOutside()) {
      return "Radial thickness";
    }
    return shape.frontRadiusMetres() == slab.thicknessMetres() ? "Radius" : "Wall thickness";
  }

  /** A sensor's name in a joint result, such as "T2, run 3" for "run.3.T2". */
  public static String ofSensor(String name) {
    return OF_A_RUN.matcher(name).replaceFirst("$2, run $1");
  }

  private static Label find(String key) {
    Matcher run = OF_A_RUN.matcher(key);
    if (run.matches()) {
      Label shared = find(run.group(2));
      return new Label(shared.words + ", run " + run.group(1), shared.unit);
    }
    Matcher named = NAMED.matcher(key);
    if (named.matches()) {
      return filled(key, named.group(1) + ".*." + named.group(3), named.group(2));
    }
    Matcher face = OF_A_FACE.matcher(key);
    if (face.matches()) {
      return filled(key, "*." + face.group(2), face.group(1));
    }
    Matcher numbered = NUMBERED.matcher(key);
    return numbered.matches()
        ? filled(key, numbered.group(1) + ".*", numbered.group(2))
        : filled(key, key, "");
  }

  private static Label filled(String key, String pattern, String name) {
    Label label = LABELS.get(pattern);
    return label == null
        ? new Label(key, "")
        : new Label(label.words.replace("*", name), label.unit);
  }

  private static Map.Entry<String, Label> label(String pattern, String words, String unit) {
    return entry(pattern, new Label(words, unit));
  }
}
