package io.lambdarig.protocol.log;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers the doubts about each column's unit. More may come until the last line is read. */
final class UnitDoubts {
  private record Evidence(String words, boolean contradicts) {}

  private final Map<Integer, Evidence> byColumn = new HashMap<>();
  private @Nullable Evidence ofUnitless;

  void add(int column, String evidence, boolean contradicts) {
    byColumn.merge(
        column, new Evidence(evidence, contradicts), (old, fresh) -> old.contradicts ? old : fresh);
  }

  /** For a remark that was not used, and so speaks against °C in every column without a unit. */
  void add(UnitRemark remark) {
    boolean firm = remark.weight() != UnitRemark.Weight.HINT;
    // A number in K is most often a difference, such as a probe's accuracy.
    if (!firm && remark.unit() != Unit.KELVIN) {
      addHint(remark);
    } else if (firm && isOtherScale(remark) && (ofUnitless == null || !ofUnitless.contradicts)) {
      ofUnitless = new Evidence("has no unit, and " + remark.words(), true);
    }
  }

  void addHint(UnitRemark remark) {
    if (isOtherScale(remark) && ofUnitless == null) {
      ofUnitless = new Evidence("has no unit, and " + remark.words(), false);
    }
  }

  private static boolean isOtherScale(UnitRemark remark) {
    return remark.unit() == Unit.FAHRENHEIT || remark.unit() == Unit.KELVIN;
  }

  /** A series without a unit of its own inherits the doubt about the column that holds it. */
  void share(int column, Column series) {
    Evidence evidence = byColumn.get(column);
    if (evidence != null && series.unit().isEmpty()) {
      byColumn.put(series.number() - 1, evidence);
    }
  }

  /** Drops the doubt about this column, and tells whether there was one. */
  boolean withdraw(int column) {
    return byColumn.remove(column) != null;
  }

  Optional<UnitDoubt> of(Column column) {
    boolean unitless = column.unit().isEmpty() && !column.hasForeignUnit();
    Evidence own = byColumn.get(column.number() - 1);
    return Optional.ofNullable(own != null || !unitless ? own : ofUnitless)
        .map(found -> new UnitDoubt(column.title() + " " + found.words, found.contradicts));
  }
}
