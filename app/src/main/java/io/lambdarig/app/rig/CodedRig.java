package io.lambdarig.app.rig;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.solver.internal.Internal;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rig whose values come from a Java program. They are checked as those of a file are. */
@Internal
public final class CodedRig {
  /** What messages call a rig that has no file. */
  private static final Path NAME = Path.of("experiment");

  private CodedRig() {}

  /**
   * A rig with no file.
   *
   * @param values by their dotted keys, in the order in which they are to be set
   * @param checks as for {@link Rig#parse(Path, String, List, List)}
   */
  public static Rig of(Map<String, ?> values, List<Consumer<Rig>> checks) {
    return Rig.changed(NAME, "", new Table(Table.NOWHERE), entries(values), checks);
  }

  /** The same rig with other values. */
  public static Rig with(Rig rig, Map<String, ?> values, List<Consumer<Rig>> checks) {
    return rig.changed(entries(values), checks);
  }

  private static Map<String, Table.Entry> entries(Map<?, ?> values) {
    Map<String, Table.Entry> entries = new LinkedHashMap<>();
    values.forEach(
        (key, value) ->
            entries.put(key.toString(), new Table.Entry(asToml(key, value), Table.NOWHERE)));
    return entries;
  }

  private static Object asToml(Object key, @Nullable Object value) {
    if (value instanceof String || value instanceof Boolean) {
      return value;
    } else if (value instanceof Integer || value instanceof Long) {
      return ((Number) value).longValue();
    } else if (value instanceof Float number) {
      return Double.valueOf(number.toString()); // Widening would make 0.008f a little over 0.008.
    } else if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof Path path) {
      return path.toAbsolutePath().toString();
    } else if (value instanceof List<?> items) {
      return items.stream().map(item -> asToml(key, item)).toList();
    } else if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(index -> asToml(key, Array.get(value, index)))
          .toList();
    } else if (value instanceof Map<?, ?> values) {
      Table table = new Table(Table.NOWHERE);
      table.entries.putAll(entries(values));
      return table;
    }
    throw new BadInput(
        key
            + " cannot be "
            + (value == null ? "null" : "a " + value.getClass().getSimpleName())
            + ". Give a number, a string, a boolean, a path, or a list or array of these.");
  }
}
