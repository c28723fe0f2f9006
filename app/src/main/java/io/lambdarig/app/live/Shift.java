package io.lambdarig.app.live;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.device.run.Attendant;
import io.lambdarig.device.run.Outcome;
import io.lambdarig.device.run.RunControl;
import io.lambdarig.device.run.Station;
import io.lambdarig.protocol.message.Event;
import io.lambdarig.protocol.message.State;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A live command's time at its station: which starts it takes, and what it does from one to the
 * next.
 *
 * @param <T> what an accepted start asks for
 */
abstract class Shift<T> implements RunControl {
  final Station station;
  final Attendant attendant;
  private Optional<T> accepted = Optional.empty();

  Shift(Station station) {
    this.station = station;
    attendant = new Attendant(station);
  }

  interface Reporter {
    /** Returns the exit status that goes with the outcome. */
    int print(Outcome outcome);
  }

  /** Works on the control thread until the command is over, and returns its exit status. */
  abstract int work(Reporter reporter) throws IOException;

  @Override
  public final State state() {
    return station.state();
  }

  @Override
  public final void stop() {
    station.stop();
  }

  /** Starts, unless the station objects or what is asked cannot be prepared. */
  final synchronized Optional<String> accept(String token, Supplier<T> preparation) {
    Optional<String> objection = attendant.objection(token);
    if (objection.isPresent()) {
      return objection;
    }
    T asked;
    try {
      asked = preparation.get();
    } catch (BadInput e) {
      attendant.tell(Event.Level.WARNING, "start_refused", "No start: " + e.getMessage());
      return Optional.of(String.valueOf(e.getMessage()));
    }
    Optional<String> refusal = station.start(token);
    if (refusal.isEmpty()) {
      accepted = Optional.of(asked);
    }
    return refusal;
  }

  /** What the start that has just been accepted asks for. It is given out once. */
  final synchronized Optional<T> take() {
    Optional<T> asked = accepted;
    accepted = Optional.empty();
    return asked;
  }
}
