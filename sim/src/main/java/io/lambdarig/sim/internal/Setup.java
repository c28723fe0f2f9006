package io.lambdarig.sim.internal;

import java.util.List;

/**
 * One table of the rig file, from which a model learns what it is to be. It reads the keys for
 * itself, so that a mistake in a driver's reading of them cannot cancel.
 */
public interface Setup {
  boolean has(String key);

  String text(String key, String otherwise);

  /** The lines of a text or of a list of texts; none if the key is absent. */
  List<String> lines(String key);

  /** A list of numbers; empty if the key is absent. */
  List<Double> numbers(String key);

  default double value(String key, double otherwise) {
    return has(key) ? numbers(key).get(0) : otherwise;
  }
}
