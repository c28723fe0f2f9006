package io.lambdarig.sim.specimen;

import io.lambdarig.sim.specimen.Body.Layer;
import io.lambdarig.sim.specimen.Body.Probe;
import io.lambdarig.sim.specimen.Body.Sheet;
import io.lambdarig.sim.specimen.Body.Sheet.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A body cut into nodes by rising depth, each linked to the next. Things in perfect contact share a
 * node, and a contact resistance is a link. Areas and volumes are per area of the specimen's heated
 * face.
 */
final class Chain {
  private static final Property UNIT = Property.polynomial(1);

  /** The links from one node to a later one, which conduct alike: a material, or a contact. */
  record Span(int firstNode, int lastNode, Property conductivity) {}

  /** Where the chain meets the room. Its area is zero at the centre of a solid body. */
  record End(int node, double area, Layer layer) {}

  /** It stores volume·∫capacity dT. A thin layer alone has its capacity in place of a volume. */
  private static final class Node {
    double volume;
    Property capacity = UNIT;
    double sideLossWattsPerM2K;
    double areaOverGap;

    void store(double moreVolume, Property itsCapacity) {
      if (volume == 0) {
        volume = moreVolume;
        capacity = itsCapacity;
      } else {
        capacity = capacity.plus(moreVolume / volume, itsCapacity);
      }
    }
  }

  private final Body body;
  private final int cellParts;
  private final List<Node> nodes = new ArrayList<>(List.of(new Node()));
  private final List<Span> spans = new ArrayList<>();
  private final int heaterNode;
  private final int[] probeNodes;
  private final End front;
  private final End back;

  /** How far the chain has been laid. */
  private double depthMetres;

  /** Lays out a body, with each cell of its basic grid cut into equal parts. */
  Chain(Body body, int cellParts) {
    this.body = body;
    this.cellParts = cellParts;
    depthMetres =
        -Sheet.totalMetres(body.sheets(), Side.FRONT)
            - Sheet.totalMetres(body.sheets(), Side.BEHIND);
    front = new End(0, area(), body.front());
    layTowardsSpecimen(Side.BEHIND);
    heaterNode = last();
    double heaterArea = area();
    layContact(body.front().contactResistanceM2KPerWatt());
    layTowardsSpecimen(Side.FRONT);
    List<Sheet> backSheets = Sheet.on(body.sheets(), Side.BACK);
    probeNodes = laySpecimen(backSheets.isEmpty() && body.back().equals(Layer.NONE));
    for (Sheet sheet : backSheets) {
      layContact(sheet.contactResistanceM2KPerWatt());
      laySheet(sheet);
    }
    Layer backLayer = body.shape().isCentre(depthMetres) ? Layer.NONE : body.back();
    layContact(backLayer.contactResistanceM2KPerWatt());
    back = new End(last(), area(), backLayer);
    nodes.get(heaterNode).store(heaterArea * body.front().capacityJoulesPerM2K(), UNIT);
    nodes.get(last()).store(area() * backLayer.capacityJoulesPerM2K(), UNIT);
  }

  int heaterNode() {
    return heaterNode;
  }

  int[] probeNodes() {
    return probeNodes.clone();
  }

  End front() {
    return front;
  }

  End back() {
    return back;
  }

  Span[] spans() {
    return spans.toArray(Span[]::new);
  }

  Property[] capacities() {
    return nodes.stream().map(node -> node.capacity).toArray(Property[]::new);
  }

  double[] volumes() {
    return each(node -> node.volume);
  }

  double[] sideLossesWattsPerM2K() {
    return each(node -> node.sideLossWattsPerM2K);
  }

  /** For the link from each node to the next: A/Δx, or A/R across a contact. */
  double[] areasOverGaps() {
    return each(node -> node.areaOverGap);
  }

  private double[] each(ToDoubleFunction<Node> value) {
    return nodes.stream().mapToDouble(value).toArray();
  }

  private int last() {
    return nodes.size() - 1;
  }

  private double area() {
    return body.shape().isCentre(depthMetres) ? 0 : body.shape().area(depthMetres);
  }

  private void layTowardsSpecimen(Side side) {
    List<Sheet> outwards = Sheet.on(body.sheets(), side);
    for (int k = outwards.size() - 1; k >= 0; k--) {
      laySheet(outwards.get(k));
      layContact(outwards.get(k).contactResistanceM2KPerWatt());
    }
  }

  private void laySheet(Sheet sheet) {
    Stratum stratum =
        new Stratum(
            depthMetres, sheet.thicknessMetres(), sheet.conductivity(), sheet.heatCapacity());
    lay(stratum, new Grid(body, stratum, false).nodes(List.of(), cellParts), 0);
  }

  /** Returns the node that each probe reads. */
  private int[] laySpecimen(boolean bareEnd) {
    Stratum specimen =
        new Stratum(0, body.thicknessMetres(), body.conductivity(), body.heatCapacity());
    List<Double> probed =
        body.probes().stream().filter(probe -> !probe.onHeater()).map(Probe::depthMetres).toList();
    double[] depths = new Grid(body, specimen, bareEnd).nodes(probed, cellParts);
    int first = last();
    lay(specimen, depths, body.sideLossWattsPerM3K());
    return body.probes().stream()
        .mapToInt(
            probe ->
                probe.onHeater() ? heaterNode : first + Grid.nearest(depths, probe.depthMetres()))
        .toArray();
  }

  /** Each cell gives a half to the node on either side, and conducts through its middle. */
  private void lay(Stratum stratum, double[] offsetsMetres, double sideLossWattsPerM3K) {
    int first = last();
    double[] volumes = new double[offsetsMetres.length];
    for (int i = 0; i + 1 < offsetsMetres.length; i++) {
      double gap = offsetsMetres[i + 1] - offsetsMetres[i];
      double start = stratum.startMetres() + offsetsMetres[i];
      volumes[i] += body.shape().volume(start, gap / 2);
      volumes[i + 1] += body.shape().volume(start + gap / 2, gap / 2);
      extend(body.shape().area(start + gap / 2) / gap);
    }
    for (int i = 0; i < volumes.length; i++) {
      Node node = nodes.get(first + i);
      node.store(volumes[i], stratum.heatCapacity());
      node.sideLossWattsPerM2K += volumes[i] * sideLossWattsPerM3K;
    }
    spans.add(new Span(first, last(), stratum.conductivity()));
    depthMetres = stratum.endMetres();
  }

  private void layContact(double resistanceM2KPerWatt) {
    if (resistanceM2KPerWatt > 0) {
      extend(area() / resistanceM2KPerWatt);
      spans.add(new Span(last() - 1, last(), UNIT));
    }
  }

  private void extend(double areaOverGap) {
    nodes.get(last()).areaOverGap = areaOverGap;
    nodes.add(new Node());
  }
}
