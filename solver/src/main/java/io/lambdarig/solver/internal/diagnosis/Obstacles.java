package io.lambdarig.solver.internal.diagnosis;

import io.lambdarig.solver.internal.experiment.Channel;
import io.lambdarig.solver.internal.experiment.Evidence;
import io.lambdarig.solver.internal.experiment.Experiment;
import io.lambdarig.solver.internal.experiment.Form;
import io.lambdarig.solver.internal.experiment.Unknowns;
import io.lambdarig.solver.internal.search.WorkBudget;
import io.lambdarig.solver.slab.Window;
import java.util.Optional;

/** Why there may be no fit to judge. */
public final class Obstacles {
  static final String OUT_OF_WORK =
      "The search gave up, after far more work than sound readings need. Check that the sensors and"
          + " the flux are as the rig file says, or estimate fewer quantities.";

  private static final String NO_SOLUTION =
      "The heat equation has no solution with any conductivity tried. Check the flux, the heat"
          + " capacity and their units.";

  private Obstacles() {}

  /** Why these readings cannot be fitted at all, if so. */
  public static Optional<String> before(Evidence evidence) {
    for (Experiment experiment : evidence.experiments()) {
      Optional<Channel> silent = experiment.air().filter(air -> air.count() < 2);
      if (silent.isPresent()) {
        return Optional.of(
            silent.get().described().name()
                + ", which gives the room's temperature, has fewer than two readings. Check its"
                + " column or wiring, or remove specimen.ambient_from.");
      }
      for (Channel channel : experiment.followed()) {
        if (channel.count() < 2) {
          return Optional.of(
              channel.described().name()
                  + ", which a face follows, has fewer than two readings"
                  + (isWindowed(evidence) ? " within identify.window_s" : "")
                  + ". Check its column or wiring.");
        }
      }
    }
    int terms = evidence.question().form() == Form.CONSTANT ? 1 : 3;
    int readings = evidence.fittedReadings();
    int rows = evidence.rows();
    if (rows < 3
        || readings < terms + 1
        || readings < terms + Unknowns.ofConstant(evidence).freeCount() + 1) {
      return Optional.of(
          "There are too few readings: "
              + readings
              + " in "
              + rows
              + (rows == 1 ? " sample." : " samples.")
              + (isWindowed(evidence)
                  ? " Check that identify.window_s is in the log's own time, and widen it."
                  : " Record for longer or more often."));
    }
    return evidence.experiments().stream().anyMatch(Experiment::responded)
        ? Optional.empty()
        : Optional.of(
            "No sensor has moved by much more than its noise. Check that the heater is on. Heat"
                + " harder or for longer.");
  }

  /** Why a search with this budget found nothing. */
  public static String after(WorkBudget budget) {
    return budget.spent() ? OUT_OF_WORK : NO_SOLUTION;
  }

  private static boolean isWindowed(Evidence evidence) {
    return !evidence.first().window().equals(Window.ALL);
  }
}
