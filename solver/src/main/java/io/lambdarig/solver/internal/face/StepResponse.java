package io.lambdarig.solver.internal.face;

import io.lambdarig.solver.curve.Physics;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.Layer;
import io.lambdarig.solver.slab.Layer.Side;
import io.lambdarig.solver.slab.Sensor;
import io.lambdarig.solver.slab.Shape;
import io.lambdarig.solver.slab.Slab;
import io.lambdarig.solver.slab.Stack;
import java.util.ArrayList;
import java.util.List;

/**
 * How one place in a stack of any shape answers a step of flux, with all properties as at one
 * temperature. It takes microseconds, for any λ and any time, and is good to about 1 %.
 *
 * <p>In the Laplace domain each sheet, contact and heater is a cell with a resistance R and a
 * conductance G = s·C + loss. With γ = √(R·G) and τ = tanh(γ)/γ, an admittance Y behind a cell is
 *
 * <pre>(Y + G·τ)/(1 + Y·R·τ)</pre>
 *
 * before it, and the temperature falls across it by cosh(γ)·(1 + Y·R·τ). Stehfest's sum turns that
 * back into time.
 */
public final class StepResponse {
  /** In the place of a depth, the heater itself. */
  public static final double HEATER = Double.NEGATIVE_INFINITY;

  private static final double[] STEHFEST = {
    -1 / 60.0,
    961 / 60.0,
    -1247,
    82663 / 3.0,
    -1579685 / 6.0,
    13241387 / 10.0,
    -58375583 / 15.0,
    21159859 / 3.0,
    -16010673 / 2.0,
    11105661 / 2.0,
    -10777536 / 5.0,
    1796256 / 5.0
  };

  /** A round sheet is cut into cells, which span these shares of their radius. */
  private static final double FIRST_SHARE = 0.01;

  private static final double WIDEST_SHARE = 0.2;

  /** Within this share of its radius, a solid body's centre has one temperature. */
  private static final double CORE_SHARE = 0.1;

  private static final double HELD_WATTS_PER_M2K = 1e12;

  /**
   * All for one m² of the heated face.
   *
   * @param metres of the specimen, whose resistance depends on the λ asked for
   */
  private record Cell(double m2KPerWatt, double metres, double joulesPerM2K, double wattsPerM2K) {}

  private final Shape shape;
  private final double celsius;
  private final double gain;

  /** Both run away from the heater, whose own capacity is the first cell ahead. */
  private final List<Cell> ahead = new ArrayList<>();

  private final List<Cell> behind = new ArrayList<>();
  private final int cellsToPlace;

  /** At a depth in the specimen, or on the {@link #HEATER}. */
  public StepResponse(Slab slab, double celsius, double depthMetres) {
    this(slab, slab.front(), slab.back(), slab.sideLossWattsPerM3K(), celsius, depthMetres);
  }

  /** The same with other faces and side losses. A face that follows a sensor is insulated. */
  public StepResponse(
      Slab slab,
      Face front,
      Face back,
      double sideLossWattsPerM3K,
      double celsius,
      double depthMetres) {
    Stack stack = slab.stack();
    shape = stack.shape();
    this.celsius = celsius;
    gain = slab.heaterGain();
    double thickness = slab.thicknessMetres();
    double heater = stack.heaterDepthMetres();
    ahead.add(new Cell(0, 0, front.capacityJoulesPerM2K() * shape.area(heater), 0));
    addContact(ahead, front.contactResistanceM2KPerWatt(), heater);
    addLayers(stack, Side.FRONT, thickness);
    double joulesPerM3K = Math.max(1e-3, slab.heatCapacity().at(celsius));
    double place = Math.max(0, depthMetres);
    addSheet(ahead, 0, place, 0, joulesPerM3K, sideLossWattsPerM3K);
    cellsToPlace = depthMetres == HEATER ? 0 : ahead.size();
    addSheet(ahead, place, thickness, 0, joulesPerM3K, sideLossWattsPerM3K);
    addLayers(stack, Side.BACK, thickness);
    double end = thickness + stack.metres(Side.BACK);
    addContact(ahead, back.contactResistanceM2KPerWatt(), end);
    double area = shape.area(end);
    ahead.add(new Cell(0, 0, back.capacityJoulesPerM2K() * area, loss(back) * area));
    addLayers(stack, Side.BEHIND, thickness);
    behind.add(new Cell(0, 0, 0, loss(front) * shape.area(stack.frontDepthMetres())));
  }

  /** A sensor's depth, or {@link #HEATER}. Sensors in this order get ever less of the heat. */
  public static double placeOf(Sensor sensor) {
    return sensor.isOnHeater() ? HEATER : sensor.depthMetres();
  }

  /** The rise for each W/m² that was asked for this long ago, in a specimen of this λ. */
  public double kelvinPerFlux(double wattsPerMK, double seconds) {
    if (!(seconds > 0)) {
      return 0;
    }
    double sum = 0;
    for (int k = 1; k <= STEHFEST.length; k++) {
      sum += STEHFEST[k - 1] / k * transfer(wattsPerMK, k * Math.log(2) / seconds);
    }
    return Math.max(0, sum);
  }

  /** Where that rise levels out; infinity if no heat leaves. */
  public double steadyKelvinPerFlux(double wattsPerMK) {
    return transfer(wattsPerMK, 0);
  }

  /** The heat capacity from the heater to the place, all of which is at least as warm as it. */
  public double joulesPerM2KBefore() {
    return ahead.subList(0, Math.max(1, cellsToPlace)).stream()
        .mapToDouble(Cell::joulesPerM2K)
        .sum();
  }

