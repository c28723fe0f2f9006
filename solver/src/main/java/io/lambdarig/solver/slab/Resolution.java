package io.lambdarig.solver.slab;

import org.jspecify.annotations.Nullable;

/**
 * How finely a slab is modelled. It stays fixed while a search runs, so that the sum of squares is
 * a smooth function of the unknowns.
 *
 * @param frontElements elements growing from the front face, before refinement
 * @param backElements elements growing from the back face, or 0 where nothing abrupt happens there
 * @param level each level halves every element and every time step; 0 is usually enough
 */
public record Resolution(int frontElements, int backElements, int level) {
  /** The level that is too coarse for an answer, but a quick way to get near one. */
  public static final int DRAFT = -1;

  /** Each element is this many times as long as its neighbour towards the face. */
  static final double GROWTH = 2;

  /** The element at a face spans this many diffusion lengths √(α·Δt) at most. */
  private static final double FIRST_ELEMENT_LENGTHS = 1.2;

  private static final int MOST_ELEMENTS = 16;

  public Resolution {
    Require.that(
        frontElements > 0 && backElements >= 0 && level >= DRAFT,
        "The resolution",
        frontElements + ", " + backElements + ", " + level,
        "give at least one element, and a level from DRAFT up");
  }

  /** Resolves the layer that a jump at a face heats within one sample interval. */
  public static Resolution of(Slab slab, Trial trial, Readings readings) {
    CoefficientSource source = new CoefficientSource(slab, trial);
    Coefficients values = source.values();
    double firstMetres =
        FIRST_ELEMENT_LENGTHS * Math.sqrt(source.diffusivity() * shortIntervalSeconds(readings));
    double lengths = values.lengthMetres() / firstMetres;
    boolean startsOutOfBalance =
        (values.ambientCelsius != values.initialCelsius || source.roomDrifts())
            && values.convection[1] + values.emissivity[1] + slab.back().convectionWattsPerM2K()
                > 0;
    if (!slab.back().isFree()) {
      int half = elementsAcross(lengths / 2);
      return new Resolution(half, half, 0);
    }
    if (startsOutOfBalance) {
      // Convection from a slightly warm face is a far weaker jump than the heater's.
      return new Resolution(elementsAcross(lengths / 2), elementsAcross(lengths / 8), 0);
    }
    return new Resolution(Math.max(2, elementsAcross(lengths)), 0, 0);
  }

  public Resolution atLevel(int other) {
    return new Resolution(frontElements, backElements, other);
  }

  /** Whether this has at least the other's elements at both faces. */
  public boolean covers(Resolution other) {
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

  /** A count at level 0, taken to this level. */
  int refined(int count) {
    return level == DRAFT ? (count + 1) / 2 : count << level;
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
