package io.lambdarig.app.live;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.app.fit.ReportOptions;
import io.lambdarig.app.mqtt.MqttOptions;
import io.lambdarig.app.mqtt.MqttSettings;
import io.lambdarig.app.mqtt.Telemetry;
import io.lambdarig.app.rig.RigOptions;
import io.lambdarig.app.web.Dashboard;
import io.lambdarig.app.web.DashboardOptions;
import io.lambdarig.app.web.DashboardSettings;
import io.lambdarig.app.web.ShownRig;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.device.run.RunSetup;
import io.lambdarig.device.run.Station;
import io.lambdarig.protocol.message.State.Phase;
import io.lambdarig.solver.crosscheck.CrossCheck;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the live commands share: their options, their publishers, signals and the result. */
abstract class LiveCommand implements Callable<Integer> {
  /** What a shell reports for a command that Ctrl-C ended. */
  private static final int INTERRUPTED = 130;

  @Mixin RigOptions rigOptions = new RigOptions();
  @Mixin Output output = new Output();
  @Mixin private MqttOptions mqtt = new MqttOptions();
  @Mixin private DashboardOptions http = new DashboardOptions();
  @Mixin private ReportOptions reports = new ReportOptions();

  @Option(
      names = "--runs",
      paramLabel = "DIR",
      description = "Where each run makes its own folder. The default is ./runs.")
  private @Nullable Path runs;

  @Option(
      names = "--stay",
      description = "After the run, keep serving the dashboard and take its starts, until Ctrl-C.")
  private boolean stay;

  /** Reads and checks the command's input. Nothing is opened or started. */
  abstract Job job();

  /** What a start command is to do. */
  Job nextJob(Job first) {
    return first;
  }

  Shift<?> shift(Station station, Order first, Terminal terminal, boolean hasPage) {
    return new PlainShift(station, first, () -> nextJob(first.job()), terminal);
  }

  /** Where runs go without {@code --runs}. */
  Path defaultRuns() {
    return Path.of("runs");
  }

  /** Whether the dashboard outlasts the run without {@code --stay}. */
  boolean staysUnasked() {
    return false;
  }

  @Override
  public final Integer call() {
    Optional<DashboardSettings> page = http.read();
    reports.check();
    rigOptions.alsoCheck(List.of(mqtt::check));
    Job job = stay || (page.isPresent() && staysUnasked()) ? job().staying() : job();
    if (job.rig().scheme() instanceof CrossCheck) {
      output.err().println("note: identify.method applies to fit; a live run uses the default.");
    }
    MqttSettings broker = mqtt.read(job.rig());
    Order first = Order.of(job, runs == null ? defaultRuns() : runs);
    try (Terminal terminal = new Terminal(output.err(), Terminal.attached(2));
        Station station =
            new Station(first.setup(), first.watchdog(), job.mode() != Job.Mode.ONCE);
        Signals signals = new Signals(onSignal(station))) {
      station.listen(new Progress(terminal));
      return publish(
          shift(station, first, terminal, page.isPresent()), first, broker, page, terminal);
    } catch (IOException e) {
      throw new BadInput(
          BadInput.file("make a run folder in", first.setup().runsFolder(), e).getMessage()
              + " --runs names another folder. No heat was applied.",
          e);
    }
  }

  /** Works a shift, with MQTT and the dashboard open for as long as it lasts. */
  private int publish(
      Shift<?> shift,
      Order first,
      MqttSettings broker,
      Optional<DashboardSettings> page,
      Terminal terminal)
      throws IOException {
    try (Telemetry telemetry = Telemetry.open(broker, shift, terminal.writer());
        Dashboard dashboard =
            page.flatMap(
                    settings ->
                        Dashboard.open(settings, shown(first, shift, telemetry), terminal.writer()))
                .orElse(null)) {
      shift.station.listen(telemetry);
      if (dashboard != null) {
        shift.station.listen(dashboard);
      }
      return shift.work(outcome -> report(outcome, terminal));
    }
  }

  private static ShownRig shown(Order first, Shift<?> shift, Telemetry telemetry) {
    RunSetup setup = first.setup();
    boolean takesStarts = first.job().mode() != Job.Mode.ONCE;
    return new ShownRig(
        setup.info(),
        shift,
        first.job().real(),
        takesStarts,
        setup.runsFolder(),
        telemetry::health);
  }

  private int report(Outcome outcome, Terminal terminal) {
    outcome
        .measurement()
        .ifPresent(
            measured -> {
              terminal.line("");
              terminal.drain();
              PrintWriter out = output.out();
              out.print(
                  output.json()
                      ? measured.result().toIndentedJson()
                      : ResultText.of(measured.estimate(), measured.result().about()));
              out.flush();
              terminal.line("");
              terminal.line("Run folder: " + Output.printable(measured.folder().toString()));
              reports.write(measured.folder(), measured.estimate(), terminal.writer());
              // Again, because the result has scrolled the alarm away.
              outcome
                  .fault()
                  .ifPresent(fault -> terminal.line("The run tripped: " + Output.printable(fault)));
            });
    if (outcome.fault().isPresent()) {
      return ExitStatus.FAULT;
    }
    return outcome
        .measurement()
        .map(measured -> ExitStatus.of(measured.estimate().verdict()))
        .orElse(ExitStatus.NO_RESULT);
  }

  /**
   * The first signal ends the run in good order. A later one skips the fit, once the heater is off.
   */
  private static Runnable onSignal(Station station) {
    AtomicBoolean signalled = new AtomicBoolean();
    return () -> {
      Phase phase = station.state().phase();
      if (signalled.getAndSet(true) && (phase == Phase.FINISHING || phase == Phase.TRIPPED)) {
        Runtime.getRuntime().exit(phase == Phase.TRIPPED ? ExitStatus.FAULT : INTERRUPTED);
      }
      station.shutDown();
    };
  }
}
