package io.lambdarig.solver.slab;

/**
 * One end of a region.
 *
 * @param region 0 for the specimen, k + 1 for layer k
 * @param end 0 for the lesser depth, 1 for the greater
 */
record Surface(int region, int end) {
  double area(Coefficients values) {
    return values.area(region, end);
  }

  double areaChange(Coefficients values, Coefficients change) {
    return values.areaChange(region, end, change);
  }
}
