package io.lambdarig.device.safety;

import static io.lambdarig.device.safety.HonestRunsTest.pick;
import static io.lambdarig.device.safety.HonestRunsTest.spread;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Layer.Side;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Stack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;

/** The random benches as needles, pipes, shells and solid bodies, with layers on any side. */
final class RandomStacks {
  /** λ and c of foam, rubber, glass, steel and aluminium. */
  private static final double[][] LAYERS = {
    {0.034, 4.5e4}, {0.2, 1.8e6}, {1, 2e6}, {15, 3.9e6}, {200, 2.4e6}
  };

  private RandomStacks() {}

  static Trial trial(int seed) {
    Trial trial = HonestRunsTest.randomTrial(seed);
    double slabKelvin = heaterKelvin(trial);
    SplittableRandom random = new SplittableRandom(7_000_003L * seed + 5);
    double thickness = trial.thicknessMetres;
    Shape.Kind kind = List.of(Shape.Kind.values()).get(random.nextInt(3));
    boolean outside = kind != Shape.Kind.SLAB && random.nextBoolean();
    boolean solid = outside && random.nextBoolean();
    double radius =
        thickness * (solid ? 1 : outside ? spread(random, 1.2, 5) : spread(random, 0.02, 2));
    // Layers on the inside share what room there is.
    double inner = kind == Shape.Kind.SLAB || outside ? 1 : radius / 2.5;
    List<Layer> layers = new ArrayList<>();
    if (random.nextInt(3) == 0) {
      layers.add(layer(random, Side.FRONT, Math.min(inner, spread(random, 1e-4, 4e-3))));
    }
    if (random.nextInt(kind == Shape.Kind.SLAB ? 2 : 3) == 0) {
      layers.add(layer(random, Side.BEHIND, Math.min(inner, spread(random, 1e-3, 0.05))));
    }
    if (!solid && random.nextInt(3) == 0) {
      double room = outside ? (radius - thickness) / 2 : 1;
      layers.add(layer(random, Side.BACK, Math.min(room, spread(random, 1e-3, 0.05))));
    }
    trial.stack = new Stack(new Shape(kind, radius, outside), layers);
    trial.back = solid ? Face.INSULATED : trial.back;
    trial.onHeater = random.nextInt(3) == 0;
    trial.depthShares[0] = trial.onHeater ? 0 : trial.depthShares[0];

    // The operator gives the heater the rise that it would have had on the slab.
    double factor = slabKelvin / heaterKelvin(trial);
    Arrays.setAll(trial.wattsPerM2, k -> factor * trial.wattsPerM2[k]);
    trial.relayWattsPerM2 *= factor;
    return trial;
  }

  private static Layer layer(SplittableRandom random, Side side, double metres) {
    double[] material = LAYERS[random.nextInt(LAYERS.length)];
    return new Layer(
        side.name(),
        side,
        metres,
        Polynomial.of(material[0]),
        Polynomial.of(material[1]),
        pick(random, 0, 0, 5e-4));
  }

  /** What a gentle flux adds to the heater's temperature by the end of the run. */
  private static double heaterKelvin(Trial trial) {
    AtomicLong nanos = new AtomicLong();
    CoarseSpecimen heated = new CoarseSpecimen(trial, nanos::get);
    CoarseSpecimen idle = new CoarseSpecimen(trial, nanos::get);
    for (int step = 0; step <= 10; step++) {
      nanos.set(Math.round(1e8 * step * trial.durationSeconds));
      heated.heat(1);
      idle.heat(0);
    }
    return heated.heaterCelsius() - idle.heaterCelsius();
  }
}
