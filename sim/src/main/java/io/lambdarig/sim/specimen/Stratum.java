package io.lambdarig.sim.specimen;

/**
 * One material in its place: the specimen or a sheet.
 *
 * @param startMetres the lesser depth of its two faces; negative before the specimen
 */
record Stratum(
    double startMetres, double thicknessMetres, Property conductivity, Property heatCapacity) {

  double endMetres() {
    return startMetres + thicknessMetres;
  }
}
