package io.lambdarig.app.fit;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.ResultText;
import io.lambdarig.app.cli.Version;
import io.lambdarig.app.log.Recordings;
import io.lambdarig.app.report.SavedRun;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.device.internal.ResultWords;
import io.lambdarig.protocol.log.LogException;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;

/** A log, read and fitted. */
record Fitted(Rig rig, Recording recording, Estimate estimate) {
  static Fitted from(Rig rig, Path log, PrintWriter err) {
    try {
      Recording recording = Recordings.read(rig, log, note -> err.println("note: " + note));
      Estimate estimate = BatchIdentifier.fit(rig.identification(), recording, rig.scheme());
      boolean tripped = SavedRun.hasTripped(log);
      return new Fitted(rig, recording, tripped ? ResultWords.afterTrip(estimate) : estimate);
    } catch (LogException e) {
      throw new BadInput(e.getMessage(), e);
    }
  }

  /** Prints the result, and returns the exit status. */
  int print(boolean json, PrintWriter out) {
    out.print(json ? json() : ResultText.of(estimate));
    out.flush();
    return ExitStatus.of(estimate.verdict());
  }

  private String json() {
    return new Result(rig.id(), Version.current(), Optional.empty(), Estimates.toFindings(estimate))
        .toIndentedJson();
  }
}
