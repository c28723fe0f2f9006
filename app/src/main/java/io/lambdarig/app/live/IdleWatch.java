package io.lambdarig.app.live;

import io.lambdarig.app.bench.Drivers;
import io.lambdarig.app.bench.SimulatedFaults;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.device.internal.HeaterState;
import io.lambdarig.device.internal.Stillness;
import io.lambdarig.device.run.Attendant;
import io.lambdarig.device.run.Station;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.State;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Looks after the bench between runs. It follows the rig file, trips on a reading over the limit,
 * and knows what stands in the way of a start or a reset.
 */
final class IdleWatch {
  private static final long RETRY_MILLIS = 3000;
  private static final int REREAD_LOOKS = 3;
  private static final int TOO_HOT_IN_A_ROW = 3;

  /** Above the scatter of a drift, and below what any stuck heater gives. */
  private static final double RISING_KELVIN_PER_MINUTE = 0.3;

  /** A sensor's drift is fitted to this long a stretch of readings, and is unsure until then. */
  private static final double SURE_SECONDS = 60;

  private static final String UNSEEN = "The instruments are being checked.";

  private final Station station;
  private final Attendant attendant;
  private final RigFile file;
  private Order standing;
  private Optional<String> fileFault = Optional.empty();
  private Optional<String> told = Optional.empty();
  private volatile List<Stillness.Sensor> lastSeen = List.of();
  private long looks;
  private int tooHot;
  private volatile boolean lost;
  private volatile Optional<String> benchFault = Optional.empty();
  private volatile Optional<String> resetObjection = Optional.of(UNSEEN);

  IdleWatch(Station station, Attendant attendant, RigFile file, Order first) {
    this.station = station;
    this.attendant = attendant;
    this.file = file;
    standing = first;
  }

  /** Watches by the rig file, until a start or until the instruments must be opened anew. */
  void keep() {
    reread();
    Order watched = standing;
    attendant.use(watched.setup(), watched.watchdog());
    if (watch(watched, seen -> ++looks % REREAD_LOOKS != 0 || !reread()).isPresent()) {
      attendant.pause(RETRY_MILLIS);
    }
  }

  /** Watches this order's bench while {@code carryOn} holds, and returns what is wrong with it. */
  Optional<String> watch(Order order, Predicate<Stillness> carryOn) {
    double limit = order.setup().info().maxCelsius().orElse(Double.POSITIVE_INFINITY);
    tooHot = 0;
    Optional<String> fault =
        attendant.watch(() -> bench(order.job()), seen -> judge(seen, limit) && carryOn.test(seen));
    if (fault.isPresent()) {
      lost = true;
      setObstacles(fault, fault);
    }
    return fault;
  }

  /** Leaves the bench to a run, and returns what the sensors showed last. */
  List<Stillness.Sensor> handOver() {
    resetObjection = Optional.of(UNSEEN);
    return lastSeen;
  }

  /** What the sensors showed last. Any thread may call. */
  List<Stillness.Sensor> lastSeen() {
    return lastSeen;
  }

  /** Whether no readings come. Any thread may call. */
  boolean isLost() {
    return lost;
  }

  /** Why the instruments cannot measure now. Any thread may call. */
  Optional<String> benchFault() {
    return benchFault;
  }

  /** Why a trip's cause is not known to have cleared. Any thread may call. */
  Optional<String> resetObjection() {
    return resetObjection;
  }

  /** Returns whether the file now says something else. A broken one leaves the last in force. */
  private boolean reread() {
    try {
      Rig rig = file.read();
      fileFault = Optional.empty();
      if (rig.toml().equals(standing.job().rig().toml())) {
        return false;
      }
      standing = Order.of(file.job(rig, Job.Mode.WAIT), standing.setup().runsFolder());
      attendant.tell(Event.Level.INFO, "rig_file", "The rig file has changed, and is in force.");
      return true;
    } catch (BadInput e) {
      fileFault = Optional.of(String.valueOf(e.getMessage()));
      return false;
    }
  }

  /** Returns false after a new trip, so that the heater is told once more to be off. */
  private boolean judge(Stillness seen, double limitCelsius) {
    lastSeen = seen.sensors();
    lost = false;
    Optional<String> hot =
        seen.sensors().stream()
            .filter(sensor -> sensor.celsius() > limitCelsius)
            .findFirst()
            .map(
                sensor ->
                    sensor.name()
                        + " reads "
                        + Figures.significant(sensor.celsius(), 4)
                        + " °C, over the limit of "
                        + Figures.significant(limitCelsius, 6)
                        + " °C.");
    tooHot = hot.isPresent() ? Math.min(tooHot + 1, TOO_HOT_IN_A_ROW) : 0;
    State state = station.state();
    Optional<String> warming = state.heaterInDoubt() ? warming(seen) : Optional.empty();
    setObstacles(seen.trouble().or(() -> hot), seen.trouble().or(() -> hot).or(() -> warming));
    if (tooHot < TOO_HOT_IN_A_ROW) {
      return true;
    }
    if (state.phase() != State.Phase.TRIPPED) {
      attendant.trip(hot.orElseThrow() + " No heat is asked for. Let it cool.");
      return false;
    }
    if (!state.heaterInDoubt() && seen.seconds() >= SURE_SECONDS && warming(seen).isPresent()) {
      attendant.doubtTheHeater(
          HeaterState.unknown("It is over the limit and rising, so its switch may be stuck on.")
              .words());
    }
    return true;
  }

  /** A heater that was in doubt is believed off once the hottest sensor has stopped rising. */
  private static Optional<String> warming(Stillness seen) {
    return seen.sensors().stream()
        .max((one, other) -> Double.compare(one.celsius(), other.celsius()))
        .flatMap(
            hottest -> {
              if (hottest.driftKelvinPerMinute().isEmpty()) {
                return Optional.of(UNSEEN);
              }
              return hottest.driftKelvinPerMinute().getAsDouble() > RISING_KELVIN_PER_MINUTE
                  ? Optional.of(hottest.name() + " is still rising, so the heater may be on.")
                  : Optional.empty();
            });
  }

  /** Records what stands in the way of a start and of a reset, and announces a change. */
  private void setObstacles(Optional<String> ofTheBench, Optional<String> againstReset) {
    benchFault = ofTheBench;
    resetObjection = againstReset;
    Optional<String> hindrance = ofTheBench.or(() -> fileFault);
    attendant.hinder(hindrance);
    if (hindrance.isPresent() != told.isPresent() && station.state().phase() == State.Phase.IDLE) {
      attendant.tell(
          hindrance.isPresent() ? Event.Level.WARNING : Event.Level.INFO,
          hindrance.isPresent() ? "not_ready" : "ready",
          hindrance.orElse("The rig is ready again."));
      told = hindrance;
    }
  }

  /** A simulated bench idles in real time. Faults that are scripted for later are the runs' own. */
  private static Bench bench(Job job) {
    if (job.real()) {
      return Drivers.bench(job.rig(), Clock.SYSTEM);
    }
    Rig rig = job.rig();
    if (SimulatedFaults.read(rig).faults().stream().noneMatch(fault -> fault.activeAt(0))) {
      rig = rig.with(Map.of("simulator.fault", List.of()));
    }
    return Drivers.bench(rig, new SteppedClock(1));
  }
}
