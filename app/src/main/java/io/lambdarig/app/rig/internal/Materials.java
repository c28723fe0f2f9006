package io.lambdarig.app.rig.internal;

import io.lambdarig.app.cli.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The materials that a rig file may name. docs/materials.md says where the figures were read. */
public final class Materials {
  private static final String EN = "EN 12524: ";
  private static final String ASHRAE = "ASHRAE: ";

  private static final double DENSE = 0.03;
  private static final double MIXED = 0.1;
  private static final double POROUS = 0.25;

  private static final List<Material> ALL =
      List.of(
          new Material(
              "pmma", "Acrylic (PMMA)", 1180, 1500, 0.18, EN + "polymethylmethacrylate", DENSE),
          new Material(
              "polycarbonate", "Polycarbonate", 1200, 1200, 0.2, EN + "polycarbonates", DENSE),
          new Material("pvc", "Rigid PVC", 1390, 900, 0.17, EN + "polyvinylchloride", DENSE),
          new Material("ptfe", "PTFE", 2200, 1000, 0.25, EN + "polytetrafluoroethylene", DENSE),
          new Material("nylon", "Nylon (polyamide)", 1150, 1600, 0.25, EN + "polyamide", DENSE),
          new Material(
              "hdpe",
              "High-density polyethylene",
              980,
              1800,
              0.5,
              EN + "polyethylene, high density",
              DENSE),
          new Material(
              "polypropylene", "Polypropylene", 910, 1800, 0.22, EN + "polypropylene", DENSE),
          new Material("epoxy", "Epoxy resin", 1200, 1400, 0.2, EN + "epoxy resin", MIXED),
          new Material("neoprene", "Neoprene rubber", 1240, 2140, 0.23, EN + "neoprene", MIXED),
          new Material(
              "eps",
              "Expanded polystyrene (EPS)",
              20,
              1470,
              0.0355,
              ASHRAE + "expanded polystyrene, molded beads",
              POROUS),
          new Material(
              "xps",
              "Extruded polystyrene (XPS)",
              32.5,
              1470,
              0.026,
              ASHRAE + "expanded polystyrene, extruded",
              POROUS),
          new Material(
              "mineral-wool",
              "Mineral wool",
              97.5,
              840,
              0.035,
              ASHRAE + "mineral wool, felted, 100 kg/m³",
              POROUS),
          new Material("softwood", "Softwood", 500, 1600, 0.13, EN + "timber, 500 kg/m³", POROUS),
          new Material("hardwood", "Hardwood", 700, 1600, 0.18, EN + "timber, 700 kg/m³", POROUS),
          new Material(
              "mdf", "Fibreboard (MDF)", 600, 1700, 0.14, EN + "fibreboard, 600 kg/m³", POROUS),
          new Material(
              "plasterboard", "Plasterboard", 900, 1000, 0.25, EN + "gypsum plasterboard", POROUS),
          new Material(
              "brick",
              "Fired clay brick",
              1920,
              800,
              0.895,
              ASHRAE + "brick, fired clay, 1920 kg/m³",
              MIXED),
          new Material(
              "concrete",
              "Concrete",
              2200,
              1000,
              1.65,
              EN + "concrete, medium density, 2200 kg/m³",
              MIXED),
          new Material("granite", "Granite", 2600, 1000, 2.8, EN + "granite", DENSE),
          new Material(
              "glass", "Window glass (soda-lime)", 2500, 750, 1, EN + "glass, soda lime", DENSE),
          new Material(
              "porcelain",
              "Ceramic or porcelain tile",
              2300,
              840,
              1.3,
              EN + "tiles, ceramic or porcelain",
              MIXED),
          new Material(
              "stainless-steel", "Stainless steel", 7900, 460, 17, EN + "stainless steel", DENSE),
          new Material("steel", "Carbon steel", 7800, 450, 50, EN + "steel", DENSE),
          new Material("brass", "Brass", 8400, 380, 120, EN + "brass", DENSE),
          new Material(
              "aluminium", "Aluminium alloy", 2800, 880, 160, EN + "aluminium alloys", DENSE),
          new Material("copper", "Copper", 8900, 380, 380, EN + "copper", DENSE));

  /** Everyday names, and a word of the label that each stands for. */
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "perspex",
          "acrylic",
          "plexiglas",
          "acrylic",
          "plexiglass",
          "acrylic",
          "teflon",
          "ptfe",
          "styrofoam",
          "polystyrene",
          "pine",
          "softwood",
          "oak",
          "hardwood",
          "drywall",
          "plasterboard");

  private Materials() {}

  /** Plastics, then foams, wood, minerals and metals. */
  public static List<Material> all() {
    return ALL;
  }

  /** A sentence that offers what an unknown name may stand for, such as "pmma" for "acrylic". */
  public static String advice(String unknown) {
    String word = unknown.strip().toLowerCase(Locale.ROOT);
    String meant = OTHER_NAMES.getOrDefault(word, word);
    List<String> names = ALL.stream().map(Material::name).toList();
    List<String> like =
        ALL.stream()
            .filter(
                one -> meant.length() > 2 && one.label().toLowerCase(Locale.ROOT).contains(meant))
            .map(Material::name)
            .toList();
    if (like.isEmpty()) {
      like = Spelling.nearMiss(word, names).stream().toList();
    }
    return like.isEmpty()
        ? "Give its density and specific heat instead, or use one of: "
            + String.join(", ", names)
            + "."
        : "Did you mean " + String.join(" or ", like) + "?";
  }

  /** The material of this name, in any case. */
  public static Optional<Material> named(String name) {
    return ALL.stream().filter(one -> one.name().equalsIgnoreCase(name.strip())).findFirst();
  }
}
