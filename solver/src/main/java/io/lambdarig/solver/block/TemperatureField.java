package io.lambdarig.solver.block;

/** A temperature at each place and time. Places are measured from one corner of the block. */
@FunctionalInterface
public interface TemperatureField {
  double celsius(double xMetres, double yMetres, double zMetres, double seconds);
}
