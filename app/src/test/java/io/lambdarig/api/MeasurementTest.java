package io.lambdarig.api;

import static io.lambdarig.api.HeatedSheet.LAMBDA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeasurementTest {
  @TempDir Path runs;

  private final Experiment simulated =
      HeatedSheet.described()
          .idealBench()
          .fluxFrom(0, HeatedSheet.FLUX)
          .sampling(5, 300)
          .set("simulator.conductivity_w_mk", LAMBDA)
          .set("simulator.noise_k", 0.02)
          .build();

  private Measurement.Builder atOnce(Experiment experiment) {
    return Measurement.of(experiment).runsFolder(runs).speed(Double.POSITIVE_INFINITY);
  }

  @Test
  void aRunShowsItsEstimatesAndLeavesAFolderThatFitsAlike() throws TripException {
    List<Result> estimates = new CopyOnWriteArrayList<>();
    List<Sample> samples = new CopyOnWriteArrayList<>();
    Measurement measurement =
        atOnce(simulated).onSample(samples::add).onEstimate(estimates::add).build();
    Result result = measurement.run();
    double lambda = result.conductivity().orElseThrow().at(30).value();
    assertThat(lambda).isCloseTo(LAMBDA, withinPercentage(0.2));
    assertThat(estimates).extracting(Result::samples).isSorted().endsWith(61);
    assertThat(samples).hasSize(61);
    assertThat(samples.get(60).seconds()).isEqualTo(300);
    assertThat(samples.get(1).fluxWattsPerM2()).isEqualTo(HeatedSheet.FLUX);
    assertThat(samples.get(0).celsius())
        .hasSize(2)
        .allMatch(celsius -> Math.abs(celsius - 20) < 0.1);
    assertThat(result.simulated()).isTrue();
    assertThat(result.endedEarly()).isFalse();
    Path folder = result.runFolder().orElseThrow();
    assertThat(Experiment.read(folder).fit(folder).conductivity().orElseThrow().at(30).value())
        .isCloseTo(lambda, withinPercentage(1e-3));
    assertThatThrownBy(measurement::run).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aLimitInKelvinIsWarnedOfInTimeToPreventTheRun() throws TripException {
    List<String> warnings = new CopyOnWriteArrayList<>();
    AtomicReference<Measurement> self = new AtomicReference<>();
    self.set(
        atOnce(simulated.with("limits.max_temperature_c", 353.15))
            .onWarning(
                warning -> {
                  warnings.add(warning);
                  self.get().stop();
                })
            .build());
    Result result = self.get().run();
    assertThat(warnings).singleElement().asString().contains("kelvin", "write 80");
    assertThat(result.notes()).containsAll(warnings);
    assertThat(result.samples()).isZero();
  }

  @Test
  void aTripKeepsWhatWasMeasured() {
    Measurement tooHot = atOnce(simulated.with("limits.max_temperature_c", 40)).build();
    TripException trip = catchThrowableOfType(TripException.class, tooHot::run);
    assertThat(trip).hasMessageContaining("off");
    assertThat(trip.heaterMayBeOn()).isFalse();
    assertThat(trip.result().orElseThrow().runFolder().orElseThrow()).isDirectory();
  }

  @Test
  void aStopOrAnInterruptEndsItEarly() throws TripException {
    Experiment anHour = simulated.with("run.duration_s", 3600);
    AtomicReference<Measurement> self = new AtomicReference<>();
    self.set(Measurement.of(anHour).runsFolder(runs).onEstimate(it -> self.get().stop()).build());
    assertThat(self.get().run().endedEarly()).isTrue();
    assertThat(Thread.interrupted()).isFalse();

    AtomicBoolean first = new AtomicBoolean(true);
    Thread caller = Thread.currentThread();
    Measurement.Builder interrupted = Measurement.of(anHour).runsFolder(runs);
    Result result =
        interrupted
            .onEstimate(
                it -> {
                  if (first.getAndSet(false)) {
                    caller.interrupt();
                  }
                })
            .build()
            .run();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.toJson()).contains("\"stopped\"");

    Measurement never = atOnce(simulated).build();
    never.stop();
    assertThat(never.run().conductivity()).isEmpty();
  }

  @Test
  void aStuckListenerHoldsUpNeitherTheRunNorItsResult() throws TripException {
    List<Integer> seen = new CopyOnWriteArrayList<>();
    Consumer<Result> stuckUntilTheEnd =
        estimate -> {
          Wait.until("the result is saved", this::resultIsSaved);
          seen.add(estimate.samples());
        };
    atOnce(simulated).onEstimate(stuckUntilTheEnd).build().run();
    assertThat(seen).hasSizeLessThanOrEqualTo(2).endsWith(61);
  }

  private boolean resultIsSaved() throws IOException {
    try (Stream<Path> folders = Files.list(runs)) {
      return folders.anyMatch(folder -> Files.exists(folder.resolve("result.json")));
    }
  }

  @Test
  void aListenerThatThrowsCostsOneWarning() throws TripException {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Result result =
        atOnce(simulated)
            .onEstimate(it -> warnings.add(it.runFolder().orElseThrow().toString()))
            .onWarning(warnings::add)
            .build()
            .run();
    assertThat(result.verdict()).isEqualTo(Verdict.OK);
    assertThat(warnings).singleElement().asString().contains("NoSuchElementException");
  }

  @Test
  void whatCannotBeRunIsRefusedBeforeItBegins() {
    assertThatThrownBy(atOnce(HeatedSheet.described().build())::build)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("heater.schedule");
    assertThatThrownBy(atOnce(simulated).speed(0)::build).hasMessageContaining("positive");
  }
}
