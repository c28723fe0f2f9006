package io.lambdarig.solver.slab;

import static io.lambdarig.solver.slab.Marches.toTheEnd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.curve.PropertyCurve;
import io.lambdarig.solver.slab.Layer.Side;
import io.lambdarig.solver.slab.Sensor.Place;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every sensitivity against central differences, on random slabs with every effect at once. */
class SensitivityTest {
  private static final int SENSOR = 1;

  /** Seeds from this one on have a shape and layers too. */
  private static final int FIRST_STACK = 12;

  private Slab slab;
  private PropertyCurve conductivity;
  private final Map<Quantity, Double> values = new LinkedHashMap<>();
  private Readings readings;
  private Resolution resolution;

  static IntStream seeds() {
    return IntStream.range(0, 3 * FIRST_STACK);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sensitivitiesMatchFiniteDifferences(int seed) {
    draw(seed);
    List<Change> changes = new ArrayList<>(values.keySet());
    changes.remove(Quantity.REFERENCE_TEMPERATURE);
    int quantities = changes.size();
    for (int k = 0; k < conductivity.size(); k++) {
      changes.add(new Change.OfConductivity(conductivity.basis(k)));
    }
    SlabModel model =
        new SlabModel(slab, new Trial(conductivity, values), changes, resolution, readings);
    toTheEnd(model);

    for (int k = 0; k < changes.size(); k++) {
      double size =
          changes.get(k) instanceof Quantity quantity
              ? value(quantity)
              : conductivity.coefficient(k - quantities);
      double step = 1e-4 * size;
      double difference =
          (moved(changes.get(k), k - quantities, step)
                  - moved(changes.get(k), k - quantities, -step))
              / 2;
      // Newton's tolerance of 1e-5 bounds the agreement; rounding adds a few nanokelvin.
      assertThat(model.sensitivity(SENSOR, k) * step)
          .as("%s", changes.get(k))
          .isCloseTo(difference, within(5e-5 * Math.abs(difference) + 2e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aCorrectionOnTheWayIsAsIfMadeFromTheStart(int seed) {
    draw(seed);
    List<Quantity> all = Quantity.estimable(slab);
    Readings growing = new Readings(readings.recording(), readings.rows() / 2);
    SlabModel model =
        toTheEnd(new SlabModel(slab, new Trial(conductivity, values), all, resolution, growing));
    int chosen = seed * 11 % all.size();
    double[] amounts = new double[all.size()];
    amounts[chosen] = 1e-3 * value(all.get(chosen));
    assertThat(model.correct(amounts)).isTrue();
    while (growing.rows() < readings.rows()) {
      growing.extend();
    }
    double expected = moved(all.get(chosen), 0, amounts[chosen]);
    double effect = Math.abs(expected - moved(all.get(chosen), 0, 0));
    // What is left is of second order in a change of one part in a thousand.
    assertThat(toTheEnd(model).celsius(SENSOR)).isCloseTo(expected, within(0.01 * effect + 1e-7));
  }

  private double moved(Change change, int coefficient, double by) {
    Trial trial;
    if (change instanceof Quantity quantity) {
      Map<Quantity, Double> moved = new LinkedHashMap<>(values);
      moved.put(quantity, value(quantity) + by);
      trial = new Trial(conductivity, moved);
    } else {
      double[] coefficients = conductivity.coefficients();
      coefficients[coefficient] += by;
      trial = new Trial(conductivity.withCoefficients(coefficients), values);
    }
    return toTheEnd(new SlabModel(slab, trial, List.of(), resolution, readings)).celsius(SENSOR);
  }

  private double value(Quantity quantity) {
    return Objects.requireNonNull(values.get(quantity));
  }

  private void draw(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] knots = {0, 150, 500};
    conductivity =
        seed % 2 == 0
            ? Polynomial.of(random.nextDouble(10, 30), random.nextDouble(-0.01, 0.03), 2e-5)
            : PiecewiseLinear.of(knots, random.doubles(3, 10, 30).toArray());
    List<Sensor> sensors = new ArrayList<>();
    for (double depth : new double[] {0.002, 0.008, 0.016}) {
      sensors.add(
          new Sensor(
              "T" + (sensors.size() + 1),
              depth * random.nextDouble(0.8, 1.2),
              OptionalDouble.empty(),
              random.nextDouble(0.5, 2),
              random.nextDouble(0.2, 2)));
    }
    Face front = face(random, seed % 3, "T1");
    Face back = face(random, seed / 3 % 3, "T3");
    if (seed >= FIRST_STACK && seed % 6 == 0) {
      sensors.set(
          SENSOR, new Sensor("T2", 0, OptionalDouble.empty(), 1, 0.7, 1, Place.HEATER, false));
    }
    slab =
        new Slab(
            0.02,
            seed % 4 < 2
                ? Polynomial.of(3e6)
                : PiecewiseLinear.of(knots, random.doubles(3, 2e6, 4e6).toArray()),
            OptionalDouble.of(random.nextDouble(20, 60)),
            OptionalDouble.of(random.nextDouble(10, 30)),
            random.nextDouble(1e3, 1e4),
            front,
            back,
            random.nextDouble(0.7, 1),
            FluxSchedule.of(new double[] {0, 17.3}, new double[] {4e5, 1e5}),
            sensors,
            seed < FIRST_STACK ? Stack.BARE : stack(random, seed, front, back));
    values.put(Quantity.REFERENCE_TEMPERATURE, 22.0);
    Quantity.allOf(slab).forEach(quantity -> values.put(quantity, quantity.valueIn(slab, 0)));
    for (Quantity flaw : Quantity.beyond(slab)) {
      double size =
          switch (flaw.kind()) {
            case HEAT_CAPACITY_SLOPE -> 1e-3;
            case AMBIENT_DRIFT -> 500;
            case SENSOR_GAIN -> 1.05;
            default -> 0.5;
          };
      values.put(flaw, size * random.nextDouble(0.9, 1.1));
    }
    Recording recording = new Recording(3);
    for (double t = 0; t < 30; t += random.nextDouble(0.5, 2)) {
      double[] celsius = {40 + 9 * t + random.nextDouble(), 0, 40 + t * t / 9};
      recording.add(t, Double.NaN, celsius, random.doubles(3, 0, 0.3).toArray());
    }
    readings = new Readings(recording, recording.size());
    resolution = Resolution.of(slab, Trial.of(conductivity), readings);
  }

  /** Each shape, heated from either side, and solid wherever the inner face allows it. */
  private static Stack stack(SplittableRandom random, int seed, Face front, Face back) {
    List<Layer> layers = new ArrayList<>();
    for (Side side : List.of(Side.BACK, Side.BEHIND, Side.FRONT, Side.BEHIND, Side.BACK)) {
      Face face = side == Side.BACK ? back : front;
      if (side == Side.BEHIND ? face.isFree() : face.followsSensor().isEmpty()) {
        layers.add(
            new Layer(
                "L" + layers.size(),
                side,
                random.nextDouble(5e-4, 2e-3),
                Polynomial.of(random.nextDouble(5, 50), 0.01),
                PiecewiseLinear.of(new double[] {0, 900}, random.doubles(2, 1e6, 3e6).toArray()),
                random.nextDouble(1e-5, 2e-4)));
      }
    }
    Stack flat = new Stack(Shape.FLAT, layers);
    boolean outside = seed % 5 >= 3;
    double solid = outside ? 0.02 + flat.metres(Side.BACK) : -flat.frontDepthMetres();
    double bore = (outside ? back : front).isFree() && seed >= 2 * FIRST_STACK ? 0 : 0.003;
    return new Stack(
        seed % 5 == 0
            ? Shape.FLAT
            : new Shape(
                seed % 2 == 0 ? Shape.Kind.CYLINDER : Shape.Kind.SPHERE, solid + bore, outside),
        layers);
  }

  private static Face face(SplittableRandom random, int kind, String sensor) {
    double contact = random.nextDouble(1e-4, 1e-3);
    return switch (kind) {
      case 0 ->
          Face.free(
              random.nextDouble(10, 200),
              random.nextDouble(0.3, 0.9),
              random.nextDouble(1e3, 5e3),
              contact);
      case 1 -> Face.held(random.nextDouble(100, 300), contact);
      default -> Face.following(sensor);
    };
  }
}
