package io.lambdarig.app.bench.internal;

import io.lambdarig.app.internal.drivers.DriverKeys;
import io.lambdarig.app.internal.drivers.RigTables;
import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;

/** A table of the rig file, for a driver or a model that reads its own keys. */
public record SectionKeys(Section table) implements DriverKeys {
  public static RigTables tablesOf(Rig rig) {
    return new RigTables(
        new SectionKeys(rig.section("heater")),
        rig.sensors().stream().<DriverKeys>map(SectionKeys::new).toList(),
        new SectionKeys(rig.section("simulator")),
        new SectionKeys(rig.section("run")));
  }

  @Override
  public String name() {
    return table.name();
  }

  @Override
  public boolean has(String key) {
    return table.has(key);
  }

  @Override
  public String text(String key, String otherwise) {
    return table.text(key, otherwise);
  }

  @Override
  public List<String> lines(String key) {
    return table.texts(key).stream().flatMap(String::lines).toList();
  }

  @Override
  public List<Double> numbers(String key) {
    return table.numbers(key, Range.ANY);
  }

  @Override
  public double number(String key, double least, double most) {
    return table.number(key, Range.between(least, most));
  }

  @Override
  public OptionalDouble positive(String key) {
    return table.optionalNumber(key, Range.POSITIVE);
  }

  @Override
  public OptionalDouble anyNumber(String key) {
    return table.optionalNumber(key, Range.ANY);
  }

  @Override
  public Path path(String key) {
    return table.optionalPath(key).orElseThrow(() -> table.wrong(key, "a file's path"));
  }

  @Override
  public int integer(String key, int least, int most) {
    return table.integer(key, least, most);
  }

  @Override
  public String choice(String key, Collection<String> choices, String otherwise) {
    return table.choice(key, choices, otherwise);
  }

  @Override
  public RuntimeException error(String key, String problem) {
    return table.error(key, problem);
  }

  @Override
  public RuntimeException wrong(String key, String wanted) {
    return table.wrong(key, wanted);
  }
}
