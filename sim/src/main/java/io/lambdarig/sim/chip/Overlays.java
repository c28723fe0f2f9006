package io.lambdarig.sim.chip;

import java.util.List;
import java.util.Map;

/** The pins that each overlay leaves high while its bus rests, with no parameters given. */
final class Overlays {
  private static final Map<String, List<Integer>> RESTING_HIGH =
      Map.ofEntries(
          Map.entry("spi1-1cs", List.of(18)),
          Map.entry("spi1-2cs", List.of(18, 17)),
          Map.entry("spi1-3cs", List.of(18, 17, 16)),
          Map.entry("spi2-1cs-pi5", List.of(0)),
          Map.entry("spi2-2cs-pi5", List.of(0, 24)),
          Map.entry("spi3-1cs", List.of(0)),
          Map.entry("spi3-2cs", List.of(0, 24)),
          Map.entry("spi3-1cs-pi5", List.of(4)),
          Map.entry("spi3-2cs-pi5", List.of(4, 25)),
          Map.entry("spi4-1cs", List.of(4)),
          Map.entry("spi4-2cs", List.of(4, 25)),
          Map.entry("spi5-1cs", List.of(12)),
          Map.entry("spi5-2cs", List.of(12, 26)),
          Map.entry("spi6-1cs", List.of(18)),
          Map.entry("spi6-2cs", List.of(18, 27)),
          Map.entry("i2c-gpio", List.of(23, 24)),
          Map.entry("i2c4", List.of(8, 9)),
          Map.entry("i2c5", List.of(12, 13)),
          Map.entry("i2c6", List.of(22, 23)),
          Map.entry("uart4", List.of(8, 9)),
          Map.entry("uart5", List.of(12, 13)),
          Map.entry("uart3-pi5", List.of(8, 9)),
          Map.entry("uart4-pi5", List.of(12, 13)));

  private Overlays() {}

  static List<Integer> restingHigh(String overlay) {
    List<Integer> pins = RESTING_HIGH.get(overlay);
    if (pins == null) {
      throw new IllegalArgumentException(
          overlay
              + " is not modelled; use one of "
              + RESTING_HIGH.keySet().stream().sorted().toList()
              + ".");
    }
    return pins;
  }

  /** GPIO 0 to 8 have pull-ups from power-on, and the console's two pins rest high. */
  static boolean isHighAtBoot(int gpio) {
    return gpio <= 8 || gpio == 14 || gpio == 15;
  }
}
