package io.lambdarig.device.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The one table of what the Pi's pins serve, by GPIO (BCM) number, and of the lines in config.txt
 * that set each bus up. The pins are the overlays' defaults, from arch/arm/boot/dts/overlays in the
 * Raspberry Pi kernel. Where boards or overlays differ, a bus has the pins of them all.
 */
public final class HeaderPins {
  /** A bus, whose pins may all be high: chip selects, I²C lines and UART lines rest so. */
  public record Bus(String name, List<Integer> pins) {}

  /** Overlay spi{bus}-{n}cs takes the data pins and the first n chip selects. */
  private record Spi(int bus, List<Integer> data, List<Integer> chipSelects) {}

  /** In the order of a Pi 5's channels. */
  public static final List<Integer> PWM = List.of(12, 13, 18, 19);

  /** Its transmitter rests high, and its receiver is pulled up. */
  public static final Bus CONSOLE = new Bus("the serial console", List.of(14, 15));

  /** The pin of the overlay w1-gpio, unless it is given another. */
  public static final Bus ONE_WIRE = new Bus("the 1-Wire bus", List.of(4));

  private static final int LAST_PULLED_UP = 8;
  private static final int LAST_ON_HEADER = 27;

  private static final List<Spi> SPI =
      List.of(
          new Spi(0, List.of(9, 10, 11), List.of(8, 7)),
          new Spi(1, List.of(19, 20, 21), List.of(18, 17, 16)),
          new Spi(2, List.of(40, 41, 42), List.of(43, 44, 45)), // Compute Modules.
          new Spi(2, List.of(1, 2, 3), List.of(0, 24)), // Pi 5.
          new Spi(3, List.of(1, 2, 3), List.of(0, 24)), // Pi 4.
          new Spi(3, List.of(5, 6, 7), List.of(4, 25)), // Pi 5.
          new Spi(4, List.of(5, 6, 7), List.of(4, 25)),
          new Spi(5, List.of(13, 14, 15), List.of(12, 26)),
          new Spi(6, List.of(19, 20, 21), List.of(18, 27)));

  private static final Map<Integer, String> SPI_BOARDS =
      Map.of(
          2, " (a Pi 5 or a Compute Module only)",
          3, " (a Pi 4 or 5 only)",
          4, " (a Pi 4 only)",
          5, " (a Pi 4 or 5 only)",
          6, " (a Pi 4 only)");

  /** Overlays i2c{bus} and i2c{bus}-pi5. */
  private static final Map<Integer, List<Integer>> I2C =
      Map.of(
          0, List.of(0, 1),
          1, List.of(2, 3),
          2, List.of(4, 5),
          3, List.of(4, 5, 6, 7),
          4, List.of(8, 9),
          5, List.of(12, 13),
          6, List.of(22, 23));

  /** Overlay i2c-gpio, which can take any bus's number. */
  private static final List<Integer> SOFTWARE_I2C = List.of(23, 24);

  /** Overlays uart{n} and uart{n}-pi5, by their device. */
  private static final Map<String, List<Integer>> UARTS =
      Map.of(
          "/dev/ttyAMA1", List.of(0, 1),
          "/dev/ttyAMA2", List.of(0, 1, 4, 5),
          "/dev/ttyAMA3", List.of(4, 5, 8, 9),
          "/dev/ttyAMA4", List.of(8, 9, 12, 13),
          "/dev/ttyAMA5", List.of(12, 13));

  private HeaderPins() {}

  /** From power-on, whatever config.txt says. */
  public static boolean isPulledUpAtBoot(int gpio) {
    return gpio <= LAST_PULLED_UP;
  }

  /** The smallest form of the bus that has this chip select. */
  public static Bus spi(int bus, int chipSelect) {
    List<Integer> pins = new ArrayList<>();
    for (Spi spi : variants(bus)) {
      pins.addAll(spi.data());
      spi.chipSelects().stream().limit(chipSelect + 1L).forEach(pins::add);
    }
    return new Bus("SPI" + bus, List.copyOf(pins));
  }

  public static List<Integer> chipSelectPins(int bus, int chipSelect) {
    return variants(bus).stream()
        .flatMap(spi -> spi.chipSelects().stream().skip(chipSelect).limit(1))
        .toList();
  }

  public static Bus i2c(int bus) {
    List<Integer> pins = new ArrayList<>(I2C.getOrDefault(bus, List.of()));
    if (bus != 1) {
      pins.addAll(SOFTWARE_I2C);
    }
    return new Bus("I²C bus " + bus, List.copyOf(pins));
  }

  /** Empty for the console's UART, and for a port that is not on the header. */
  public static Optional<Bus> uart(String device) {
    return Optional.ofNullable(UARTS.get(device)).map(pins -> new Bus("the UART " + device, pins));
  }

  /** The pins that belong to none of SPI0, SPI1, I²C 0 and 1, the console and hardware PWM. */
  public static List<Integer> spare() {
    List<Integer> usual =
        Stream.of(
                spi(0, 1).pins(),
                spi(1, 2).pins(),
                I2C.getOrDefault(0, List.of()),
                i2c(1).pins(),
                CONSOLE.pins(),
                PWM)
            .flatMap(List::stream)
            .toList();
    return IntStream.rangeClosed(0, LAST_ON_HEADER)
        .filter(pin -> !usual.contains(pin))
        .boxed()
        .toList();
  }

  /** Empty if no overlay has that chip select. The firmware itself picks a Pi 5's variant. */
  public static Optional<String> spiSetting(int bus, int chipSelect) {
    if (chipSelectPins(bus, chipSelect).isEmpty()) {
      return Optional.empty();
    }
    String overlay = "dtoverlay=spi" + bus + "-" + (chipSelect + 1) + "cs";
    String boards =
        bus == 2 && chipSelect == 2 ? " (a Compute Module only)" : SPI_BOARDS.getOrDefault(bus, "");
    return Optional.of(bus == 0 ? "dtparam=spi=on" : overlay + boards);
  }

  public static String i2cSetting(int bus) {
    return bus == 1 ? "dtparam=i2c_arm=on" : "dtoverlay=i2c-gpio,bus=" + bus;
  }

  public static String pwmSetting(int gpio) {
    return "dtoverlay=pwm,pin=" + gpio + ",func=" + (gpio < 18 ? 4 : 2);
  }

  private static List<Spi> variants(int bus) {
    return SPI.stream().filter(spi -> spi.bus() == bus).toList();
  }
}
