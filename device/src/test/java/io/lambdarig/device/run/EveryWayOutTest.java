package io.lambdarig.device.run;

import static io.lambdarig.device.run.StandInBench.column;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.Bench;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Probes;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.internal.FaceLimit;
import io.lambdarig.device.run.FaultyBench.Fault;
import io.lambdarig.device.safety.Limits;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.State.Phase;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is thrown, and wherever, the heater ends off or the alarm says that it may be on. */
class EveryWayOutTest {
  private static final String ALARM = "THE HEATER MAY STILL BE ON";

  /** Calls without which a run cannot go on. */
  private static final Set<String> VITAL =
      Set.of(
          "control.wattsPerM2",
          "heater.open",
          "heater.maxWatts",
          "heater.deliver",
          "heater.onOff",
          "heater.lastChangeNanos",
          "heater.settling",
          "heater.warnings",
          "heater.diagnosis",
          "thermometer.open",
          "thermometer.read",
          "watchdog.admit",
          "watchdog.arm");

  /** Beats come ten to a turn, and the later ones differ in nothing. */
  private static final int BEATS_TO_THE_FIRST_TURN = 5;

  @TempDir private Path folder;

  @Test
  void aCheckedAndAnUncheckedFaultAtEveryCall() throws IOException {
    FaultyBench sound = new FaultyBench(bench(), Fault.NONE);
    try (Station station = sound.station()) {
      assertThat(station.run(sound.source()).fault()).isEmpty();
    }
    assertThat(sound.calls.keySet()).containsAll(VITAL).contains("heater.off", "listener.publish");

    Random random = new Random(10);
    for (Map.Entry<String, Integer> call : sound.calls.entrySet()) {
      int calls = call.getKey().equals("watchdog.beat") ? BEATS_TO_THE_FIRST_TURN : call.getValue();
      for (int ordinal = 1; ordinal <= calls; ordinal++) {
        for (Throwable thrown : List.of(checked(random), unchecked(random))) {
          judge(new Fault(call.getKey(), ordinal, thrown, false, random.nextBoolean()));
          judge(new Fault(call.getKey(), ordinal, thrown, true, false));
        }
      }
    }
  }

  @Test
  void aHeaterThatFailsToOpenIsSwitchedOffAllTheSame() throws IOException {
    StandInBench bench = bench();
    Fault fault = new Fault("heater.open", 1, new InstrumentException("Garbled."), true, false);
    assertThat(run(bench, fault).fault()).contains("Garbled. The heater is now off.");
    assertThat(bench.watts()).isZero();
  }

  @Test
  void aHeaterThatCannotBeReachedAtAllRaisesTheAlarm() throws IOException {
    StandInBench bench = bench();
    bench.onOff =
        seconds -> {
          throw new InstrumentException("No answer.");
        };
    assertThat(run(bench, Fault.NONE).fault().orElseThrow())
        .startsWith("No answer. ")
        .contains(ALARM)
        .doesNotContain("No heat");
  }

  @Test
  void anotherRunsHeaterIsLeftAlone() throws IOException {
    StandInBench bench = bench();
    Fault fault = new Fault("heater.open", 1, InstrumentException.inUse("In use."), true, false);
    assertThat(run(bench, fault).fault().orElseThrow()).contains("left alone", ALARM);
    assertThat(bench.watts()).isPositive();
  }

  @Test
  void aListenerThatFailsToWaitCostsAReplayNoSample() throws IOException {
    StandInBench bench = bench();
    Recording log = new Recording(2);
    for (int second = 0; second < 5; second++) {
      log.add(second, 1000, new double[] {20 + second, 20});
    }
    try (Station station = bench.station()) {
      station.listen(
          new RunListener() {
            @Override
            public void publish(Message message) {
              Thread.currentThread().interrupt();
            }

            @Override
            public void awaitRoom() throws InterruptedException {
              throw new InterruptedException();
            }
          });
      SteppedClock clock = new SteppedClock(Double.POSITIVE_INFINITY);
      assertThat(station.run(new ReplaySource(log, bench.schedule, clock)).fault()).isEmpty();
    }
    assertThat(bench.messages(Sample.class)).hasSize(5);
  }

  @Test
  void aHeaterThatAnEarlierRunsGuardIsCallingIsLeftAlone() throws IOException {
    StandInBench bench = bench();
    Fault fault = new Fault("watchdog.admit", 1, InstrumentException.inUse("Busy."), true, false);
    FaultyBench faulty = new FaultyBench(bench, fault);
    try (Station station = faulty.station()) {
      assertThat(station.run(faulty.source()).fault().orElseThrow()).contains("left alone", ALARM);
    }
    assertThat(faulty.calls).doesNotContainKeys("heater.open", "heater.off", "thermometer.open");
  }

  @Test
  void aStopDuringAnOpeningThatIsThenRefusedLeavesTheHeaterAlone() throws IOException {
    StandInBench bench = bench();
    CompletableFuture<Boolean> switchingOff = new CompletableFuture<>();
    Watchdog watchdog =
        new Watchdog() {
          @Override
          public void switchingOff() {
            switchingOff.complete(true);
          }
        };
    try (Station station = new Station(bench.setup(), watchdog, true)) {
      bench.onOpen =
          seconds -> {
            station.shutDown();
            switchingOff.join();
            throw InstrumentException.inUse("In use.");
          };
      assertThat(station.run(bench.source()).fault().orElseThrow()).contains("left alone");
    }
    assertThat(bench.watts()).isPositive();
  }