  /**
   * The time in which the heat stored before the heated face follows it into a good conductor: the
   * sum of each capacity times its resistance to the face. Layers behind the heater count as far as
   * they can give up their heat in that time. It is for a response at depth 0.
   */
  double coastingSeconds() {
    double m2KPerWatt = 0;
    double own = 0;
    for (int k = cellsToPlace - 1; k >= 0; k--) {
      Cell cell = ahead.get(k);
      own += cell.joulesPerM2K * (m2KPerWatt + cell.m2KPerWatt / 2);
      m2KPerWatt += cell.m2KPerWatt;
    }
    double seconds = own + m2KPerWatt * behind.stream().mapToDouble(Cell::joulesPerM2K).sum();
    for (int pass = 0; pass < 8 && seconds > own; pass++) {
      double storing = admittanceBehind(1 / seconds) - admittanceBehind(0);
      seconds = own + m2KPerWatt * storing * seconds;
    }
    return seconds;
  }

  private double transfer(double wattsPerMK, double perSecond) {
    double admittance = 0;
    double fall = 1;
    for (int k = ahead.size() - 1; k >= 0; k--) {
      Cell cell = ahead.get(k);
      double resistance = cell.m2KPerWatt + cell.metres / wattsPerMK;
      double conductance = perSecond * cell.joulesPerM2K + cell.wattsPerM2K;
      double gamma = Math.sqrt(resistance * conductance);
      double tau = tanhOver(gamma);
      double divisor = 1 + admittance * resistance * tau;
      fall *= k < cellsToPlace ? Math.cosh(gamma) * divisor : 1;
      admittance = (admittance + conductance * tau) / divisor;
    }
    return gain / (fall * (admittance + admittanceBehind(perSecond)));
  }

  /** Of what lies behind the heater. At s = 0 it is what the front loses for each kelvin. */
  double admittanceBehind(double perSecond) {
    double admittance = 0;
    for (int k = behind.size() - 1; k >= 0; k--) {
      Cell cell = behind.get(k);
      double conductance = perSecond * cell.joulesPerM2K + cell.wattsPerM2K;
      double tau = tanhOver(Math.sqrt(cell.m2KPerWatt * conductance));
      admittance = (admittance + conductance * tau) / (1 + admittance * cell.m2KPerWatt * tau);
    }
    return admittance;
  }

  private static double tanhOver(double gamma) {
    return gamma > 0 ? Math.tanh(gamma) / gamma : 1;
  }

  /**
   * The layers of a side are listed outwards from the specimen, so front ones are met last first.
   */
  private void addLayers(Stack stack, Side side, double specimenMetres) {
    int count = stack.layers().size();
    for (int k = 0; k < count; k++) {
      int index = side == Side.FRONT ? count - 1 - k : k;
      Layer layer = stack.layers().get(index);
      if (layer.side() != side) {
        continue;
      }
      double least = stack.fromMetres(index, specimenMetres);
      double most = least + layer.thicknessMetres();
      double from = side == Side.BEHIND ? most : least;
      double to = side == Side.BEHIND ? least : most;
      List<Cell> cells = side == Side.BEHIND ? behind : ahead;
      double contact = layer.contactResistanceM2KPerWatt();
      double wattsPerMK = Math.max(1e-6, layer.conductivity().at(celsius));
      addContact(cells, side == Side.FRONT ? 0 : contact, from);
      addSheet(cells, from, to, wattsPerMK, Math.max(0, layer.heatCapacity().at(celsius)), 0);
      addContact(cells, side == Side.FRONT ? contact : 0, to);
    }
  }

  private void addContact(List<Cell> cells, double m2KPerWatt, double depthMetres) {
    if (m2KPerWatt > 0 && shape.area(depthMetres) > 0) {
      cells.add(new Cell(m2KPerWatt / shape.area(depthMetres), 0, 0, 0));
    }
  }

  /** From one depth to another, either way. A λ of zero stands for the specimen's. */
  private void addSheet(
      List<Cell> cells,
      double fromMetres,
      double toMetres,
      double wattsPerMK,
      double joulesPerM3K,
      double lossWattsPerM3K) {
    double core = CORE_SHARE * shape.radiusMetres(fromMetres);
    double share = FIRST_SHARE;
    for (double at = fromMetres; at != toMetres; share = Math.min(WIDEST_SHARE, 2 * share)) {
      double radius = shape.radiusMetres(at);
      boolean central = radius <= core && shape.radiusMetres(toMetres) == 0;
      double width = share * radius;
      double next =
          central || width == 0 || width >= Math.abs(toMetres - at)
              ? toMetres
              : at + Math.copySign(width, toMetres - at);
      double least = Math.min(at, next);
      double most = Math.max(at, next);
      double volume = shape.volumeMetres(least, most);
      double metres = central || width == 0 ? 0 : shape.resistingMetres(least, most);
      cells.add(
          new Cell(
              wattsPerMK > 0 ? metres / wattsPerMK : 0,
              wattsPerMK > 0 ? 0 : metres,
              joulesPerM3K * volume,
              lossWattsPerM3K * volume));
      at = next;
    }
  }

  private double loss(Face face) {
    double kelvin = Math.max(0, celsius + Physics.ZERO_CELSIUS_KELVIN);
    return face.heldCelsius().isPresent()
        ? HELD_WATTS_PER_M2K
        : face.convectionWattsPerM2K()
            + 4 * face.emissivity() * Physics.STEFAN_BOLTZMANN * Math.pow(kelvin, 3);
  }
}
