package io.lambdarig.solver.slab;

/**
 * The temperatures along the whole chain, and Newton's method for one implicit stage. Nothing here
 * allocates.
 */
final class Field {
  /**
   * Newton stops once its correction changes λ, c and the radiative conductance by less than this
   * share. The error left is under that share of the correction, which is itself small.
   */
  private static final double SOLVED_SHARE = 3e-4;

  /**
   * The sensitivities use the last factorisation, and err by the share that it is out of date. So
   * after a greater change than this, the matrix is factored once more.
   */
  private static final double FACTORED_SHARE = 1e-5;

  /** For both, in a draft, which errs by more than this anyway. */
  private static final double DRAFT_SHARE = 3e-3;

  private static final int MOST_NEWTON_ITERATIONS = 12;

  final Coefficients values;
  final Link[] links;
  final Contact[] contacts;
  final Region specimen;
  final Skin heater;

  /** 1/(∂flow/∂T) at the chain's far end, from which nothing flows on. */
  double endKelvinPerFlow;

  private final double solvedShare;
  private final double factoredShare;
  private final Inflow inflow = new Inflow();

  Field(
      Slab slab,
      Resolution resolution,
      Coefficients values,
      Coefficients[] changes,
      double typicalConductivity) {
    this.values = values;
    boolean draft = resolution.level() <= Resolution.DRAFT;
    solvedShare = draft ? DRAFT_SHARE : SOLVED_SHARE;
    factoredShare = draft || changes.length == 0 ? solvedShare : FACTORED_SHARE;
    Chain chain = new Chain(slab, resolution, values, changes, typicalConductivity);
    links = chain.links.toArray(new Link[0]);
    contacts = chain.contacts.toArray(new Contact[0]);
    specimen = chain.specimen;
    heater = chain.heater;
  }

  /**
   * Follows a change of the coefficients or the temperatures.
   *
   * @return false unless every length, λ and c is positive
   */
  boolean refresh() {
    boolean physical = true;
    for (Link link : links) {
      physical &= link.refresh();
    }
    for (Contact contact : contacts) {
      contact.reshape();
    }
    return physical;
  }

  /** Takes what acts on the slab at a stage's time. */
  void drive(Forcing forcing, double seconds, double elapsedSeconds) {
    values.elapsedHours = elapsedSeconds * (1.0 / 3600);
    values.airCelsius = forcing.airCelsius(seconds);
    heater.drive(forcing, seconds);
    if (links[links.length - 1] instanceof Skin back) {
      back.drive(forcing, seconds);
    }
  }

  /**
   * Solves one stage of a step.
   *
   * @return false if Newton's method fails or a property turns negative
   */
  boolean solveStage(int stage, double stepSeconds) {
    double aheadSeconds =
        stepSeconds * (Stages.share(stage) - (stage == 0 ? 0 : Stages.share(stage - 1)));
    boolean physical = true;
    for (Link link : links) {
      if (stage == 0) {
        link.beginStep();
      }
      physical &= link.begin(stage, aheadSeconds);
    }
    double stageSeconds = Stages.GAMMA * stepSeconds;
    for (int iteration = 0; physical && iteration < MOST_NEWTON_ITERATIONS; iteration++) {
      eliminate(stageSeconds);
      double change = substitute();
      if (change < solvedShare) {
        if (change > factoredShare) {
          eliminate(stageSeconds);
        }
        for (Link link : links) {
          link.end(stageSeconds);
        }
        return true;
      }
      physical = !Double.isNaN(change);
    }
    return false;
  }

  /** Goes back to the start of a step that failed. */
  void undo() {
    for (Link link : links) {
      link.undo();
    }
  }

  /** The first half of a Newton iteration, which factors the matrix at the present temperatures. */
  private void eliminate(double stageSeconds) {
    inflow.wattsPerM2 = 0;
    inflow.wattsPerM2K = 0;
    for (int k = 0; k < links.length; k++) {
      if (k > 0) {
        double[] before = links[k - 1].celsius;
        contacts[k - 1].eliminate(inflow, before[before.length - 1] - links[k].celsius[0]);
      }
      links[k].eliminate(inflow, stageSeconds);
    }
    endKelvinPerFlow = 1 / inflow.wattsPerM2K;
  }

  /**
   * The second half, which corrects them. Returns the largest relative change of a property, or
   * NaN.
   */
  private double substitute() {
    double kelvin = inflow.wattsPerM2 * endKelvinPerFlow;
    double change = 0;
    for (int k = links.length - 1; k >= 0; k--) {
      kelvin = links[k].substitute(kelvin);
      change = Math.max(change, links[k].bend);
      if (k > 0) {
        kelvin = contacts[k - 1].substitute(kelvin);
      }
    }
    return change;
  }
}
