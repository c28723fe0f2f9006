package io.lambdarig.app.solve.internal.block;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.solver.block.Known;
import io.lambdarig.solver.block.Known.Pin;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads what a block's case says of c and λ beforehand. */
final class KnownProperties {
  static final String CAPACITY = "heat_capacity_j_m3k";
  static final String CONDUCTIVITY = "conductivity_w_mk";
  static final String CAPACITY_SIGMA = "heat_capacity_sigma";
  private static final String PAIRS = "[[temperature_c, value], …]";
  private static final int MOST_PINS = 20;

  private final Section top;
  private final Section block;

  KnownProperties(Section top) {
    this.top = top;
    block = top.section("block");
  }

  /** Empty where a known flow of heat through the faces sets the scale of c and λ. */
  Optional<Known> known(FaceTables faces) {
    Section pinned = top.section("pinned");
    List<Pin> capacities = pins(pinned, CAPACITY);
    List<Pin> conductivities = pins(pinned, CONDUCTIVITY);
    if (block.has(CAPACITY) && !capacities.isEmpty()) {
      throw pinned.error(CAPACITY, "is given whole in [block] too. Keep one.");
    }
    if (!block.has(CAPACITY) && capacities.isEmpty() && conductivities.isEmpty()) {
      if (faces.setTheScale()) {
        return Optional.empty();
      }
      throw top.error(
          "pinned",
          "has no value, and temperatures alone fix c and λ only up to a common factor. Give one"
              + " that you know, such as pinned.heat_capacity_j_m3k = [[20, 2.4e6]] for c at 20 °C,"
              + " or the whole of c as block.heat_capacity_j_m3k.");
    }
    return Optional.of(new Known(capacities, conductivities, wholeCapacity()));
  }

  private Optional<PropertyCurve> wholeCapacity() {
    if (!block.has(CAPACITY)) {
      return Optional.empty();
    }
    if (!block.isRows(CAPACITY)) {
      return Optional.of(Polynomial.of(block.number(CAPACITY, Range.POSITIVE)));
    }
    double[][] columns = block.columns(CAPACITY, PAIRS, Range.CELSIUS, Range.POSITIVE);
    return Optional.of(PiecewiseLinear.of(columns[0], columns[1]));
  }

  private static List<Pin> pins(Section pinned, String key) {
    if (!pinned.has(key)) {
      return List.of();
    }
    double[][] columns = pinned.columns(key, PAIRS, Range.CELSIUS, Range.POSITIVE);
    if (columns[0].length > MOST_PINS) {
      throw pinned.error(key, "has too many values; pin " + MOST_PINS + " at most.");
    }
    return IntStream.range(0, columns[0].length)
        .mapToObj(row -> new Pin(columns[0][row], columns[1][row]))
        .toList();
  }

  double capacitySigma() {
    double share = block.number(CAPACITY_SIGMA, FaceTables.SHARE, 0);
    if (share > 0 && !block.has(CAPACITY)) {
      throw block.error(
          CAPACITY_SIGMA, "is that of block." + CAPACITY + ". Give both, or neither.");
    }
    return share;
  }
}
