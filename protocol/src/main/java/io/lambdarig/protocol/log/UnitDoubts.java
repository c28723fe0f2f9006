package io.lambdarig.protocol.log;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers the doubts about each column's unit. More may come until the last line is read. */
final class UnitDoubts {
  private record Evidence(String words, boolean contradicts) {}

  /** Above this, a first reading may as well be a room's temperature in °F. */
  private static final double WARMEST_ROOM_CELSIUS = 45;

  private final Map<Integer, Evidence> byColumn = new HashMap<>();
  private final Set<Integer> roomLike = new HashSet<>();
  private @Nullable Evidence ofUnitless;

  /** Counts only against a column that does not start like a room in °C. */
  private @Nullable Evidence ofUnlikeARoom;

  void startsAt(int column, double reading) {
    if (reading >= 0 && reading <= WARMEST_ROOM_CELSIUS) {
      roomLike.add(column);
    }
  }

  /** For a unit that the file gives to something else than the columns without one. */
  void addUnitOfAnother(Unit unit, String evidence) {
    if (isOtherScale(unit) && ofUnlikeARoom == null) {
      ofUnlikeARoom = new Evidence("has no unit, and " + evidence, false);
    }
  }

  void add(int column, String evidence, boolean contradicts) {
    byColumn.merge(
        column, new Evidence(evidence, contradicts), (old, fresh) -> old.contradicts ? old : fresh);
  }

  /** For a remark that was not used, and so speaks against °C in every column without a unit. */
  void add(UnitRemark remark) {
    boolean hint = remark.weight() == UnitRemark.Weight.HINT;
    if (hint && remark.unit() != Unit.FAHRENHEIT) {
      return; // A number in K is most often a difference, such as a probe's accuracy.
    }
    if (remark.isOfAnotherThing()) {
      addUnitOfAnother(remark.unit(), remark.words());
    } else if (!remark.isFirm(List.of())) {
      addHint(remark);
    } else if (isOtherScale(remark.unit()) && (ofUnitless == null || !ofUnitless.contradicts)) {
      ofUnitless = new Evidence("has no unit, and " + remark.words(), true);
    }
  }

  void addHint(UnitRemark remark) {
    if (isOtherScale(remark.unit()) && ofUnitless == null) {
      ofUnitless = new Evidence("has no unit, and " + remark.words(), false);
    }
  }

  private static boolean isOtherScale(Unit unit) {
    return unit == Unit.FAHRENHEIT
        || unit == Unit.KELVIN
        || unit == Unit.MILLIVOLT
        || unit == Unit.MICROVOLT;
  }

  /** A series without a unit of its own inherits the doubt about the column that holds it. */
  void share(int column, Column series) {
    Evidence evidence = byColumn.get(column);
    if (evidence != null && series.unit().isEmpty()) {
      byColumn.put(series.index(), evidence);
    }
  }

  /** Drops the doubt about this column, and tells whether there was one. */
  boolean withdraw(int column) {
    return byColumn.remove(column) != null;
  }

  Optional<UnitDoubt> of(Column column) {
    Evidence evidence = byColumn.get(column.index());
    if (evidence == null && column.unit().isEmpty() && !column.hasForeignUnit()) {
      evidence =
          ofUnitless != null || roomLike.contains(column.index()) ? ofUnitless : ofUnlikeARoom;
    }
    return Optional.ofNullable(evidence)
        .map(found -> new UnitDoubt(column.title() + " " + found.words, found.contradicts));
  }
}
