package io.lambdarig.app.fit;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.app.internal.runs.Origins;
import io.lambdarig.app.internal.runs.ResultMessage;
import io.lambdarig.app.internal.runs.RunSet;
import io.lambdarig.app.internal.runs.UnitWarnings;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.result.Estimate;
import java.io.PrintWriter;

/** Runs, read and fitted. */
record Fitted(Rig rig, RunSet runs, Estimate estimate) {
  static Fitted of(Rig rig, RunSet runs) {
    return new Fitted(rig, runs, UnitWarnings.of(rig).addedTo(runs.fit(rig)));
  }

  /** Prints the result, and returns the exit status. */
  int print(boolean json, PrintWriter out) {
    About about = Origins.about(rig, runs.logs());
    out.print(
        json
            ? ResultMessage.ofFit(rig, estimate, about).toIndentedJson()
            : ResultText.of(estimate, about));
    out.flush();
    return ExitStatus.of(estimate.verdict());
  }
}
