package io.lambdarig.api;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.live.SingleRun;
import io.lambdarig.app.rig.KelvinLimits;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.solver.result.Estimate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * One run in which LambdaRig drives the heater and reads the sensors, as {@code lambdarig run} does
 * but without the dashboard and MQTT. An experiment that names no drivers runs on the simulator.
 *
 * <pre>{@code
 * Result result = Measurement.of(Experiment.read(Path.of("rig.toml")))
 *     .onEstimate(now -> now.conductivity().ifPresent(System.out::println))
 *     .build()
 *     .run();
 * }</pre>
 *
 * <p><b>Safety.</b> At least once a second the sensors are read and the interlocks judge them, and
 * only then is the heater set. A reading over the limit, a sensor that has frozen or fallen off, or
 * a lost instrument switches the heater off and ends the run with a {@link TripException}.
 *
 * <p>A real heater also gets a guard: a second Java process that switches it off if yours ends. If
 * the run is silent for 2.5 s, <b>the guard kills your process</b> and then switches off, so do not
 * pause a real run in a debugger. The guard starts from {@code java.class.path}, which must hold
 * LambdaRig and your driver; without a guard there is no heat. No software can open a welded relay,
 * so fit a thermal fuse.
 */
public final class Measurement {
  private final Experiment experiment;
  private final Path runsFolder;
  private final Consumer<String> onWarning;
  private final SingleRun run;
  private final AtomicBoolean begun = new AtomicBoolean();

  private Measurement(Builder builder) {
    experiment = builder.experiment;
    runsFolder = builder.runsFolder;
    onWarning = builder.onWarning;
    Consumer<Result> onEstimate = builder.onEstimate;
    Consumer<Sample> onSample = builder.onSample;
    run =
        new SingleRun(
            experiment.rig,
            builder.speed,
            runsFolder,
            sample -> onSample.accept(sampleOf(sample)),
            estimate -> onEstimate.accept(resultOf(estimate)),
            onWarning);
  }

  /** Begins to set up a run of this experiment, which needs a heating schedule. */
  public static Builder of(Experiment experiment) {
    return new Builder(experiment);
  }

  /**
   * Does the run on this thread, and returns once the heater is off and the run folder is whole. A
   * measurement runs once; build another to repeat it.
   *
   * @throws TripException if an interlock or an instrument ended it
   * @throws UncheckedIOException if its folder cannot be made, which is before any heat
   */
  public Result run() throws TripException {
    if (begun.getAndSet(true)) {
      throw new IllegalStateException("This measurement has run. Build another to repeat it.");
    }
    KelvinLimits.in(experiment.rig).forEach(onWarning);
    Outcome outcome;
    try {
      outcome = run.perform();
    } catch (IOException e) {
      String problem = BadInput.file("make a run folder in", runsFolder, e).getMessage();
      throw new UncheckedIOException(problem + " No heat was applied.", e);
    }
    Optional<Result> result =
        outcome.measurement().map(measured -> Result.of(experiment, measured));
    if (outcome.fault().isPresent()) {
      throw new TripException(outcome.fault().get(), run.heaterMayBeOn(), result);
    }
    return result.orElseGet(
        () ->
            resultOf(
                Estimate.without(
                    io.lambdarig.solver.result.Verdict.NOT_IDENTIFIABLE,
                    "The run was stopped before its first sample.",
                    0)));
  }

  /**
   * Asks the run to end early, and returns at once. The heater is off when {@link #run} returns,
   * with the result so far. Any thread may call it at any time. Interrupting the thread that runs
   * does the same, and so does the end of your program.
   */
  public void stop() {
    run.stop();
  }

  private static Sample sampleOf(io.lambdarig.protocol.message.Sample sample) {
    return new Sample(
        sample.stamp().seconds(),
        sample.fluxWattsPerM2().orElse(Double.NaN),
        sample.channels().stream().map(channel -> channel.celsius().orElse(Double.NaN)).toList());
  }

  private Result resultOf(Estimate estimate) {
    return Result.of(experiment, estimate, run.about(), List.of());
  }

  /** The settings of a {@link Measurement} that are no part of its experiment. */
  public static final class Builder {
    private final Experiment experiment;
    private Path runsFolder = Path.of("runs");
    private double speed = 1;
    private Consumer<Sample> onSample = sample -> {};
    private Consumer<Result> onEstimate = estimate -> {};
    private Consumer<String> onWarning = warning -> {};

    private Builder(Experiment experiment) {
      this.experiment = experiment;
    }

    /** Where the run makes its own folder. The default is {@code ./runs}. */
    public Builder runsFolder(Path folder) {
      runsFolder = Objects.requireNonNull(folder, "folder");
      return this;
    }

    /**
     * Runs a simulated bench this many times faster than real time, or with {@link
     * Double#POSITIVE_INFINITY} as fast as it can. The readings are the same at any speed.
     */
    public Builder speed(double timesRealTime) {
      speed = timesRealTime;
      return this;
    }

    /** Takes every sample, in order, on the same thread as {@link #onEstimate}. */
    public Builder onSample(Consumer<Sample> listener) {
      onSample = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Takes the estimate after each sample, on a thread of its own, so that it cannot disturb the
     * run. A listener that is slower than the samples skips to the newest estimate. It has had the
     * last one by the time that {@link #run} returns.
     */
    public Builder onEstimate(Consumer<Result> listener) {
      onEstimate = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Takes each warning as it arises, such as of a start that is not uniform. A warning of a limit
     * that looks like kelvin comes before any heat, on the thread that calls {@link #run}, so that
     * {@link #stop} can still prevent the run.
     */
    public Builder onWarning(Consumer<String> listener) {
      onWarning = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * Checks the schedule, the limits and the drivers' settings. No instrument is opened.
     *
     * @throws BadInputException if the experiment cannot be run as it stands
     */
    public Measurement build() {
      return BadInputException.from(() -> new Measurement(this));
    }
  }
}
