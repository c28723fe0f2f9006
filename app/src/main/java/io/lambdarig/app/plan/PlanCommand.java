package io.lambdarig.app.plan;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.app.plan.internal.AsWritten;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.RigOptions;
import io.lambdarig.solver.internal.Internal;
import io.lambdarig.solver.plan.Prediction;
import io.lambdarig.solver.result.Conductivity;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Predicts a run before any heating. */
@Command(
    name = "plan",
    header = "Predict temperatures and precision before any heating.",
    description = {
      "",
      "Plays the rig's run on the model, with a rough λ from the rig file. It gives the peak"
          + " temperature, the precision of λ and whether the unknowns can be told apart, then"
          + " suggests sensor depths, a flux and a duration. It opens no instrument.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  lambdarig plan rig.toml",
      "  lambdarig plan rig.toml --set 'identify.range_c=[20, 80]' --set run.target_precision=0.005"
    })
public final class PlanCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "RIG", description = "The rig file.")
  private Path rigFile = Path.of("");

  @Mixin private RigOptions rigOptions = new RigOptions();
  @Mixin private Output output = new Output();

  /** Plays a rig that has a schedule and a duration, without the search for a better run. */
  @Internal
  public static AsWritten asWritten(Rig rig) {
    Plan plan = new Plan(rig, false);
    Prediction prediction = plan.asWritten.orElseThrow();
    return new AsWritten(
        prediction,
        plan.worstShare(prediction, Conductivity.Point::u95WattsPerMK),
        List.copyOf(plan.warnings));
  }

  @Override
  public Integer call() {
    rigOptions.alsoCheck(List.of(Steering::check, Steering::limits));
    Plan plan = new Plan(rigOptions.read(rigFile));
    output.out().print(output.json() ? PlanJson.of(plan) : PlanText.of(plan));
    return plan.asWritten
        .map(prediction -> ExitStatus.of(prediction.estimate().verdict()))
        .orElse(plan.suggestion.isPresent() ? ExitStatus.OK : ExitStatus.NO_RESULT);
  }
}
