package io.lambdarig.device.run;

import io.lambdarig.protocol.message.Command;
import io.lambdarig.protocol.message.State;
import java.util.Optional;

/** What a command can do to a rig. Any thread may call, and no call waits for a run. */
public interface RunControl {
  /** The state now. Its start token is renewed at every start, stop and end of a run. */
  State state();

  /**
   * Starts a run, if the rig is waiting for one and the token is that of its state.
   *
   * @return why it is refused, or empty if it is accepted
   */
  Optional<String> start(String token);

  /** The same for a command, which may carry a start form. */
  default Optional<String> obey(Command.Start start) {
    return start.form().isPresent()
        ? Optional.of("Only `lambdarig serve` takes a form. Here the rig file sets everything.")
        : start(start.token());
  }

  /** Switches the heater off and ends the run, if there is one. */
  void stop();
}
