package io.lambdarig.solver.internal.block;

import io.lambdarig.solver.block.Doubt;
import io.lambdarig.solver.block.MeasuredField.Track;
import io.lambdarig.solver.block.Sensors;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A sensor that reads the ambient.
 *
 * @param faces the names of the exchanges that take their ambient from it
 */
public record AirSensor(String name, PropertyCurve history, Set<String> faces) {
  /** Its noise and its zero, each of which all its faces share. */
  public List<Doubt> doubts(Sensors sensors) {
    Track track = new Track(List.of(), history);
    List<Doubt> doubts =
        new ArrayList<>(
            Jitter.doubts(
                sensors,
                List.of(track),
                name,
                (stated, noise) -> stated.withAmbientRaised(faces, noise.apply(track))));
    if (sensors.offsetSigmaKelvin() > 0) {
      PropertyCurve zero = Polynomial.of(sensors.offsetSigmaKelvin());
      doubts.add(
          Doubt.of(
              sensors.offsets(), "the zero of " + name, s -> s.withAmbientRaised(faces, zero)));
    }
    return doubts;
  }
}
