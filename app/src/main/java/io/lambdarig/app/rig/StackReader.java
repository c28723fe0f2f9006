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
          SlabReader.CONTACT);

  private static final int MAX_LAYERS = 12;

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
