package io.lambdarig.solver.plane.bem;

import io.lambdarig.solver.plane.Edge;
import io.lambdarig.solver.plane.Outline;
import io.lambdarig.solver.plane.Point;
import io.lambdarig.solver.plane.Sensor;
import io.lambdarig.solver.result.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Names the segments that are no sensor's nearest, which is where one is missing. */
final class BareSegments {
  private record Segment(String edge, int number, Point middle) {}

  private BareSegments() {}

  /** A sentence for each edge that has any, each followed by a space. */
  static String of(Outline outline, List<Sensor> sensors) {
    List<Segment> all = new ArrayList<>();
    for (Edge edge : outline.edges()) {
      int count = Boundary.segments(edge);
      for (int k = 0; k < count; k++) {
        all.add(new Segment(edge.name(), k + 1, edge.shape().at((k + 0.5) / count)));
      }
    }
    List<Segment> bare = new ArrayList<>(all);
    for (Sensor sensor : sensors) {
      if (sensor.celsius().isPresent()) {
        all.stream()
            .min(Comparator.comparingDouble(one -> one.middle.distance(sensor.place())))
            .ifPresent(bare::remove);
      }
    }
    return outline.edges().stream()
        .map(edge -> sentence(edge.name(), bare))
        .collect(Collectors.joining());
  }

  private static String sentence(String edge, List<Segment> bare) {
    List<String> numbers =
        bare.stream()
            .filter(one -> one.edge.equals(edge))
            .map(one -> Integer.toString(one.number))
            .toList();
    return numbers.isEmpty()
        ? ""
        : ("Edge " + edge + " has no sensor by segment" + (numbers.size() > 1 ? "s " : " "))
            + (Words.list(numbers) + ". ");
  }
}
