package io.lambdarig.app.bench;

import io.lambdarig.app.internal.drivers.DriverCatalogue;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.app.rig.TableKeys;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import io.lambdarig.device.pi.Board;
import io.lambdarig.solver.internal.Internal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The drivers for a Raspberry Pi's pins. Only {@code simulator.chips = true} simulates them. */
@Internal
public final class PinDrivers implements DriverFamily {

  private @Nullable Board board;

  @Override
  public List<Keys> keys() {
    return TableKeys.ofDrivers(DriverCatalogue.ON_PINS);
  }

  @Override
  public boolean simulated(Rig rig) {
    return rig.section("simulator").flag(DriverCatalogue.CHIPS, false);
  }

  @Override
  public void checkWiring(Rig rig) {
    List<SensorChip> chips =
        IntStream.range(0, rig.sensors().size())
            .filter(index -> names(SensorChip.DRIVERS, rig.sensors().get(index)))
            .mapToObj(index -> SensorChip.read(rig, index))
            .toList();
    Optional<HeaterParts> heater =
        names(HeaterParts.DRIVERS, rig.section("heater"))
            ? Optional.of(HeaterParts.read(rig))
            : Optional.empty();
    heater.ifPresent(parts -> parts.check(rig));
    Places.check(rig, chips);
    new OutputPins(rig, chips, heater).check();
  }

  @Override
  public Heater heater(Wiring wiring) {
    return HeaterParts.read(wiring.rig()).build(board(wiring));
  }

  @Override
  public List<Probes> thermometers(List<Integer> sensors, Wiring wiring) {
    Rig rig = wiring.rig();
    List<SensorChip> chips = sensors.stream().map(index -> SensorChip.read(rig, index)).toList();
    return chips.stream()
        .map(chip -> new Probes(chip.build(board(wiring)), List.of(chip.index())))
        .toList();
  }

  /** Whether this table's driver is among these. */
  static boolean names(List<String> drivers, Section table) {
    return drivers.stream().anyMatch(table.text("driver", "").strip()::equalsIgnoreCase);
  }

  private Board board(Wiring wiring) {
    if (board == null) {
      board = simulated(wiring.rig()) ? SimulatedBoard.of(wiring) : Board.real(wiring.clock());
    }
    return board;
  }
}
