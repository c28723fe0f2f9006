package io.lambdarig.solver.slab;

/**
 * The derivatives of a link's temperatures along each change of the coefficients. With n nodes,
 * entry k·n + i of a vector belongs to change k and node i.
 */
abstract sealed class LinkTangents permits RegionTangents, SkinTangents {
  final Coefficients[] changes;

  /** δT. */
  final double[] kelvin;

  /** The derivative of what the link stores: v·δH in a region, and δT in a skin. */
  final Stages stored;

  LinkTangents(int nodes, Coefficients[] changes) {
    this.changes = changes;
    kelvin = new double[nodes * changes.length];
    stored = new Stages(kelvin.length);
  }

  /** Follows a change of the coefficients. */
  abstract void refresh();

  /**
   * As {@link Link#eliminate}, with the link's own conductances. For each change, it takes δflow
   * into the first node and leaves in its place δflow out of the last.
   */
  abstract void eliminate(double[] flows, int stage, double stageSeconds);

  /** For each change, takes the last node's δT and leaves in its place the first node's. */
  abstract void substitute(double[] endKelvin);
}
