package io.lambdarig.app.bench.pi;

import io.lambdarig.app.bench.DriverFamily;
import io.lambdarig.app.bench.Wiring;
import io.lambdarig.app.rig.Keys;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Heater;
import io.lambdarig.device.Probes;
import io.lambdarig.device.pi.Board;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The drivers for a Raspberry Pi's pins. Only {@code simulator.chips = true} simulates them. */
public final class PiDrivers implements DriverFamily {
  static final String SIMULATED = "chips";

  private @Nullable Board board;

  @Override
  public List<Keys> keys() {
    List<Keys> keys = new ArrayList<>(SensorChip.KEYS);
    keys.addAll(HeaterParts.KEYS);
    keys.add(Keys.table("simulator", SIMULATED, "heater_drift_per_k"));
    return keys;
  }

  @Override
  public boolean simulated(Rig rig) {
    return rig.section("simulator").flag(SIMULATED, false);
  }

  @Override
  public void checkWiring(Rig rig) {
    List<SensorChip> chips =
        IntStream.range(0, rig.sensors().size())
            .filter(index -> HeaterParts.names(SensorChip.KEYS, rig.sensors().get(index)))
            .mapToObj(index -> SensorChip.read(rig, index))
            .toList();
    Optional<HeaterParts> heater =
        HeaterParts.names(HeaterParts.KEYS, rig.section("heater"))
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

  private Board board(Wiring wiring) {
    if (board == null) {
      board = simulated(wiring.rig()) ? SimulatedBoard.of(wiring) : Board.real(wiring.clock());
    }
    return board;
  }
}
