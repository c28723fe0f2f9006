package io.lambdarig.app.cli;

import io.lambdarig.solver.internal.Internal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped word was meant to be. */
public final class Spelling {
  private static final int LONGEST_WORD = 200;
  private static final int LONGEST_LIST = 16;
  private static final double NEAR = 0.4;

  private Spelling() {}

  /** A sentence that offers the nearest choice, and lists the others unless it is a near miss. */
  public static String advice(String word, Collection<String> choices) {
    if (choices.isEmpty()) {
      return "Remove it.";
    }
    String nearest = nearest(word, choices).orElseThrow();
    if (unlikeness(word, nearest) <= NEAR) {
      return "Did you mean " + nearest + "?";
    }
    return choices.size() > LONGEST_LIST
        ? "The nearest is " + nearest + "."
        : "Use one of: " + String.join(", ", choices) + ".";
  }

  /** The choice that {@link #advice} would offer alone. */
  @Internal
  public static Optional<String> nearMiss(String word, Collection<String> choices) {
    return nearest(word, choices).filter(choice -> unlikeness(word, choice) <= NEAR);
  }

  private static Optional<String> nearest(String word, Collection<String> choices) {
    return choices.stream().min(Comparator.comparingDouble(choice -> unlikeness(word, choice)));
  }

  /** Edits per character. A word that only lacks its end, usually the unit, is close. */
  private static double unlikeness(String word, String choice) {
    String a = word.substring(0, Math.min(word.length(), LONGEST_WORD)).toLowerCase(Locale.ROOT);
    String b = choice.toLowerCase(Locale.ROOT);
    double share = (double) edits(a, b) / Math.max(1, Math.max(a.length(), b.length()));
    return a.length() >= 3 && b.contains(a) ? share / 4 : share;
  }

  /** Levenshtein's distance, with a swap of neighbours counted as one edit. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
