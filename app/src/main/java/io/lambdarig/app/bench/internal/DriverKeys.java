package io.lambdarig.app.bench.internal;

import io.lambdarig.app.rig.Range;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.sim.internal.Setup;
import java.util.Collection;
import java.util.List;

/** A table of the rig file, for a driver or a model that reads its own keys. */
public record DriverKeys(Section table) implements Settings, Setup {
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
