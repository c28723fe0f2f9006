package io.lambdarig.solver.plane;

import io.lambdarig.solver.lsq.SquareRootInformation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Counts doubt about the sensors' places as noise. In a gradient of 10 K/mm, a tenth of a
 * millimetre outweighs any thermocouple's own scatter.
 */
public final class Placement {
  /**
   * The step for a gradient, as a share of the body's size. It is short enough that a point which
   * it takes outside the body is put back on the edge.
   */
  private static final double STEP = 5e-4;

  private static final List<Point> WAYS =
      List.of(new Point(1, 0), new Point(-1, 0), new Point(0, 1), new Point(0, -1));

  private final List<Sensor> sensors;
  private final List<Point> places;
  private final List<Sensor> probed;

  public Placement(Outline outline, List<Sensor> sensors) {
    this.sensors = List.copyOf(sensors);
    probed = new ArrayList<>(sensors);
    for (Sensor sensor : sensors) {
      Point place = outline.place(sensor);
      for (Point way : WAYS) {
        Point beside = place.plus(way.times(STEP * outline.sizeMetres()));
        probed.add(
            new Sensor(sensor.name(), beside, OptionalDouble.empty(), OptionalDouble.empty()));
      }
    }
    places = probed.stream().map(outline::place).toList();
  }

  /**
   * The sensors, followed by points round each at which a first fit is to give temperatures. It is
   * released API, for callers that make the two passes of {@link #solve} themselves.
   */
  public List<Sensor> probed() {
    return List.copyOf(probed);
  }

  /**
   * The sensors with |∇T|·σ added to their stated noise, in quadrature.
   *
   * @param celsius the first fit's temperatures at {@link #probed()}
   * @param sigmaMetres the standard uncertainty of each coordinate
   */
  public List<Sensor> widened(double[] celsius, double sigmaMetres) {
    double[] gradients = gradients(celsius);
    List<Sensor> widened = new ArrayList<>();
    for (int i = 0; i < sensors.size(); i++) {
      Sensor sensor = sensors.get(i);
      double kelvin = Double.isNaN(gradients[i]) ? 0 : sigmaMetres * gradients[i];
      OptionalDouble noise =
          sensor.noiseKelvin().stream().map(own -> Math.hypot(own, kelvin)).findAny();
      widened.add(
          new Sensor(
              sensor.name(), sensor.place(), sensor.celsius(), noise, OptionalDouble.of(kelvin)));
    }
    return widened;
  }

  /**
   * Solves twice: as the sensors stand, for the gradients, and then with their noise widened. The
   * first verdict does not count, since its misfit may be all the places' doing.
   */
  public <T> T solve(
      double sigmaMetres,
      Function<List<Sensor>, T> solver,
      Function<T, Outcome> outcome,
      Consumer<String> progress) {
    T first = solver.apply(sensors);
    Optional<Field> field = outcome.apply(first).reached();
    if (field.isEmpty()) {
      return first;
    }
    progress.accept("Again, with the doubt about each sensor's place added to its noise.");
    return solver.apply(widened(celsiusIn(field.get()), sigmaMetres));
  }

  /** |∇T| at each sensor; NaN where the field cannot tell. */
  public double[] gradientsKelvinPerMetre(Field field) {
    return gradients(celsiusIn(field));
  }

  private double[] celsiusIn(Field field) {
    return places.stream().mapToDouble(field::celsiusAt).toArray();
  }

  private double[] gradients(double[] celsius) {
    double[] gradients = new double[sensors.size()];
    for (int i = 0; i < sensors.size(); i++) {
      SquareRootInformation plane = new SquareRootInformation(2);
      for (int way = 0; way < WAYS.size(); way++) {
        int probe = sensors.size() + WAYS.size() * i + way;
        Point step = places.get(probe).minus(places.get(i));
        plane.add(new double[] {step.x(), step.y()}, celsius[probe] - celsius[i]);
      }
      double[] gradient = new double[2];
      gradients[i] = plane.solveInto(gradient) ? Math.hypot(gradient[0], gradient[1]) : Double.NaN;
    }
    return gradients;
  }
}
