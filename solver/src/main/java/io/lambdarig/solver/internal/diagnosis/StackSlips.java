package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Stack;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** The slips that only a round or layered specimen's description can hold. */
final class StackSlips {
  private StackSlips() {}

  static List<Slip> allOf(Slab slab) {
    List<Slip> all = new ArrayList<>();
    if (!slab.stack().shape().isFlat()) {
      addRadius(all, slab, 0.5, "half of specimen.front_radius_m, which gives the diameter");
      addRadius(all, slab, 1e-3, "1/1000 of specimen.front_radius_m");
    }
    for (Layer layer : slab.stack().layers()) {
      for (Layer.Side side : Layer.Side.values()) {
        if (side != layer.side()) {
          String name = side.name().toLowerCase(Locale.ROOT);
          all.add(
              new Slip(
                  "layer." + layer.name() + ".side is \"" + name + "\"",
                  s -> moved(s, layer, side)));
        }
      }
    }
    return all;
  }

  /** A solid body's thickness is its radius, and the area may have been worked out from either. */
  private static void addRadius(List<Slip> all, Slab slab, double k, String words) {
    boolean solid = !slab.hasSurface(1);
    UnaryOperator<Slab> undo =
        s -> withRadiusTimes(solid ? Slip.resized(s, k, depth -> k * depth) : s, k);
    String radius =
        "the radius is " + words + (solid ? ", and the thickness and depths likewise" : "");
    all.add(new Slip(radius, undo));
    double area = slab.stack().shape().kind() == Shape.Kind.SPHERE ? k * k : k;
    all.add(
        new Slip(
            radius + ", and heater.area_m2 was worked out from the stated radius",
            s -> Slip.withFluxTimes(undo.apply(s), 1 / area)));
  }

  private static Slab withRadiusTimes(Slab slab, double factor) {
    Shape shape = slab.stack().shape();
    Shape other =
        new Shape(shape.kind(), factor * shape.frontRadiusMetres(), shape.heatedFromOutside());
    return slab.withStack(new Stack(other, slab.stack().layers()));
  }

  private static Slab moved(Slab slab, Layer layer, Layer.Side side) {
    Layer other =
        new Layer(
            layer.name(),
            side,
            layer.thicknessMetres(),
            layer.conductivity(),
            layer.heatCapacity(),
            layer.contactResistanceM2KPerWatt());
    List<Layer> layers =
        slab.stack().layers().stream()
            .map(one -> one.name().equals(layer.name()) ? other : one)
            .toList();
    return slab.withStack(new Stack(slab.stack().shape(), layers));
  }
}