  @Test
  void aHeaterThatTakesFarMoreThanIsAskedIsNotCalledOff() throws IOException {
    StandInBench bench = bench();
    bench.sampling = new Sampling(1, 20, Goal.NONE);
    bench.deliveredShare = 2;
    try (Station station = bench.station()) {
      Outcome outcome = station.run(bench.source());
      assertThat(outcome.fault().orElseThrow())
          .contains("stuck on", ALARM)
          .doesNotContain("now off");
      assertThat(column(outcome, "flux_w_m2")).doesNotContain("0");
      station.stop();
      assertThat(station.state().heaterInDoubt()).isTrue();
    }
  }

  @Test
  void aFluxTooStrongForTheFaceNeverReachesTheHeater() throws IOException {
    StandInBench bench = bench();
    FaceLimit face = new FaceLimit(21, Optional.of(Polynomial.of(0.2)), false);
    Bench parts =
        new Bench(bench, List.of(new Probes(bench, List.of(0, 1))), bench, StandInBench.AREA_M2);
    BenchSource source =
        new BenchSource(
            parts,
            bench.slab(),
            FluxControl.following(bench.schedule),
            bench.sampling,
            bench.limits,
            face);
    try (Station station = bench.station()) {
      assertThat(station.run(source).fault().orElseThrow()).contains("The heated face", "No heat");
    }
    assertThat(bench.askedWatts).containsOnly(0.0);
  }

  @Test
  void theLastLiveEstimateOfATrippedRunAsksForNoMoreHeat() throws IOException {
    StandInBench bench = bench();
    bench.sampling = new Sampling(1, 20, Goal.NONE);
    bench.schedule = FluxSchedule.of(new double[] {0}, new double[] {1e-6});
    bench.limits = new Limits(200, 10);
    assertThat(bench.run().fault().orElseThrow()).contains("time limit");
    List<LiveEstimate> estimates = bench.messages(LiveEstimate.class);
    assertThat(estimates.get(estimates.size() - 1).findings().message())
        .contains("Mend what tripped")
        .doesNotContain("harder", "longer");
  }

  private void judge(Fault fault) throws IOException {
    StandInBench bench = bench();
    FaultyBench faulty = new FaultyBench(bench, fault);
    try (Station station = faulty.station()) {
      Outcome outcome = station.run(faulty.source());
      String told = outcome.fault().orElse("");
      String name = fault + ": " + told;
      if (bench.watts() > 0) {
        assertThat(told).as(name).contains(ALARM).doesNotContain("now off", "No heat");
        assertThat(fault.call()).as(name).isEqualTo("heater.off");
      }
      if (faulty.thrown && VITAL.contains(fault.call())) {
        assertThat(told).as(name).isNotEmpty();
      }
      if (station.isShutDown()) { // An interrupt of the control thread is a request to stop.
        assertThat(fault.thrown()).as(name).isInstanceOf(InterruptedException.class);
      } else if (told.isEmpty()) {
        assertThat(column(outcome, "time_s")).as(name).hasSize(5);
      } else {
        assertThat(bench.messages(Event.class))
            .as(name)
            .anyMatch(event -> event.level() == Event.Level.ALARM && event.message().equals(told));
        assertThat(station.state().phase()).as(name).isEqualTo(Phase.TRIPPED);
        assertThat(station.state().heaterInDoubt()).as(name).isEqualTo(told.contains(ALARM));
        assertThat(station.start(station.state().startToken().orElseThrow())).as(name).isPresent();
      }
      if (!bench.messages(Sample.class).isEmpty()) {
        judgeFolder(name, outcome, bench, faulty.thrown && VITAL.contains(fault.call()));
      }
    }
  }

  private static void judgeFolder(String name, Outcome outcome, StandInBench bench, boolean traced)
      throws IOException {
    List<String> flux = column(outcome, "flux_w_m2");
    assertThat(flux).as(name).hasSameSizeAs(bench.messages(Sample.class));
    if (bench.watts() == 0 && !outcome.fault().orElse("").contains(ALARM)) {
      assertThat(flux).as(name).endsWith("0");
    }
    Outcome.Measurement measured = outcome.measurement().orElseThrow();
    assertThat(bench.messages(Result.class)).as(name).containsExactly(measured.result());
    assertThat(measured.folder().resolve("result.json")).as(name).isNotEmptyFile();
    if (traced) {
      assertThat(measured.folder().resolve("diagnostic.log"))
          .as(name)
          .content()
          .contains("on purpose", "\tat ");
    }
  }

  private static Outcome run(StandInBench bench, Fault fault) throws IOException {
    FaultyBench faulty = new FaultyBench(bench, fault);
    try (Station station = faulty.station()) {
      return station.run(faulty.source());
    }
  }

  /** A short run with a step in its flux, on a weak heater that an earlier process left on. */
  private StandInBench bench() throws IOException {
    StandInBench bench = new StandInBench(Files.createTempDirectory(folder, "runs"));
    bench.schedule = FluxSchedule.of(new double[] {0, 2}, new double[] {10_000, 8000});
    bench.sampling = new Sampling(1, 4, Goal.NONE);
    bench.deliveredShare = 0.7; // So that its diagnosis is asked for.
    bench.leaveOn();
    return bench;
  }

  private static Throwable checked(Random random) {
    return switch (random.nextInt(3)) {
      case 0 -> new InstrumentException("Thrown on purpose.");
      case 1 -> new IOException("on purpose");
      default -> new InterruptedException("on purpose");
    };
  }

  private static Throwable unchecked(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> new IllegalStateException("on purpose");
      case 1 -> new UnsatisfiedLinkError("on purpose");
      case 2 -> new OutOfMemoryError("on purpose");
      default -> new AssertionError("on purpose");
    };
  }
}
