package io.lambdarig.app.rig;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Layer.Side;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Stack;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Reads the specimen's shape and the [[layer]] tables, and refuses a stack that cannot exist. */
final class StackReader {
  static final String SHAPE = "shape";
  static final String RADIUS = "front_radius_m";
  static final String HEATED_FROM = "heated_from";
  static final String SIDE = "side";

  static final Keys KEYS =
      Keys.table(
          "layer",
          "name",
          SIDE,
          SlabReader.THICKNESS,
          SlabReader.CONDUCTIVITY,
          SlabReader.HEAT_CAPACITY,
          Spellings.MATERIAL,
          Spellings.DENSITY,
          Spellings.SPECIFIC_HEAT,
          SlabReader.CONTACT);

  private static final int MAX_LAYERS = 12;

  /** The heated length at which a needle's ends stop mattering, in its diameters. */
  private static final double LEAST_DIAMETERS = 25;

  private StackReader() {}

  /** For a specimen whose modelled part ends at this depth, between these faces. */
  static Stack read(Section rig, double backMetres, Face front, Face back, List<String> notes) {
    List<Section> sections = rig.sections("layer");
    if (sections.size() > MAX_LAYERS) {
      throw rig.error("layer", "has " + sections.size() + " tables; the most is 12.");
    }
    List<Layer> layers = new ArrayList<>();
    for (Section section : sections) {
      Layer layer = layer(section, layers);
      checkSide(section, layer.side(), layer.side() == Side.BACK ? back : front);
      layers.add(layer);
    }
    Stack stack = new Stack(shape(rig.section("specimen"), notes), layers);
    checkRoom(rig, stack, backMetres, back);
    noteOddArea(rig.section("heater"), stack.shape(), notes);
    return stack;
  }

  private static Shape shape(Section specimen, List<String> notes) {
    String kind = specimen.choice(SHAPE, List.of("slab", "cylinder", "sphere"), "slab");
    if (kind.equals("slab")) {
      for (String key : List.of(RADIUS, HEATED_FROM)) {
        if (specimen.has(key) && !specimen.has(SHAPE)) {
          throw specimen.error(
              key, "needs a round specimen. Add shape = \"cylinder\" or \"sphere\".");
        } else if (specimen.has(key)) {
          notes.add(specimen.describe(key, "is ignored, because the shape is a slab."));
        }
      }
      return Shape.FLAT;
    }
    return new Shape(
        Shape.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
        specimen.number(
            RADIUS, new Range(1e-7, 1000, "the heated face's radius in metres (1 mm is 0.001)")),
        specimen.choice(HEATED_FROM, List.of("inside", "outside"), "inside").equals("outside"));
  }

  private static Layer layer(Section section, List<Layer> earlier) {
    String name = SlabReader.plainName(section);
    if (earlier.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
      throw section.wrong("name", "each layer a name of its own");
    }
    String side = section.choice(SIDE, List.of("front", "back", "behind"));
    PropertyCurve conductivity =
        SlabReader.conductivity(section, SlabReader.CONDUCTIVITY, OptionalDouble.empty())
            .orElseThrow(
                () -> section.wrong(SlabReader.CONDUCTIVITY, "the layer's known λ in W/(m·K)"));
    return new Layer(
        name,
        Side.valueOf(side.toUpperCase(Locale.ROOT)),
        section.number(SlabReader.THICKNESS, SlabReader.LENGTH),
        conductivity,
        SlabReader.heatCapacity(section),
        section.number(SlabReader.CONTACT, Range.NOT_NEGATIVE, 0));
  }

  private static void checkSide(Section layer, Side side, Face face) {
    String table = side == Side.BACK ? "back." : "front.";
    if (face.followsSensor().isPresent() || (side == Side.BEHIND && !face.isFree())) {
      String key = face.followsSensor().isPresent() ? SlabReader.FOLLOWS : SlabReader.HELD;
      throw layer.error(
          SIDE,
          "puts the layer beyond the place where "
              + table
              + key
              + " gives the temperature, so it plays no part. Remove one of the two.");
    }
  }

  private static void checkRoom(Section rig, Stack stack, double backMetres, Face back) {
    Shape shape = stack.shape();
    double deepest = backMetres + stack.metres(Side.BACK);
    Section specimen = rig.section("specimen");
    if (shape.radiusMetres(deepest) < 0) {
      throw specimen.error(
          RADIUS,
          tooSmall(
                  shape,
                  deepest,
                  stack.has(Side.BACK)
                      ? "the specimen and its back layers"
                      : "specimen.thickness_m")
              + " Heated from outside, a solid body's thickness is its radius, not its diameter.");
    }
    if (shape.radiusMetres(stack.frontDepthMetres()) < 0) {
      throw specimen.error(
          RADIUS,
          tooSmall(shape, -stack.frontDepthMetres(), "the layers inside the heated face")
              + " A solid core's thickness is its radius, not its diameter.");
    }
    if (shape.radiusMetres(stack.heaterDepthMetres()) == 0) {
      throw specimen.error(
          RADIUS, "leaves the heater no radius of its own. Make the front layers thinner by that.");
    }
    if (shape.radiusMetres(deepest) == 0) {
      refuseAtTheCentre(
          rig.section("back"),
          back.isFree() ? SlabReader.OF_A_FREE_FACE : List.of(SlabReader.FOLLOWS, SlabReader.HELD));
    }
    if (shape.radiusMetres(stack.frontDepthMetres()) == 0) {
      refuseAtTheCentre(
          rig.section("front"), List.of(SlabReader.CONVECTION, SlabReader.EMISSIVITY));
    }
  }

  /**
   * A diameter given for the radius doubles a needle's λ, and no reading shows it. The area may.
   */
  private static void noteOddArea(Section heater, Shape shape, List<String> notes) {
    if (shape.isFlat() || !heater.has("area_m2")) {
      return;
    }
    double radius = shape.frontRadiusMetres();
    double metres = heater.number("area_m2", Range.POSITIVE) / (2 * Math.PI * radius);
    String check = " Check that specimen.front_radius_m is the radius, not the diameter.";
    if (shape.kind() == Shape.Kind.SPHERE && Math.abs(metres / (2 * radius) - 1) > 0.1) {
      notes.add(
          heater.describe("area_m2", "is not that of the whole sphere, 4π × radius²." + check));
    } else if (shape.kind() == Shape.Kind.CYLINDER
        && !shape.heatedFromOutside()
        && metres < LEAST_DIAMETERS * 2 * radius) {
      notes.add(
          heater.describe(
              "area_m2",
              "makes the heated length "
                  + Figures.significant(1000 * metres, 3)
                  + " mm. Under 25 diameters, heat that leaves at the ends makes λ too high."
                  + check));
    }
  }

  private static String tooSmall(Shape shape, double neededMetres, String what) {
    return "is "
        + Figures.significant(shape.frontRadiusMetres(), 6)
        + " m, less than the "
        + Figures.significant(neededMetres, 6)
        + " m of "
        + what
        + ".";
  }

  private static void refuseAtTheCentre(Section face, List<String> keys) {
    for (String key : keys) {
      boolean gives = key.equals(SlabReader.FOLLOWS) || key.equals(SlabReader.HELD);
      if (gives ? face.has(key) : face.number(key, Range.ANY, 0) != 0) {
        throw face.error(
            key, "would act at the centre of a solid body, which has no surface. Remove it.");
      }
    }
  }
}
