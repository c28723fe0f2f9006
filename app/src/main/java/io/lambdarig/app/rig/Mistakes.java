package io.lambdarig.app.rig;

import io.lambdarig.app.cli.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds all of a file's errors with readers that stop at their first. The key at fault is taken
 * out, or given a {@link StandIns stand-in} if the reader insists on it, and the file is read
 * again. What may only {@link FollowOns follow} from that is not reported.
 */
final class Mistakes {
  private static final int MOST_REPORTED = 30;
  private static final int MOST_READINGS = 200;

  private record Report(int line, BadInput error) {}

  private final Table root;
  private final List<Mistake> met = new ArrayList<>();
  private final List<Report> reports = new ArrayList<>();
  private boolean stoppedEarly;

  private Mistakes(Table root) {
    this.root = root;
  }

  /**
   * What the reader makes of a sound file, or else one error that lists every mistake.
   *
   * @param root the tables that the reader reads; they are spoilt if there is a mistake
   * @param checks each reads further keys, and has no other effect
   */
  static <T> T orElseAll(Path file, Table root, Supplier<T> reader, List<Consumer<T>> checks) {
    Mistakes mistakes = new Mistakes(root);
    Optional<T> read = mistakes.search(reader, checks);
    if (!mistakes.reports.isEmpty()) {
      throw mistakes.summary(file);
    }
    return read.orElseThrow();
  }

  private <T> Optional<T> search(Supplier<T> reader, List<Consumer<T>> checks) {
    int done = 0;
    for (int reading = 0; reading < MOST_READINGS && reports.size() < MOST_REPORTED; reading++) {
      boolean checking = false;
      try {
        T read = reader.get();
        checking = true;
        for (; done < checks.size(); done++) {
          checks.get(done).accept(read);
        }
        return Optional.of(read);
      } catch (BadInput error) {
        if (!getPast(error, checking)) {
          if (!checking) {
            return Optional.empty();
          }
          done++;
        }
      } catch (IllegalArgumentException refusal) {
        if (reports.isEmpty()) {
          throw refusal;
        }
        return Optional.empty(); // The model will not take the stand-ins.
      }
    }
    stoppedEarly = true;
    return Optional.empty();
  }

  /** Notes an error, and returns whether another reading will get further. */
  private boolean getPast(BadInput error, boolean checking) {
    if (!(error.getCause() instanceof Mistake mistake)) {
      // A check's error about no key, such as an option's, is left for its command to meet.
      if (!checking) {
        reports.add(new Report(Integer.MAX_VALUE, error));
      }
      return false;
    }
    if (met.stream().noneMatch(earlier -> FollowOns.mayFollow(mistake, earlier))
        && reports.stream()
            .noneMatch(
                other -> String.valueOf(error.getMessage()).equals(other.error.getMessage()))) {
      int line = mistake.section.line(mistake.key);
      reports.add(new Report(line > 0 ? line : Integer.MAX_VALUE, error));
    }
    met.add(mistake);
    return mend(mistake.section, mistake.key);
  }

  private boolean mend(Section section, String key) {
    Table table = section.table();
    if (!holds(root, table)) {
      if (table.line != Table.NOWHERE || root.entries.containsKey(section.name())) {
        return dropTrueValue(table.entries.get(key));
      }
      root.put(section.name(), table, Table.NOWHERE); // The file has no such table.
    }
    if (table.standIns.contains(key)) {
      return false;
    }
    if (table.entries.remove(key) != null) {
      return true;
    }
    Object standIn = StandIns.of(key, met.size());
    if (standIn != null) {
      table.put(key, standIn, table.line);
      table.standIns.add(key);
    }
    return standIn != null;
  }

  /** The simulated specimen is read from a copy of the rig, which holds [simulator]'s entries. */
  private boolean dropTrueValue(Table.@Nullable Entry entry) {
    return root.get("simulator") instanceof Table simulator
        && simulator.entries.values().remove(entry);
  }

  private static boolean holds(Table outer, Table wanted) {
    return outer.equals(wanted)
        || outer.entries.values().stream()
            .flatMap(entry -> Table.tablesOf(entry.value()).stream())
            .anyMatch(inner -> holds(inner, wanted));
  }

  private BadInput summary(Path file) {
    if (reports.size() == 1) {
      return reports.get(0).error;
    }
    return new BadInput(
        reports.stream()
            .sorted(Comparator.comparingInt(Report::line))
            .map(report -> report.error.getMessage())
            .collect(
                Collectors.joining(
                    "\n",
                    file
                        + " has "
                        + (stoppedEarly ? "at least " : "")
                        + reports.size()
                        + " errors:\n",
                    "")));
  }
}
