package io.lambdarig.protocol.log;

import java.util.List;
import java.util.function.IntPredicate;

/** Picks columns by clues that are ranked from the surest down. */
final class Clues {
  private Clues() {}

  /** The columns that pass the first clue that any of them passes; empty if none does. */
  static List<Integer> best(List<Integer> columns, IntPredicate... clues) {
    for (IntPredicate clue : clues) {
      List<Integer> found = columns.stream().filter(clue::test).toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }
}
