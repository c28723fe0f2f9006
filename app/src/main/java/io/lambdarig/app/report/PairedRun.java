package io.lambdarig.app.report;

import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.internal.runs.Fingerprint;
import io.lambdarig.app.internal.runs.Provenance;
import io.lambdarig.app.internal.runs.ResultFile;
import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.log.internal.SampleFiles;
import io.lambdarig.app.rig.Labels;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.identify.ModelledReadings;
import io.lambdarig.solver.identify.Run;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import io.lambdarig.solver.slab.Recording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run folder's settings, with the result that belongs to them. That is the saved one if they made
 * it. If they were edited since, or none was saved, it is a fresh fit. For one thread.
 */
@Internal
public final class PairedRun {
  /** How nearly a saved model is repeated by a march on another grid, as a share of its range. */
  private static final double SAME_MODEL_SHARE = 3e-4;

  private static final Estimate NOT_YET =
      Estimate.without(Verdict.COLLECTING, "This run is under way, and has no result yet.", 0);

  private final SavedRun folder;
  private final boolean underWay;
  private final Rig rig;
  private final List<String> remarks = new ArrayList<>();
  private final Estimate estimate;
  private final Result result;
  private @Nullable RunSet runs;

  private PairedRun(SavedRun folder, boolean underWay) {
    this.folder = folder;
    this.underWay = underWay;
    rig = folder.rig();
    Optional<ResultFile> saved = ResultFile.in(folder.path());
    About then =
        saved
            .map(ResultFile::about)
            .orElse(About.NOTHING.withKind(Optional.of(About.Kind.RECOVERED), List.of()));
    String settings = Fingerprint.of(folder.path());
    Optional<ResultFile> kept =
        saved.filter(
            one -> then.settingsSha256().map(settings::equals).orElseGet(() -> isRepeated(one)));
    estimate =
        kept.map(ResultFile::estimate)
            .orElseGet(() -> underWay ? NOT_YET : freshFit(then.sources()));
    Result.Run ending = saved.flatMap(ResultFile::run).orElseGet(() -> cutShort(folder));
    result =
        new Result(
            rig.id(),
            kept.flatMap(one -> one.text("version")).orElse(Version.current()),
            Optional.of(ending),
            Estimates.toFindings(estimate),
            Labels.about(rig)
                .withSimulated(folder.simulated())
                .withSettings(settings)
                .withKind(then.kind(), then.sources()));
    if (ending.ending() != Result.Ending.TRIPPED && !underWay) {
      ending.reason().ifPresent(remarks::add);
    }
    if (then.kind().equals(Optional.of(About.Kind.REANALYSIS))) {
      remarks.add("This is a re-analysis of " + String.join(", ", then.sources()) + ".");
    }
    saved.filter(one -> kept.isEmpty()).map(PairedRun::edited).ifPresent(remarks::add);
  }

  /** It may read the whole log. */
  public static PairedRun of(SavedRun folder) {
    return new PairedRun(folder, false);
  }

  /** A run whose samples are still coming gets no fit. */
  public static PairedRun underWay(SavedRun folder) {
    return new PairedRun(folder, true);
  }

  /** Whether the saved result is known to be that of the settings, without a look at the log. */
  public static boolean isSaved(SavedRun folder) {
    return ResultFile.in(folder.path())
        .flatMap(saved -> saved.about().settingsSha256())
        .equals(Optional.of(Fingerprint.of(folder.path())));
  }

  public Rig rig() {
    return rig;
  }

  public Estimate estimate() {
    return estimate;
  }

  public Result result() {
    return result;
  }

  public Provenance provenance() {
    Result.Run run = result.run().orElseThrow();
    String origin =
        "Run "
            + folder.path().getFileName()
            + ", "
            + (underWay ? "under way" : run.ending().name().toLowerCase(Locale.ROOT))
            + ", by LambdaRig "
            + result.version()
            + ".";
    return new Provenance(
        origin,
        result.about(),
        Optional.of(Instant.ofEpochMilli(run.unixMillis())),
        run.ending() == Result.Ending.TRIPPED ? run.reason() : Optional.empty(),
        remarks);
  }

  /** Each run's readings, with the result's model. It reads the whole log. */
  public List<Traces> traces() {
    return Traces.ofEach(rig.identification(), runs().runs(), estimate);
  }

  public String reportHtml() {
    return new Report(rig, provenance(), estimate).html(traces());
  }

  private RunSet runs() {
    if (runs == null) {
      runs = RunSet.quietly(rig, SampleFiles.in(folder.path()));
    }
    return runs;
  }

  private Estimate freshFit(List<String> names) {
    Estimate fitted = runs().fit(rig);
    return names.size() == runs().runs().size() ? fitted.withRunsNamed(names) : fitted;
  }

  private Result.Run cutShort(SavedRun run) {
    Result.Run known = run.cutShort();
    Recording rows = runs().runs().get(0).recording();
    double seconds = rows.seconds(rows.size() - 1) - rows.seconds(0);
    return new Result.Run(known.id(), known.unixMillis(), seconds, known.ending(), known.reason());
  }

  /**
   * For a result with no fingerprint, as the first releases saved: whether its λ, under the
   * settings as they are now, still ends on the temperatures that it recorded for its model.
   */
  private boolean isRepeated(ResultFile saved) {
    Estimate then = saved.estimate();
    if (then.conductivity().isEmpty()) {
      return true;
    }
    Run run = runs().runs().get(0);
    Map<String, Double> last = new HashMap<>();
    ModelledReadings.trace(
        rig.identification(),
        run,
        0,
        then,
        (row, sensor, celsius) -> last.put(run.slab().sensors().get(sensor).name(), celsius));
    TemperatureRange range = then.conductivity().get().range();
    double kelvin = SAME_MODEL_SHARE * (range.maxCelsius() - range.minCelsius());
    return then.sensors().stream()
        .allMatch(
            fit ->
                Math.abs(last.getOrDefault(fit.name(), Double.NaN) - fit.modelCelsius()) <= kelvin);
  }

  private static String edited(ResultFile saved) {
    String before =
        saved.number("lambda_mid_w_mk").stream()
            .mapToObj(lambda -> ", which gave " + Figures.significant(lambda, 4) + " W/(m·K)")
            .findFirst()
            .orElse("");
    return "The folder's settings are no longer those of its saved result"
        + before
        + ". This is a fresh fit with the settings as they are now.";
  }
}
