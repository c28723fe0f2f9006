package io.lambdarig.solver.slab;

import java.util.Arrays;

/**
 * The derivatives of the whole chain's temperatures, one along each change of the coefficients.
 * They go the same way as a Newton iteration, with that iteration's factors, and all of them
 * together, so that each factor is fetched once. Nothing here allocates.
 */
final class Tangents {
  final Coefficients[] changes;

  /**
   * δT at each of the specimen's nodes, and at the heater's one, as {@link LinkTangents} has it.
   */
  final double[] specimenKelvin;

  final double[] heaterKelvin;

  private final Field field;
  private final LinkTangents[] links;

  // By contact, then by change.
  private final double[][] resistanceChanges;
  private final double[][] contactFlows;

  /** By change: the flow on the way to the chain's far end, and δT on the way back. */
  private final double[] passed;

  Tangents(Field field, Coefficients[] changes) {
    this.field = field;
    this.changes = changes;
    links = new LinkTangents[field.links.length];
    Arrays.setAll(links, k -> field.links[k].tangents(changes));
    specimenKelvin = links[Arrays.asList(field.links).indexOf(field.specimen)].kelvin;
    heaterKelvin = links[Arrays.asList(field.links).indexOf(field.heater)].kelvin;
    resistanceChanges = new double[field.contacts.length][changes.length];
    contactFlows = new double[field.contacts.length][changes.length];
    passed = new double[changes.length];
  }

  /** Follows {@link Field#refresh}. */
  void refresh() {
    for (LinkTangents link : links) {
      link.refresh();
    }
    for (int contact = 0; contact < resistanceChanges.length; contact++) {
      for (int k = 0; k < changes.length; k++) {
        resistanceChanges[contact][k] = field.contacts[contact].resistanceChange(changes[k]);
      }
    }
  }

  /** Follows the stage that the field has just solved. */
  void solveStage(int stage, double stepSeconds) {
    if (changes.length == 0) {
      return;
    }
    double stageSeconds = Stages.GAMMA * stepSeconds;
    Contact[] contacts = field.contacts;
    Arrays.fill(passed, 0);
    for (int k = 0; k < links.length; k++) {
      if (k > 0) {
        contacts[k - 1].eliminateChanges(passed, resistanceChanges[k - 1], contactFlows[k - 1]);
      }
      links[k].eliminate(passed, stage, stageSeconds);
    }
    for (int k = 0; k < passed.length; k++) {
      passed[k] *= field.endKelvinPerFlow;
    }
    for (int k = links.length - 1; k >= 0; k--) {
      links[k].substitute(passed);
      if (k > 0) {
        contacts[k - 1].substituteChanges(passed, resistanceChanges[k - 1], contactFlows[k - 1]);
      }
    }
  }

  /** Moves the field's temperatures by these multiples of their derivatives. */
  void correct(double[] amounts) {
    for (int link = 0; link < links.length; link++) {
      double[] celsius = field.links[link].celsius;
      double[] kelvin = links[link].kelvin;
      for (int node = 0; node < celsius.length; node++) {
        double moved = 0;
        for (int k = 0; k < amounts.length; k++) {
          moved += amounts[k] * kelvin[k * celsius.length + node];
        }
        celsius[node] += moved;
      }
    }
  }

  void undo() {
    for (LinkTangents link : links) {
      link.stored.undo();
    }
  }
}
