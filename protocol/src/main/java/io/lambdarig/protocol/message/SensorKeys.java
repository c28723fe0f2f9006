package io.lambdarig.protocol.message;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Turns sensors' names into the stems of their keys, stem_c and stem_ok. No other key of a sample
 * ends that way, so distinct stems are enough to keep all its keys distinct.
 */
public final class SensorKeys {
  /** What a consumer's template or query would have to escape. */
  private static final Pattern AWKWARD = Pattern.compile("[^\\p{L}\\p{N}_-]+");

  private SensorKeys() {}

  /** One stem for each name. A plain name is its own stem, whatever the others are called. */
  public static List<String> of(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    List<String> stems = new ArrayList<>();
    for (String name : names) {
      String plain = AWKWARD.matcher(name).replaceAll("_");
      String stem = plain;
      if (!plain.equals(name) || stems.contains(name)) {
        for (int suffix = 2; !taken.add(stem); suffix++) {
          stem = plain + "_" + suffix;
        }
      }
      stems.add(stem);
    }
    return List.copyOf(stems);
  }
}
