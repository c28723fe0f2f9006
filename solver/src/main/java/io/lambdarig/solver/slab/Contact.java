package io.lambdarig.solver.slab;

/**
 * The joint between two links of the chain: T₁ − T₂ = (R/a)·φ, with a the area there. It is solved
 * for the flow φ, so nothing is singular at R = 0 and R can be estimated from zero.
 */
final class Contact {
  /** In place of an index, for a joint that has no resistance of its own. */
  static final int PERFECT = -1;

  private final Coefficients values;
  private final int index;
  private final Surface surface;

  /** R/a. */
  private double resistance;

  // From the last Newton iteration: T₁ − T₂, and φ = source − conductance·δT₂.
  private double gapKelvin;
  private double source;
  private double conductance;

  /** How much of what arrives gets through: 1/(1 + G·R/a). */
  private double share;

  private double flow;

  /** With the resistance at this index of {@link Coefficients#contactResistance}. */
  Contact(Coefficients values, int index, Surface surface) {
    this.values = values;
    this.index = index;
    this.surface = surface;
    reshape();
  }

  /** Follows a change of the coefficients. */
  void reshape() {
    resistance = index == PERFECT ? 0 : values.contactResistance[index] / surface.area(values);
  }

  /** δ(R/a) along a change. */
  double resistanceChange(Coefficients change) {
    return index == PERFECT
        ? 0
        : (change.contactResistance[index] - resistance * surface.areaChange(values, change))
            / surface.area(values);
  }

  /** Takes the flow from the temperature before the joint to the one after it. */
  void eliminate(Inflow inflow, double gapKelvin) {
    this.gapKelvin = gapKelvin;
    share = resistance == 0 ? 1 : 1 / (1 + inflow.wattsPerM2K * resistance);
    source = (inflow.wattsPerM2 + inflow.wattsPerM2K * gapKelvin) * share;
    conductance = inflow.wattsPerM2K * share;
    inflow.wattsPerM2 = source;
    inflow.wattsPerM2K = conductance;
  }

  /** From δT₂ to δT₁. */
  double substitute(double kelvin) {
    flow = source - conductance * kelvin;
    return kelvin + resistance * flow - gapKelvin;
  }

  /** As {@link #eliminate}, for δflow along each change. It leaves a copy in {@code passed}. */
  void eliminateChanges(double[] flows, double[] resistanceChanges, double[] passed) {
    double flowPerResistance = conductance * flow;
    for (int k = 0; k < flows.length; k++) {
      flows[k] = flows[k] * share - flowPerResistance * resistanceChanges[k];
      passed[k] = flows[k];
    }
  }

  /** As {@link #substitute}, in place, given what {@link #eliminateChanges} passed. */
  void substituteChanges(double[] kelvin, double[] resistanceChanges, double[] passed) {
    for (int k = 0; k < kelvin.length; k++) {
      kelvin[k] += resistance * (passed[k] - conductance * kelvin[k]) + resistanceChanges[k] * flow;
    }
  }
}
