package io.lambdarig.solver.slab;

/** The derivative of a link's temperatures along one change of the coefficients. */
abstract sealed class LinkTangent permits RegionTangent, SkinTangent {
  /** δT at each node. */
  final double[] kelvin;

  /** The derivative of what the link stores. */
  final Stages stored;

  LinkTangent(int nodes) {
    kelvin = new double[nodes];
    stored = new Stages(nodes);
  }

  /** Follows a change of the coefficients. */
  abstract void refresh();

  /**
   * As {@link Link#eliminate}, with the link's own conductances; returns the change of the flow.
   */
  abstract double eliminate(double flowChange, int stage, double stageSeconds);

  /** As {@link Link#substitute}. */
  abstract double substitute(double lastKelvin);
}
