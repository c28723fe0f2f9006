package example;

import io.lambdarig.api.*;
import java.nio.file.Path;

/** Fits log.csv: an 8 mm acrylic sheet under a film heater, with its back open to the room. */
final class FitALog {
  public static void main(String[] args) {
    Experiment experiment =
        Experiment.builder()
            .specimen(Specimen.slab(0.008).material("pmma"))
            .front(Face.insulated().capacityJoulesPerM2K(400))
            .back(Face.inAir(10))
            .sensor(Sensor.atDepth("front", 0))
            .sensor(Sensor.atDepth("back", 0.008))
            .build();
    System.out.println(experiment.fit(Path.of(args.length > 0 ? args[0] : "log.csv")));
  }
}
