package io.lambdarig.protocol.log;

import io.lambdarig.protocol.log.Column.Role;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A log's columns, and the search for one by name or number. */
public final class Columns {
  private static final int MOST_LISTED = 24;

  private final Path file;
  private final List<Column> all;
  private final List<String> reasons;

  Columns(Path file, List<Column> all, List<String> reasons) {
    this.reasons = List.copyOf(reasons);
    this.file = file;
    this.all = List.copyOf(all);
  }

  public List<Column> all() {
    return all;
  }

  public List<Column> with(Role role) {
    return all.stream().filter(column -> column.role() == role).toList();
  }

  /** Why the column is neither the time, a channel nor the flux; empty if it is one of them. */
  public String reason(Column column) {
    return reasons.get(column.index());
  }

  /** The column that says how old this one's readings are. */
  public Optional<Column> ageOf(Column channel) {
    return with(Role.AGE).stream()
        .filter(age -> age.name().equalsIgnoreCase(channel.name() + LogWriter.AGE_SUFFIX))
        .findFirst();
  }

  /**
   * The column of this name: spelt exactly, or else in any case, without its unit, or with other
   * spaces and punctuation.
   *
   * @param key the rig's key that settles it if several match
   */
  public Optional<Column> named(String name, String key) throws LogException {
    String exact = Cells.trim(name).replaceAll("\\s+", " ");
    String loose = Heading.key(name);
    List<Predicate<Column>> spellings =
        List.of(
            column -> column.name().equals(exact),
            column -> column.name().equalsIgnoreCase(exact),
            column -> column.label().equalsIgnoreCase(exact),
            column -> !loose.isEmpty() && Heading.key(column.name()).equals(loose),
            column -> !loose.isEmpty() && Heading.key(column.label()).equals(loose),
            column -> !loose.isEmpty() && shortNames(column).contains(loose));
    // A sensor named Ts is not the time named ts, however its heading is spelt.
    boolean sensorExists =
        !key.equals("log.time_column")
            && with(Role.CHANNEL).stream()
                .anyMatch(c -> spellings.stream().anyMatch(s -> s.test(c)));
    for (Predicate<Column> spelling : spellings) {
      List<Column> found =
          all.stream()
              .filter(spelling)
              .filter(c -> !sensorExists || c.role() != Role.TIME)
              .toList();
      List<Column> free = found.stream().filter(c -> c.role() != Role.TIME).toList();
      found = free.isEmpty() ? found : free;
      if (found.size() > 1) {
        throw new LogException(
            file,
            Cells.quote(name) + " may be " + found.get(0).title() + " or " + found.get(1).title(),
            "Set " + key + " to the number of the right one");
      }
      if (found.size() == 1) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }

  /**
   * The name without its brackets or a path such as that of sensor.front, HOBO's "LBL: front", and
   * the end of COMSOL's "Temperature (K), front".
   */
  private static List<String> shortNames(Column column) {
    return List.of(
        Heading.key(column.name().replaceAll("\\([^()]*\\)", "")),
        Heading.key(column.name().replaceFirst("^.*\\bLBL: ?([^,)]+).*", "$1")),
        Heading.key(column.name().replaceFirst("^[^,]+\\), ", "")),
        Heading.key(column.label().replaceFirst("^.*\\p{L}[./](?=\\p{L})", "")));
  }

  /** The column of this name or, if there is none, of this number. */
  public Column find(String nameOrNumber, String key) throws LogException {
    return lookUp(nameOrNumber, key).orElseThrow(() -> notFound(nameOrNumber, key));
  }

  Optional<Column> lookUp(String nameOrNumber, String key) throws LogException {
    return named(nameOrNumber, key).or(() -> numbered(nameOrNumber));
  }

  /** The column at this place, counted from 1, if the text is such a number. */
  public Optional<Column> numbered(String number) {
    return all.stream().filter(column -> number.equals("" + column.number())).findFirst();
  }

  /** The error for a name that no column has. */
  public LogException notFound(String name, String key) {
    List<String> names = all.stream().map(Column::name).filter(text -> !text.isEmpty()).toList();
    List<String> usable =
        with(Role.CHANNEL).stream().map(Column::name).filter(text -> !text.isEmpty()).toList();
    names = key.startsWith("log.") || usable.isEmpty() ? names : usable;
    String problem = "it has no column " + Cells.quote(name);
    String numbers = "a number from 1 to " + all.size();
    if (names.isEmpty()) {
      return new LogException(
          file, problem + ", as no row of names was found", "Set " + key + " to " + numbers);
    }
    boolean ascii = (name + names).chars().allMatch(c -> c < 0x80 || c == '°');
    return new LogException(
        file,
        problem,
        "Set %s to one of %s, or to %s%s"
            .formatted(
                key,
                listed(names),
                numbers,
                ascii ? "" : "; if names look garbled, set log.encoding"));
  }

  static String listed(List<String> names) {
    return names.stream().limit(MOST_LISTED).map(Cells::quote).collect(Collectors.joining(", "))
        + (names.size() > MOST_LISTED ? ", …" : "");
  }
}
