package io.lambdarig.device.run;

import static io.lambdarig.device.run.StandInBench.column;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Threads;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.State;
import io.lambdarig.protocol.message.State.Phase;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How runs begin and end, and that nothing downstream holds up the heater. */
class StationTest {
  private StandInBench bench;

  @BeforeEach
  void makeBench(@TempDir Path runs) {
    bench = new StandInBench(runs);
  }

  @Test
  void aRunPassesThroughItsPhasesAndEachSampleHasItsEstimate() throws IOException {
    bench.schedule = FluxSchedule.of(new double[] {0, 15}, new double[] {10_000, 0});
    bench.run();
    assertThat(bench.messages(State.class))
        .map(State::phase)
        .containsExactly(Phase.STARTING, Phase.HEATING, Phase.COOLING, Phase.FINISHING, Phase.IDLE);
    assertThat(bench.messages(LiveEstimate.class))
        .map(LiveEstimate::stamp)
        .hasSize(21)
        .isEqualTo(bench.messages(Sample.class).stream().map(Sample::stamp).toList());
  }

  @Test
  void aTripSwitchesOffKeepsTheReadingAndLatches() throws IOException {
    bench.limits = new Limits(25.5, 1000);
    try (Station station = bench.station()) {
      Outcome outcome = station.run(bench.source());
      assertThat(bench.watts()).isZero();
      assertThat(outcome.fault().orElseThrow()).contains("T1 read 26 °C", "The heater is now off.");
      assertThat(column(outcome, "T1")).hasSize(7).endsWith("26");
      station.stop();
      assertThat(station.state().phase()).isEqualTo(Phase.TRIPPED);
      assertThat(station.start(token(station)).orElseThrow()).contains("has tripped");
    }
  }

  @Test
  void theLimitIsWatchedBetweenSamplesToo() throws IOException {
    bench.sampling = new Sampling(60, 600, Goal.NONE);
    bench.limits = new Limits(25.5, 1000);
    assertThat(column(bench.run(), "time_s")).containsExactly("0", "6");
  }

  @Test
  void aRunWithoutAnEndTripsAtItsTimeLimit() throws IOException {
    bench.sampling = new Sampling(1, Double.POSITIVE_INFINITY, Goal.NONE);
    bench.limits = new Limits(200, 12.5);
    Outcome outcome = bench.run();
    assertThat(outcome.fault().orElseThrow()).contains("time limit of 12.5 s");
    assertThat(column(outcome, "time_s")).endsWith("12", "12.5");
  }

  @Test
  void aStopEndsTheRunAndSpendsTheToken() throws IOException {
    try (Station station = bench.station()) {
      String before = token(station);
      bench.onRead =
          seconds -> {
            if (seconds == 4) {
              station.stop();
            }
          };
      Outcome outcome = station.run(bench.source());
      assertThat(column(outcome, "flux_w_m2")).endsWith("10000", "0");
      assertThat(column(outcome, "time_s")).endsWith("3", "4");
      Result stopped = outcome.measurement().orElseThrow().result();
      assertThat(stopped.run().orElseThrow().ending()).isEqualTo(Result.Ending.STOPPED);
      assertThat(bench.watts()).isZero();
      bench.onRead = seconds -> {};
      assertThat(station.start(before).orElseThrow()).contains("token");
      assertThat(station.start(token(station))).isEmpty();
      assertThat(station.awaitStart()).isTrue();
      assertThat(column(station.run(bench.source()), "time_s")).hasSize(21);
    }
  }

  @Test
  void aStopThatOvertakesAStartAppliesNoHeatAndLeavesNoFolder() throws IOException {
    try (Station station = bench.station()) {
      station.stop();
      assertThat(station.run(bench.source()))
          .isEqualTo(new Outcome(Optional.empty(), Optional.empty()));
    }
    assertThat(bench.askedWatts).allMatch(watts -> watts == 0);
    assertThat(bench.setup().runsFolder()).isEmptyDirectory();
  }

  @Test
  void aBlockedListenerDelaysNeitherSamplesNorTheDiskNorATrip() throws Exception {
    bench.limits = new Limits(35.5, 1000);
    Semaphore gate = new Semaphore(0);
    try (Station station = bench.station()) {
      station.listen(
          message -> {
            gate.acquireUninterruptibly();
            gate.release();
          });
      Future<Outcome> outcome = Threads.start("control", () -> station.run(bench.source()));
      Wait.until("the trip", () -> station.state().phase() == Phase.TRIPPED);
      Path samples =
          bench
              .setup()
              .runsFolder()
              .resolve(station.state().run().orElseThrow())
              .resolve("samples.csv");
      Wait.until("every row", () -> Files.readAllLines(samples).size() == 1 + 17);
      assertThat(bench.watts()).isZero();
      gate.release();
      assertThat(outcome.get().fault().orElseThrow()).contains("T1 read 36 °C");
    }
  }

