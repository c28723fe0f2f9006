package io.lambdarig.protocol.log;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the user should know about how a log was read. Repeats are counted, not listed. */
public final class Notes {
  private static final class Tally {
    final long firstLine;
    long count;

    Tally(long firstLine) {
      this.firstLine = firstLine;
    }
  }

  private final Path file;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private final Set<String> assumptions = new LinkedHashSet<>();

  Notes(Path file) {
    this.file = file;
  }

  /** A note on the whole file, without a full stop. */
  public void add(String note) {
    add(0, note);
  }

  /** A note that may hold for many lines, and so must not quote any one of them. */
  public void add(long line, String note) {
    tallies.computeIfAbsent(note, unused -> new Tally(line)).count++;
  }

  /** A note on a guess that would change the result if it were wrong. */
  public void assume(String note) {
    add(note);
    assumptions.add(file + ": " + note + ".");
  }

  /** Those of the {@link #sentences} that a result has to repeat. */
  public List<String> assumptions() {
    return List.copyOf(assumptions);
  }

  /** Whole sentences that name the file. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    tallies.forEach(
        (note, tally) -> {
          String more = tally.count > 1 ? " and " + (tally.count - 1) + " more" : "";
          String place = tally.firstLine > 0 ? ", line " + tally.firstLine + more : "";
          sentences.add(file + place + ": " + note + ".");
        });
    return sentences;
  }
}
