package io.lambdarig.app.solve.block;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The band against another solver's truth. {@code -DblockRuns=100} is the full study. */
class BandTest {
  private static final int RUNS = Integer.getInteger("blockRuns", Bench.values().length);

  /** Outside the study, a coarser grid saves time. */
  private static final String GRID =
      RUNS > Bench.values().length
          ? "grid={intervals=10,steps=100}"
          : "grid={intervals=8,steps=60}";

  @TempDir Path folder;

  /** The runs that are ok, and those whose band holds the truth wherever it is supported. */
  private static final class Tally {
    final List<Double> widths = new ArrayList<>();
    final List<Double> errors = new ArrayList<>();
    int ok;
    int held;

    void add(JsonNode result) {
      if (!result.get("verdict").asText().equals("ok")) {
        System.out.println(result.get("message").asText());
        return;
      }
      ok++;
      boolean holds = true;
      JsonNode curve = result.get("curve");
      for (int half = 0; half <= 2 * curve.size() - 2; half++) { // At the knots and between them.
        JsonNode low = curve.get(half / 2);
        JsonNode high = curve.get((half + 1) / 2);
        if (mean(low, high, "supported") == 1) {
          double truth = Bench.conductivity(mean(low, high, "t_c"));
          double error = Math.abs(mean(low, high, "lambda_w_mk") - truth);
          holds &= error <= mean(low, high, "u95_w_mk");
          widths.add(mean(low, high, "u95_w_mk") / truth);
          errors.add(error / truth);
        }
      }
      held += holds ? 1 : 0;
    }

    private static double mean(JsonNode low, JsonNode high, String key) {
      return (low.get(key).asDouble() + high.get(key).asDouble()) / 2;
    }

    private static double median(List<Double> values) {
      Collections.sort(values);
      return values.isEmpty() ? Double.NaN : values.get(values.size() / 2);
    }

    @Override
    public String toString() {
      return "%d ok, %d hold the truth; median U95 %.1f %%, median error %.1f %%"
          .formatted(ok, held, 100 * median(widths), 100 * median(errors));
    }
  }

  @Test
  void theBandHoldsACurvedConductivityWithSensorsOutOfPlace() throws IOException {
    Bench[] benches = Bench.values();
    Tally all = new Tally();
    List<Tally> each = Stream.generate(Tally::new).limit(benches.length).toList();
    for (int seed = 0; seed < RUNS; seed++) {
      JsonNode result = benches[seed % benches.length].solve(folder, seed, 0, GRID);
      all.add(result);
      each.get(seed % benches.length).add(result);
    }
    System.out.println(List.of(benches) + ": " + each + "; of all " + RUNS + ": " + all);
    assertThat(all.ok).isGreaterThan(RUNS / 2);
    assertThat((double) all.held).isGreaterThanOrEqualTo(0.9 * all.ok);
    assertThat(Tally.median(all.widths)).isLessThan(0.1);
  }

  @Test
  void aSensorThatJumpsIsNamed() throws IOException {
    JsonNode result = Bench.HEATER.solve(folder, 1, 3, "grid.intervals=[6,6,10]", "grid.steps=60");
    // Which of the two depends on how wide the misfit makes the band.
    assertThat(result.get("verdict").asText()).isIn("poor_fit", "not_identifiable");
    assertThat(result.get("message").asText())
        .startsWith("T1 disagrees")
        .contains("check the ambient too");
  }
}
