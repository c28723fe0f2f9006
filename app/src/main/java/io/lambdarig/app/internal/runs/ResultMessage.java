package io.lambdarig.app.internal.runs;

import io.lambdarig.app.cli.Version;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.findings.Estimates;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.result.Estimate;
import java.util.Optional;

/** A fit as the message that {@code --json} prints. */
public final class ResultMessage {
  private ResultMessage() {}

  public static Result ofFit(Rig rig, Estimate estimate, About about) {
    return new Result(
        rig.id(), Version.current(), Optional.empty(), Estimates.toFindings(estimate), about);
  }
}
