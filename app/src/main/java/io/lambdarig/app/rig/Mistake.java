package io.lambdarig.app.rig;

/** What an error of a rig file is about. It travels as the error's cause, for {@link Mistakes}. */
final class Mistake extends Exception {
  enum Kind {
    /** The key is not one of its table's. */
    UNKNOWN_KEY,
    /** The value is wrong whatever the other keys say. */
    OWN_VALUE,
    /** The key is missing, or its value is refused, perhaps because of other keys. */
    WANTING,
    /** Anything else, most often two keys that do not go together. */
    CLASH
  }

  final transient Section section;
  final String key;
  final Kind kind;

  /** The key that was probably intended; the key itself unless it is misspelt. */
  final String meant;

  Mistake(Section section, String key, Kind kind, String meant) {
    super(null, null, false, false);
    this.section = section;
    this.key = key;
    this.kind = kind;
    this.meant = meant;
  }

  boolean isOfTheSameKey(Mistake other) {
    return section.table().equals(other.section.table()) && meant.equals(other.meant);
  }
}
