package io.lambdarig.app.bench;

import static io.lambdarig.app.internal.drivers.DriverCatalogue.ARGUMENT;
import static io.lambdarig.app.internal.drivers.DriverCatalogue.CLASS;

import io.lambdarig.app.bench.internal.HeaterPlace;
import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import io.lambdarig.device.Thermometer;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The driver "java": a user's own class, named in the rig file. Being named, and not handed over,
 * it can be built again by the guard and by {@code off}, which run in other processes.
 */
final class JavaDrivers implements DriverFamily {
  @Override
  public List<Keys> keys() {
    return TableKeys.ofDrivers(DriverCatalogue.OF_THE_USER);
  }

  @Override
  public Heater heater(Wiring wiring) {
    Section heater = wiring.rig().section("heater");
    return new OwnHeater(
        () -> instance(heater, Heater.class),
        HeaterPlace.of(wiring.rig()),
        OwnHeater.Patience.USUAL);
  }

  @Override
  public List<Probes> thermometers(List<Integer> sensors, Wiring wiring) {
    List<Section> tables = wiring.rig().sensors();
    Map<List<String>, List<Integer>> byInstrument = new LinkedHashMap<>();
    for (int index : sensors) {
      Section sensor = tables.get(index);
      List<String> instrument = List.of(sensor.text(CLASS), sensor.text(ARGUMENT, ""));
      byInstrument.computeIfAbsent(instrument, unused -> new ArrayList<>()).add(index);
    }
    List<Probes> probes = new ArrayList<>();
    for (List<Integer> channels : byInstrument.values()) {
      Thermometer own = instance(tables.get(channels.get(0)), Thermometer.class);
      probes.add(new Probes(new OwnThermometer(own, channels.size()), channels));
    }
    return probes;
  }

  /** No code of a class runs unless it is a driver, so a rig file can start nothing else. */
  private static <T> T instance(Section table, Class<T> kind) {
    String name = table.text(CLASS);
    String argument = table.text(ARGUMENT, "");
    try {
      Class<?> named = Class.forName(name, false, JavaDrivers.class.getClassLoader());
      if (!kind.isAssignableFrom(named)) {
        throw table.error(
            CLASS, "is " + name + ", which must implement " + kind.getName() + ". Name a driver.");
      }
      return named.asSubclass(kind).getConstructor(String.class).newInstance(argument);
    } catch (ClassNotFoundException e) {
      throw table.error(
          CLASS,
          "is "
              + name
              + ", which is not on the class path. Give the full name of a compiled class, and for"
              + " the command set LAMBDARIG_DRIVERS to its jar.");
    } catch (InvocationTargetException e) {
      throw table.error(
          ARGUMENT, "was refused by " + name + " (" + e.getCause() + "). Correct one of them.");
    } catch (ReflectiveOperationException e) {
      throw table.error(
          CLASS,
          "is "
              + name
              + ", which cannot be built. Make it a public class, static if it is nested, with a"
              + " public constructor that takes one String.");
    } catch (LinkageError e) {
      throw table.error(
          CLASS,
          "is "
              + name
              + ", which cannot be loaded ("
              + e
              + "). Put its libraries on the class path too, and compile it for this Java.");
    }
  }
}
