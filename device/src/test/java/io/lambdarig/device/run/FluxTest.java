package io.lambdarig.device.run;

import static io.lambdarig.device.run.StandInBench.column;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.Clock;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.solver.slab.FluxSchedule;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the heater is asked for, and what the record says of flux and time. */
class FluxTest {
  private StandInBench bench;

  @BeforeEach
  void makeBench(@TempDir Path runs) {
    bench = new StandInBench(runs);
  }

  @Test
  void theScheduleBecomesWattsAndTheMeteredFluxIsRecorded() throws IOException {
    bench.sampling = new Sampling(1, 3, Goal.NONE);
    bench.deliveredShare = 0.95;
    Outcome outcome = bench.run();
    assertThat(bench.askedWatts).containsExactly(0.0, 100.0, 100.0, 100.0);
    assertThat(column(outcome, "flux_w_m2")).containsExactly("9500", "9500", "9500", "0");
    assertThat(bench.messages(Sample.class).get(0).powerWatts()).hasValue(95);
    assertThat(bench.watts()).isZero();
  }

  @Test
  void aChangeBetweenSamplesGetsARowOfItsOwn() throws IOException {
    bench.sampling = new Sampling(5, 10, Goal.NONE);
    bench.schedule = FluxSchedule.of(new double[] {1.25, 7.5}, new double[] {10_000, 2000});
    Outcome outcome = bench.run();
    assertThat(column(outcome, "time_s")).containsExactly("0", "1.25", "5", "7.5", "10");
    assertThat(column(outcome, "flux_w_m2")).containsExactly("0", "10000", "10000", "2000", "0");
  }

  @Test
  void eachReadingKeepsItsOwnTime() throws IOException {
    bench.readingAgeSeconds = 0.125;
    Outcome outcome = bench.run();
    assertThat(column(outcome, "T1_age_s")).containsOnly("0");
    assertThat(column(outcome, "T2_age_s")).containsOnly("0.125");
  }

  @Test
  void aSlowReadSkipsSamplesAndThenCatchesUpWithTheSchedule() throws IOException {
    bench.sampling = new Sampling(1, 6, Goal.NONE);
    bench.onRead = seconds -> bench.pass(seconds == 2 ? 2.5 : 0);
    bench.schedule = FluxSchedule.of(new double[] {0, 3}, new double[] {10_000, 0});
    Outcome outcome = bench.run();
    assertThat(column(outcome, "time_s")).startsWith("0", "1", "4.5").endsWith("5", "6");
    assertThat(column(outcome, "flux_w_m2")).startsWith("10000", "10000", "0");
    assertThat(bench.messages(Event.class)).map(Event::kind).containsOnlyOnce("slow_sampling");
  }

  @Test
  void aStepOfTheCalendarIsReportedAndChangesNoEstimate() throws IOException {
    Outcome steady = bench.run();
    StandInBench other = new StandInBench(bench.setup().runsFolder());
    other.onRead = seconds -> other.calendarMillis -= seconds == 7 ? 3_600_000 : 0;
    Outcome stepped = other.run();
    assertThat(column(stepped, "time_s")).isEqualTo(column(steady, "time_s"));
    assertThat(stepped.measurement().orElseThrow().result().findings())
        .isEqualTo(steady.measurement().orElseThrow().result().findings());
    assertThat(other.messages(Event.class))
        .map(Event::message)
        .anyMatch(text -> text.contains("stepped by -3600 s"));
  }

  @Test
  void aScheduleBeyondTheHeaterIsRefusedBeforeAnyHeat() throws IOException {
    bench.schedule = FluxSchedule.of(new double[] {0, 10}, new double[] {1000, 20_000});
    assertThat(bench.run().fault().orElseThrow())
        .contains("200.0 W at 10 s", "15000 W/m²", "No heat was applied");
    assertThat(bench.askedWatts).isEmpty();
  }

  @Test
  void aControlCannotAskForWhatTheHeaterHasNot() throws IOException {
    double[] chosen = {1e9, -5, Double.NaN, 500};
    bench.sampling = new Sampling(1, chosen.length, Goal.NONE);
    try (Station station = bench.station()) {
      station.run(bench.source((seconds, celsius) -> chosen[(int) seconds], bench));
    }
    assertThat(bench.askedWatts).containsExactly(0.0, 150.0, 0.0, 0.0, 5.0);
  }

  @Test
  void inVirtualTimeAGoalEndsTheRunAtTheVeryNextSample() throws IOException {
    bench.sampling = new Sampling(1, 20, estimate -> estimate.samples() == 5);
    try (Station station = bench.station()) {
      Clock clock = new SteppedClock(Double.POSITIVE_INFINITY);
      Outcome outcome = station.run(bench.source(FluxControl.following(bench.schedule), clock));
      assertThat(column(outcome, "time_s")).containsExactly("0", "1", "2", "3", "4", "5");
    }
    assertThat(bench.messages(Result.class).get(0).run().orElseThrow().ending())
        .isEqualTo(Result.Ending.COMPLETED);
  }
}
