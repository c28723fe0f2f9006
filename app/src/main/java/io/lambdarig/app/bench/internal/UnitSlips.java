package io.lambdarig.app.bench.internal;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.internal.face.HeatedSlab;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * Finds values that look as if they were given in another unit, such as millimetres for metres. The
 * interlocks judge by these values, so such a slip would disable one.
 */
final class UnitSlips {
  private static final double THICKEST_METRES = 0.5;
  private static final double THINNEST_METRES = 2e-5;
  private static final double WIDEST_M2 = 2;

  /** Finer than the wire of any hot-wire cell. */
  private static final double LEAST_RADIUS_METRES = 2e-6;

  /** The ground around a borehole reaches this many of its radii out, and this many down. */
  private static final double MOST_RADII_AROUND = 200;

  private static final double MOST_RADII_LONG = 5000;

  /** A round heater's area is more than this times its radius squared. */
  private static final double LEAST_SQUARE_RADII = 0.3;

  /** A front layer is suspect if it is thicker than the specimen and its c·L²/λ exceeds this. */
  private static final double SLOWEST_FRONT_SECONDS = 3600;

  /** Above water's specific heat, and below the lightest glass wool's 8000 J/(m³·K). */
  private static final double LEAST_JOULES_PER_M3K = 5000;

  /** Below this the figure is in MJ/(m³·K) or J/(cm³·K), since lead's specific heat is 129. */
  private static final double LEAST_SPECIFIC_HEAT = 100;

  /** Over twice water's. */
  private static final double MOST_JOULES_PER_M3K = 1e7;

  /** Only forms of carbon, which all hold over 1e6 J/(m³·K), spread heat faster than this. */
  private static final double MOST_LIGHT_M2_PER_S = 2.5e-4;

  private static final double LIGHT_JOULES_PER_M3K = 1e6;
  private static final double MOST_GAIN = 3;
  private static final double LONGEST_LAG_SECONDS = 100;

  private final List<String> insisted;
  private final List<String> judged = new ArrayList<>();
  private final List<String> suspects = new ArrayList<>();
  private final List<String> slips = new ArrayList<>();

  private UnitSlips(Rig rig) {
    insisted = rig.section("limits").texts(TableKeys.UNUSUAL);
  }

  /** One message for each, with what was probably meant. */
  static List<String> in(Rig rig) {
    return judge(rig).slips;
  }

  /** The dotted key of each. */
  static List<String> keysIn(Rig rig) {
    return judge(rig).suspects;
  }

  private static UnitSlips judge(Rig rig) {
    UnitSlips found = new UnitSlips(rig);
    found.judgeSpecimen(rig);
    found.judgeRadius(rig);
    found.judgeLayers(rig);
    found.judgeBench(rig);
    if (!found.judged.containsAll(found.insisted)) {
      throw rig.section("limits")
          .wrong(
              TableKeys.UNUSUAL,
              "a list of some of " + String.join(", ", found.judged.stream().distinct().toList()));
    }
    return found;
  }

  private void judgeSpecimen(Rig rig) {
    Slab slab = rig.slab();
    Section specimen = rig.section("specimen");
    double metres = slab.thicknessMetres();
    Value thickness = new Value(specimen, "thickness_m", metres, "m");
    thickness.suspect(
        x -> x >= thickestMetres(slab), scaled(metres, "mm", 1e-3) + ", and each depth_m to match");
    thickness.suspect(x -> x < THINNEST_METRES, scaled(1e6 * metres, "mm", 1e-3));

    double start = slab.initialCelsius().orElse(Simulation.ROOM_CELSIUS);
    judgeMaterial(
        specimen,
        slab.heatCapacity().at(start),
        rig.identification().start().map((PropertyCurve curve) -> curve.at(start)).orElse(0.0));
  }

  private void judgeRadius(Rig rig) {
    Shape shape = rig.slab().stack().shape();
    if (shape.isFlat()) {
      return;
    }
    double metres = shape.frontRadiusMetres();
    double area = rig.areaM2().orElse(Double.POSITIVE_INFINITY);
    Value radius = new Value(rig.section("specimen"), "front_radius_m", metres, "m");
    radius.suspect(
        x -> x >= THICKEST_METRES || area < LEAST_SQUARE_RADII * x * x, scaled(metres, "mm", 1e-3));
    radius.suspect(x -> x < LEAST_RADIUS_METRES, scaled(1e6 * metres, "mm", 1e-3));
  }

  private void judgeLayers(Rig rig) {
    Slab slab = rig.slab();
    double start = slab.initialCelsius().orElse(Simulation.ROOM_CELSIUS);
    for (int index = 0; index < slab.stack().layers().size(); index++) {
      Layer layer = slab.stack().layers().get(index);
      Section section = rig.layers().get(index);
      double metres = layer.thicknessMetres();
      double joules = layer.heatCapacity().at(start);
      double watts = layer.conductivity().at(start);
      boolean blocks =
          layer.side() == Layer.Side.FRONT
              && metres > slab.thicknessMetres()
              && metres * metres * joules / watts > SLOWEST_FRONT_SECONDS;
      new Value(section, "thickness_m", metres, "m")
          .suspect(x -> x >= thickestMetres(slab) || blocks, scaled(metres, "mm", 1e-3));
      judgeMaterial(section, joules, watts);
    }
  }

