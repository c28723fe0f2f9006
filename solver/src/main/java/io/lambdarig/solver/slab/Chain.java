package io.lambdarig.solver.slab;

import io.lambdarig.solver.slab.Layer.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays out a slab's skins and regions in order of depth, with a contact between each two. */
final class Chain {
  final List<Link> links = new ArrayList<>();

  /** Contact k joins links k and k + 1. */
  final List<Contact> contacts = new ArrayList<>();

  final Region specimen;
  final Skin heater;

  private final Slab slab;
  private final Resolution resolution;
  private final Coefficients values;
  private final double specimenM2KPerWatt;

  /** The contact resistance that the next link will be joined by. */
  private int nextContact = Contact.PERFECT;

  Chain(
      Slab slab,
      Resolution resolution,
      Coefficients values,
      Coefficients[] changes,
      double typicalWattsPerMK) {
    this.slab = slab;
    this.resolution = resolution;
    this.values = values;
    specimenM2KPerWatt = values.lengthMetres(0) / typicalWattsPerMK;
    List<Integer> behind = layers(Side.BEHIND);
    List<Integer> front = layers(Side.FRONT);
    List<Integer> back = layers(Side.BACK);

    if (!behind.isEmpty() && slab.hasSurface(0)) {
      links.add(Skin.free(0, values, new Surface(outermostRegion(behind), 0), false, true));
    }
    addInwards(behind);
    heater = skin(0, new Surface(outermostRegion(front), 0), behind.isEmpty());
    add(heater, heater.surface);
    nextContact = 0;
    addInwards(front);
    specimen = new Region(0, new Mesh(resolution), values);
    add(specimen, new Surface(0, 0));
    for (int layer : back) {
      nextContact = Coefficients.contactOf(layer);
      addLayer(layer);
    }
    // An insulated face that stores nothing takes no heat, just as the chain's bare end does.
    boolean takesHeat =
        !slab.back().isFree()
            || values.backTakesHeat()
            || Arrays.stream(changes).anyMatch(Coefficients::backTakesHeat);
    if (slab.hasSurface(1) && takesHeat) {
      nextContact = 1;
      Skin skin = skin(1, new Surface(outermostRegion(back), 1), true);
      add(skin, skin.surface);
    }
  }

  private Skin skin(int side, Surface at, boolean exposed) {
    Face face = side == 0 ? slab.front() : slab.back();
    return face.isFree()
        ? Skin.free(side, values, at, true, exposed)
        : Skin.held(
            side,
            values,
            at,
            new Hold(side, slab.followedSensor(face), values, specimenM2KPerWatt));
  }

  private void addInwards(List<Integer> layers) {
    for (int k = layers.size() - 1; k >= 0; k--) {
      addLayer(layers.get(k));
      nextContact = Coefficients.contactOf(layers.get(k));
    }
  }

  private void addLayer(int layer) {
    add(
        new Region(layer + 1, new Mesh(resolution.ofLayer(layer)), values),
        new Surface(layer + 1, 0));
  }

  private void add(Link link, Surface joint) {
    if (!links.isEmpty()) {
      contacts.add(new Contact(values, nextContact, joint));
    }
    links.add(link);
  }

  private List<Integer> layers(Side side) {
    List<Integer> indices = new ArrayList<>();
    for (int layer = 0; layer < slab.stack().layers().size(); layer++) {
      if (slab.stack().layers().get(layer).side() == side) {
        indices.add(layer);
      }
    }
    return indices;
  }

  /** The last of one side's layers, or else the specimen. */
  private static int outermostRegion(List<Integer> layers) {
    return layers.isEmpty() ? 0 : layers.get(layers.size() - 1) + 1;
  }
}
