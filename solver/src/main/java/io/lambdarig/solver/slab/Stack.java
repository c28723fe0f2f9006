package io.lambdarig.solver.slab;

import java.util.List;

/**
 * The specimen's shape and the known layers around it. Along the depth they lie in this order:
 *
 * <pre>layers behind | heater | front layers | specimen | back layers | back face</pre>
 *
 * @param layers those of each side are listed outwards from the specimen
 */
public record Stack(Shape shape, List<Layer> layers) {
  /** A flat specimen on its own. */
  public static final Stack BARE = new Stack(Shape.FLAT, List.of());

  public Stack {
    layers = List.copyOf(layers);
    Require.that(
        layers.stream().map(Layer::name).distinct().count() == layers.size(),
        "layers",
        layers,
        "give each its own name");
  }

  public boolean isBare() {
    return shape.isFlat() && layers.isEmpty();
  }

  public boolean has(Layer.Side side) {
    return metres(side) > 0;
  }

  /** The thickness of all the layers on one side. */
  public double metres(Layer.Side side) {
    double sum = 0;
    for (Layer layer : layers) {
      sum += layer.side() == side ? layer.thicknessMetres() : 0;
    }
    return sum;
  }

  /** The heater's depth: zero, or negative with front layers. */
  public double heaterDepthMetres() {
    return -metres(Layer.Side.FRONT);
  }

  /** The depth of the front's outer surface: the heater, or the last layer behind it. */
  public double frontDepthMetres() {
    return heaterDepthMetres() - metres(Layer.Side.BEHIND);
  }

  /** The least depth of the layer with this index, around a specimen of this thickness. */
  public double fromMetres(int index, double specimenMetres) {
    Layer.Side side = layers.get(index).side();
    double between = 0;
    for (Layer inner : layers.subList(0, index)) {
      between += inner.side() == side ? inner.thicknessMetres() : 0;
    }
    double reach = between + layers.get(index).thicknessMetres();
    return switch (side) {
      case BACK -> specimenMetres + between;
      case FRONT -> -reach;
      case BEHIND -> heaterDepthMetres() - reach;
    };
  }
}
