package io.lambdarig.solver.slab;

import java.util.Arrays;

/**
 * The derivative of the whole chain's temperatures along one change of the coefficients. It goes
 * the same way as a Newton iteration, with that iteration's factors. Nothing here allocates.
 */
final class Tangent {
  final Coefficients change;

  /** δT at each of the specimen's nodes, and at the heater's one. */
  final double[] specimenKelvin;

  final double[] heaterKelvin;

  private final Field field;
  private final LinkTangent[] links;

  // For each contact.
  private final double[] resistanceChanges;
  private final double[] flowChanges;

  Tangent(Field field, Coefficients change) {
    this.field = field;
    this.change = change;
    links = new LinkTangent[field.links.length];
    Arrays.setAll(links, k -> field.links[k].tangent(change));
    specimenKelvin = links[Arrays.asList(field.links).indexOf(field.specimen)].kelvin;
    heaterKelvin = links[Arrays.asList(field.links).indexOf(field.heater)].kelvin;
    resistanceChanges = new double[field.contacts.length];
    flowChanges = new double[field.contacts.length];
  }

  /** Follows {@link Field#refresh}. */
  void refresh() {
    for (LinkTangent link : links) {
      link.refresh();
    }
    for (int k = 0; k < resistanceChanges.length; k++) {
      resistanceChanges[k] = field.contacts[k].resistanceChange(change);
    }
  }

  /** Follows the stage that the field has just solved. */
  void solveStage(int stage, double stepSeconds) {
    double stageSeconds = Stages.GAMMA * stepSeconds;
    Contact[] contacts = field.contacts;
    double flow = 0;
    for (int k = 0; k < links.length; k++) {
      if (k > 0) {
        flow = contacts[k - 1].eliminateChange(flow, resistanceChanges[k - 1]);
        flowChanges[k - 1] = flow;
      }
      flow = links[k].eliminate(flow, stage, stageSeconds);
    }
    double kelvin = flow * field.endKelvinPerFlow;
    for (int k = links.length - 1; k >= 0; k--) {
      kelvin = links[k].substitute(kelvin);
      if (k > 0) {
        kelvin =
            contacts[k - 1].substituteChange(kelvin, flowChanges[k - 1], resistanceChanges[k - 1]);
      }
    }
  }

  /** Moves the field's coefficients by a multiple of the change, and its temperatures with them. */
  void correct(double amount) {
    field.values.add(amount, change);
    for (int k = 0; k < links.length; k++) {
      Coefficients.add(field.links[k].celsius, amount, links[k].kelvin);
    }
  }

  void undo() {
    for (LinkTangent link : links) {
      link.stored.undo();
    }
  }
}