  private static double thickestMetres(Slab slab) {
    return Math.max(THICKEST_METRES, MOST_RADII_AROUND * boreMetres(slab));
  }

  /** The radius of a needle or a borehole; zero for any other heater. */
  private static double boreMetres(Slab slab) {
    Shape shape = slab.stack().shape();
    boolean bore = !shape.isFlat() && !shape.heatedFromOutside();
    return bore && shape.frontRadiusMetres() < THICKEST_METRES ? shape.frontRadiusMetres() : 0;
  }

  private void judgeMaterial(Section material, double joules, double watts) {
    if (material.isDerived("heat_capacity_j_m3k")) {
      judgeFactors(material, joules);
    } else {
      judgeCapacity(material, joules);
    }
    boolean light = joules >= LEAST_JOULES_PER_M3K && joules < LIGHT_JOULES_PER_M3K;
    if (!material.isDerived("conductivity_w_mk")) {
      new Value(material, "conductivity_w_mk", watts, "W/(m·K)")
          .suspect(
              x -> x > HeatedSlab.MOST_WATTS_PER_MK || (light && x / joules > MOST_LIGHT_M2_PER_S),
              scaled(watts, "mW/(m·K)", 1e-3));
    }
  }

  /** Steel in g/cm³ reads like a foam in kg/m³, so a density is judged by the product. */
  private void judgeFactors(Section material, double joules) {
    double kilograms = material.number("density_kg_m3", Range.POSITIVE);
    double specific = joules / kilograms;
    boolean inKilojoules = specific < LEAST_SPECIFIC_HEAT;
    Value specificHeat = new Value(material, "specific_heat_j_kgk", specific, "J/(kg·K)");
    specificHeat.suspect(x -> inKilojoules, scaled(specific, "J/(g·K)", 1e3));
    boolean tooMuch = joules > MOST_JOULES_PER_M3K;
    boolean tooHigh = specific > LEAST_JOULES_PER_M3K;
    specificHeat.suspect(x -> tooHigh, "That is more than water's 4200");
    Value density = new Value(material, "density_kg_m3", kilograms, "kg/m³");
    density.suspect(
        x -> (inKilojoules ? 1e3 : 1) * joules < LEAST_JOULES_PER_M3K,
        scaled(kilograms, "g/cm³", 1e3));
    density.suspect(
        x -> tooMuch && !tooHigh,
        "With that specific heat it holds more than any solid does. Check both");
  }

  private void judgeCapacity(Section material, double joules) {
    Value capacity = new Value(material, "heat_capacity_j_m3k", joules, "J/(m³·K)");
    capacity.suspect(x -> x < LEAST_SPECIFIC_HEAT, scaled(joules, "MJ/(m³·K)", 1e6));
    capacity.suspect(
        x -> x >= LEAST_SPECIFIC_HEAT && x < LEAST_JOULES_PER_M3K,
        "That looks like a specific heat in J/(kg·K). Multiply it by the density: at 1200 kg/m³"
            + " that gives "
            + Figures.significant(1200 * joules, 3));
    capacity.suspect(
        x -> x > MOST_JOULES_PER_M3K,
        "That is more than any solid holds. Give density in kg/m³ × specific heat in J/(kg·K), such"
            + " as 3.8e6 for steel");
  }

  private void judgeBench(Rig rig) {
    Section heater = rig.section("heater");
    double area = rig.areaM2().orElse(0);
    double bore = boreMetres(rig.slab());
    new Value(heater, "area_m2", area, "m²")
        .suspect(
            x -> x > Math.max(WIDEST_M2, 2 * Math.PI * bore * MOST_RADII_LONG * bore),
            scaled(area, "cm²", 1e-4) + "; for mm², " + Figures.significant(1e-6 * area, 4));
    double gain = rig.slab().heaterGain();
    new Value(heater, "gain", gain, "times the heater's power")
        .suspect(x -> x > MOST_GAIN, scaled(gain, "%", 1e-2));
    for (int index = 0; index < rig.sensors().size(); index++) {
      double lag = rig.slab().sensors().get(index).lagSeconds();
      new Value(rig.sensors().get(index), "lag_s", lag, "s")
          .suspect(x -> x >= LONGEST_LAG_SECONDS, scaled(lag, "ms", 1e-3));
    }
  }

  private static String scaled(double value, String unit, double factor) {
    return "For "
        + Figures.significant(value, 4)
        + " "
        + unit
        + ", write "
        + Figures.significant(value * factor, 4);
  }

  private final class Value {
    private final Section section;
    private final String key;
    private final double value;
    private final String unit;

    Value(Section section, String key, double value, String unit) {
      this.section = section;
      this.key = key;
      this.value = value;
      this.unit = unit;
    }

    void suspect(DoublePredicate unusual, String probably) {
      String path = section.name() + "." + key;
      judged.add(path);
      if (unusual.test(value) && !insisted.contains(path)) {
        suspects.add(path);
        slips.add(
            section.describe(
                key,
                "is "
                    + Figures.significant(value, 4)
                    + " "
                    + unit
                    + ". "
                    + probably
                    + ". If it is right as it stands, list it under [limits]: unusual = [\""
                    + path
                    + "\"]."));
      }
    }
  }
}
