package io.lambdarig.app.check;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * How one part of the bench fared.
 *
 * @param state what it was found doing, if it works
 * @param problem what is wrong with the part itself, and the remedy
 */
record Finding(String part, String state, Optional<String> problem, List<Channel> channels) {
  /**
   * What one sensor read.
   *
   * @param celsius the mean of its good readings
   * @param scatterKelvin their standard deviation
   */
  record Channel(
      String name,
      int readings,
      OptionalDouble celsius,
      OptionalDouble scatterKelvin,
      Optional<String> problem) {}

  static Finding works(String part, String state) {
    return new Finding(part, state, Optional.empty(), List.of());
  }

  static Finding fails(String part, String problem) {
    return new Finding(part, "", Optional.of(problem), List.of());
  }

  /** Its own problem and those of its sensors. */
  List<String> problems() {
    return Stream.concat(
            problem.stream(), channels.stream().flatMap(channel -> channel.problem().stream()))
        .toList();
  }
}
