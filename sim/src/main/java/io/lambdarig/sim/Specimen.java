package io.lambdarig.sim;

/** A simulated body as its instruments see it: power in, temperatures out, on its own clock. */
public interface Specimen {
  /** Heats with this electrical power from now on. Any thread may call it. */
  void heat(double watts);

  /** What the probe with this index (from 0, in the rig's order) feels now, noise included. */
  double celsius(int sensor);

  /** The heater's own temperature now, without noise: its resistance drifts with it. */
  double heaterCelsius();

  /** Seconds since the simulation began. */
  double seconds();
}