  @Test
  void aListenerThatFailsIsReportedOnceAndCostsNoSample() throws IOException {
    try (Station station = bench.station()) {
      station.listen(
          message -> {
            throw new IllegalStateException("broken");
          });
      assertThat(station.run(bench.source()).fault()).isEmpty();
    }
    assertThat(bench.messages(Sample.class)).hasSize(21);
    assertThat(bench.messages(Event.class)).map(Event::kind).containsOnlyOnce("bug");
  }

  @Test
  void aDriverThatHangsIsGivenUpAndTheHeaterGoesOff() throws IOException {
    Semaphore gate = new Semaphore(0);
    bench.onRead = seconds -> gate.acquireUninterruptibly(seconds == 3 ? 1 : 0);
    bench.onOff = seconds -> gate.release();
    assertThat(bench.run().fault().orElseThrow()).contains("not answered for 4 s", "now off");
    assertThat(bench.watts()).isZero();
  }

  @Test
  void aHeaterWithAWrongClockCannotPutOffTheNextReading() throws IOException {
    bench.lastChangeNanos = OptionalLong.of(3_600_000_000_000L);
    assertThat(bench.run().fault()).isEmpty();
    assertThat(bench.nanos()).isEqualTo(20_000_000_000L);
  }

  @Test
  void aBugInADriverTrips() throws IOException {
    bench.onRead = seconds -> Objects.checkIndex((int) seconds, 3);
    assertThat(bench.run().fault().orElseThrow()).contains("driver of the stand-in", "now off");
    assertThat(bench.watts()).isZero();
  }

  @Test
  void aBugInTheControlTripsAndLeavesItsStackTrace() throws IOException {
    double[] chosen = {1000, 1000};
    try (Station station = bench.station()) {
      Outcome outcome =
          station.run(bench.source((seconds, celsius) -> chosen[(int) seconds], bench));
      assertThat(outcome.fault().orElseThrow()).contains("IndexOutOfBounds", "now off");
      assertThat(column(outcome, "flux_w_m2")).containsExactly("1000", "1000", "0");
      assertThat(outcome.measurement().orElseThrow().folder().resolve("diagnostic.log"))
          .content()
          .contains("The control loop failed.", "at io.lambdarig.device.run.StationTest");
    }
    assertThat(bench.watts()).isZero();
  }

  @Test
  void aSoundRunLeavesNoDiagnosticLog() throws IOException {
    assertThat(bench.run().measurement().orElseThrow().folder().resolve("diagnostic.log"))
        .doesNotExist();
  }

  @Test
  void theGoalIsStillCheckedAfterAFailureWithTheEstimates() throws IOException {
    bench.sampling = new Sampling(1, 900, estimate -> estimate.samples() >= 30);
    FluxControl failing =
        new FluxControl() {
          @Override
          public double wattsPerM2(double seconds, double[] celsius) {
            return 1000;
          }

          @Override
          public void learn(Estimate estimate, Recording recording) {
            throw new ArithmeticException("broken");
          }
        };
    bench.onRead =
        seconds ->
            Wait.until("an estimate", () -> bench.messages(LiveEstimate.class).size() >= seconds);
    try (Station station = bench.station()) {
      Outcome outcome = station.run(bench.source(failing, bench));
      assertThat(outcome.fault()).isEmpty();
      assertThat(column(outcome, "time_s")).hasSize(31);
    }
    assertThat(bench.messages(Event.class)).map(Event::kind).containsOnlyOnce("bug");
  }

  @Test
  void aHeaterThatWillNotGoOffTripsEvenACompletedRun() throws IOException {
    bench.onOff =
        seconds -> {
          throw new InstrumentException("No answer.");
        };
    Outcome outcome = bench.run();
    assertThat(outcome.fault().orElseThrow()).startsWith("THE HEATER MAY STILL BE ON");
    assertThat(column(outcome, "flux_w_m2")).containsOnly("10000");
  }

  @Test
  void runsThatBeginInTheSameSecondGetAFolderEach() throws IOException {
    LocalDateTime now = LocalDateTime.of(2030, 1, 2, 3, 4, 5);
    List<String> names = new ArrayList<>();
    for (int run = 0; run < 3; run++) {
      names.add(RunFolder.create(bench.setup(), now, false).runId());
    }
    assertThat(names)
        .containsExactly(
            "2030-01-02_03-04-05_rig", "2030-01-02_03-04-05_rig_2", "2030-01-02_03-04-05_rig_3");
  }

  private static String token(Station station) {
    return station.state().startToken().orElseThrow();
  }
}
