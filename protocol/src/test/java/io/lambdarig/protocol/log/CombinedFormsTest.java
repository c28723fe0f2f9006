package io.lambdarig.protocol.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CombinedFormsTest {
  @TempDir Path folder;

  @Test
  void anyCombinationOfFormsGivesTheRunOrAsksForTheKeyThatDoes() throws Exception {
    int seeds = Integer.getInteger("seeds", 300);
    int asked = 0;
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      RandomForm form = new RandomForm(seed);
      try {
        asked += readFollowingAdvice(form) ? 1 : 0;
      } catch (LogException | AssertionError e) {
        failures.add("Seed " + seed + ": " + e.getMessage() + "\n" + form.text);
      }
    }
    assertThat(failures).isEmpty();
    // Only a unit below the table, and milliseconds without a unit, have to be asked about.
    assertThat(asked).isBetween(1, seeds / 6);
  }

  /** Returns whether any advice was needed. */
  private boolean readFollowingAdvice(RandomForm form) throws Exception {
    Path file = Files.writeString(folder.resolve("log"), form.text);
    LogOptions options = new LogOptions();
    Map<String, Runnable> remedies = new HashMap<>();
    remedies.put("log.temperature_unit", () -> options.temperatureUnit(form.unit));
    remedies.put("log.time_unit", () -> options.timeUnit(form.timeUnit));
    remedies.put("log.date_order", () -> options.dateOrder(form.dateOrder));
    remedies.put("log.decimal", () -> options.decimalMark(form.decimalMark));
    for (boolean advised = false; ; advised = true) {
      try {
        Warming.assertIsIn(file, options, form.probes, form.lagSeconds);
        return advised;
      } catch (LogException e) {
        String message = String.valueOf(e.getMessage());
        String key =
            remedies.keySet().stream().filter(message::contains).findAny().orElseThrow(() -> e);
        Objects.requireNonNull(remedies.remove(key)).run();
      }
    }
  }
}
