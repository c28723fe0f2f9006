package io.lambdarig.solver.slab;

import io.lambdarig.solver.internal.Internal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How finely a slab is modelled. It stays fixed while a search runs, so that the sum of squares is
 * a smooth function of the unknowns.
 *
 * @param frontElements elements growing from the front face, before refinement
 * @param backElements elements growing from the back face, or 0 where nothing abrupt happens there
 * @param level each level halves every element and every time step; 0 is usually enough
 * @param layerElements for each layer, the elements growing from either end, or 0 for a single one
 */
public record Resolution(
    int frontElements, int backElements, int level, List<Integer> layerElements) {
  /** The level that is too coarse for an answer, but a quick way to get near one. */
  public static final int DRAFT = -1;

  /**
   * The level below that. It errs by a few per cent, which is enough to tell one start from
   * another. Only the default scheme is asked for it.
   */
  @Internal public static final int SKETCH = -2;

  /** Each element is this many times as long as its neighbour towards the face. */
  static final double GROWTH = 2;

  /** The element at a face spans this many diffusion lengths √(α·Δt) at most. */
  private static final double FIRST_ELEMENT_LENGTHS = 1.2;

  private static final int MOST_ELEMENTS = 16;

  public Resolution {
    layerElements = List.copyOf(layerElements);
    Require.that(
        frontElements > 0 && backElements >= 0 && level >= SKETCH,
        "The resolution",
        frontElements + ", " + backElements + ", " + level,
        "give at least one element, and a level from SKETCH up");
  }

  /** With each layer divided as the specimen's front is. */
  public Resolution(int frontElements, int backElements, int level) {
    this(frontElements, backElements, level, List.of());
  }

  /** Resolves the depth that a jump at a face heats within one sample interval. */
  public static Resolution of(Slab slab, Trial trial, Readings readings) {
    CoefficientSource source = new CoefficientSource(slab, trial);
    Coefficients values = source.values();
    double seconds = shortIntervalSeconds(readings);
    List<Integer> layers = new ArrayList<>();
    for (Layer layer : slab.stack().layers()) {
      double celsius = Layer.NOMINAL_CELSIUS;
      double diffusivity = layer.conductivity().at(celsius) / layer.heatCapacity().at(celsius);
      int region = layers.size() + 1;
      double lengths =
          Math.max(
              values.lengthMetres(region) / firstMetres(diffusivity, seconds),
              Math.max(radii(values, region, 0), radii(values, region, 1)));
      layers.add(lengths > 1 ? elementsAcross(lengths / 2) : 0);
    }
    double diffusionLengths = values.lengthMetres(0) / firstMetres(source.diffusivity(), seconds);
    double lengths = Math.max(diffusionLengths, radii(values, 0, 0));
    double backLengths = radii(values, 0, 1) > 1 ? radii(values, 0, 1) / 2 : 0;
    boolean startsOutOfBalance =
        (values.ambientCelsius != values.initialCelsius || source.roomDrifts())
            && values.convection[1] + values.emissivity[1] + slab.back().convectionWattsPerM2K()
                > 0;
    if (!slab.back().isFree()) {
      backLengths = Math.max(backLengths, Math.max(1, diffusionLengths / 2));
    } else if (startsOutOfBalance) {
      // Convection from a slightly warm face is a far weaker jump than the heater's.
      backLengths = Math.max(backLengths, Math.max(1, diffusionLengths / 8));
    }
    return backLengths > 0
        ? new Resolution(elementsAcross(lengths / 2), elementsAcross(backLengths), 0, layers)
        : new Resolution(Math.max(2, elementsAcross(lengths)), 0, 0, layers);
  }

  private static double firstMetres(double diffusivityM2PerS, double seconds) {
    return FIRST_ELEMENT_LENGTHS * Math.sqrt(diffusivityM2PerS * seconds);
  }

  /**
   * A region's length in radii of one of its ends. Around a bore the field bends within one radius,
   * however slowly it changes; at the centre of a solid it is smooth.
   */
  private static double radii(Coefficients values, int region, int end) {
    double radius = values.radiusMetres(region, end);
    return radius > Shape.CENTRE_SHARE * values.frontRadiusMetres
        ? values.lengthMetres(region) / radius
        : 0;
  }

  /** The division of the layer with this index. */
  Resolution ofLayer(int layer) {
    int elements = layer < layerElements.size() ? layerElements.get(layer) : frontElements;
    return new Resolution(Math.max(1, elements), elements, level);
  }

  public Resolution atLevel(int other) {
    return new Resolution(frontElements, backElements, other, layerElements);
  }

  /** Whether this has at least the other's elements at both faces and in each layer. */
  public boolean covers(Resolution other) {
    for (int layer = 0; layer < other.layerElements.size(); layer++) {
      if (ofLayer(layer).backElements < other.layerElements.get(layer)) {
        return false;
      }
    }
    return frontElements >= other.frontElements && backElements >= other.backElements;
  }

  // Written out, because linking a record's own slows the start of a command.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Resolution that
        && level == that.level
        && covers(that)
        && that.covers(this);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * frontElements + backElements) + level;
  }

  /** A count at level 0, taken to this level and rounded up. */
  int refined(int count) {
    return level < 0 ? -Math.floorDiv(-count, 1 << -level) : count << level;
  }

  /** The least n with 1 + g + … + gⁿ⁻¹ ≥ lengths. */
  private static int elementsAcross(double lengths) {
    double count = Math.ceil(Math.log1p(lengths * (GROWTH - 1)) / Math.log(GROWTH));
    return count >= 1 ? (int) Math.min(count, MOST_ELEMENTS) : 1;
  }

  /** The shortest interval, unless it is an odd one far below the mean. */
  private static double shortIntervalSeconds(Readings readings) {
    Recording recording = readings.recording();
    int last = readings.rows() - 1;
    if (last < 1) {
      return Double.POSITIVE_INFINITY;
    }
    double shortest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < last; row++) {
      shortest = Math.min(shortest, recording.seconds(row + 1) - recording.seconds(row));
    }
    return Math.max(shortest, (recording.seconds(last) - recording.seconds(0)) / last / 8);
  }
}
