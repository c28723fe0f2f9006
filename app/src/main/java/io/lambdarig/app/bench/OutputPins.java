package io.lambdarig.app.bench;

import static io.lambdarig.app.internal.drivers.PinKeys.FREE;
import static io.lambdarig.app.internal.drivers.PinKeys.HEARTBEAT;

import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Section;
import io.lambdarig.device.internal.HeaderPins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks that nothing but LambdaRig drives the heater's pin and the heartbeat's. */
final class OutputPins {

  /** A bus, and what in the rig needs it. */
  private record Use(HeaderPins.Bus bus, String user) {}

  private static final Pattern KERNEL_PLACE =
      Pattern.compile(
          "spi(?<spi>[0-6])\\.(?<select>[0-2])|(?<i2c>\\d\\d?)-00\\p{XDigit}{2}|\\p{XDigit}{2}-\\p{XDigit}{12}");

  private final Rig rig;
  private final Optional<HeaterParts> heater;
  private final List<Use> uses = new ArrayList<>();

  OutputPins(Rig rig, List<SensorChip> chips, Optional<HeaterParts> heater) {
    this.rig = rig;
    this.heater = heater;
    for (SensorChip chip : chips) {
      uses.add(
          new Use(
              chip.onSpi()
                  ? HeaderPins.spi(chip.bus(), chip.address())
                  : HeaderPins.i2c(chip.bus()),
              rig.sensors().get(chip.index()).name()));
    }
    heater
        .flatMap(HeaterParts::meter)
        .ifPresent(meter -> uses.add(new Use(HeaderPins.i2c(meter.bus()), "the meter")));
    addUart(rig.section("heater"));
    rig.sensors().forEach(this::addUart);
    rig.sensors().forEach(this::addKernelBus);
    uses.add(new Use(HeaderPins.CONSOLE, "the Pi"));
  }

  void check() {
    Section guard = rig.section("guard");
    OptionalInt heartbeat = guard.optionalInteger(HEARTBEAT, 0, 99);
    heater.ifPresent(parts -> checkHeater(parts, heartbeat));
    // Any other pin is refused with the rest of [guard].
    if (heartbeat.isPresent() && HeaderPins.spare().contains(heartbeat.getAsInt())) {
      List<Integer> others = new ArrayList<>(HeaderPins.spare());
      heater.ifPresent(parts -> others.removeIf(pin -> pin == parts.gpio()));
      String harm = "Its traffic would pass for a heartbeat. ";
      requireFree(guard, HEARTBEAT, heartbeat.getAsInt(), harm + move("heartbeat", others));
    }
  }

  private void checkHeater(HeaterParts parts, OptionalInt heartbeat) {
    Section table = rig.section("heater");
    List<Integer> others = new ArrayList<>(parts.pwm() ? HeaderPins.PWM : HeaderPins.spare());
    others.removeIf(pin -> HeaderPins.isPulledUpAtBoot(pin) || pin == heartbeat.orElse(-1));
    String move = move("heater", others);
    if (HeaderPins.isPulledUpAtBoot(parts.gpio())) {
      throw table.error(
          "gpio",
          "is "
              + parts.gpio()
              + ", a pin that can be high while the Pi boots and would switch the heater on. "
              + move);
    }
    String harm =
        "It can be high while the Pi boots and ever after, and would switch the heater on. ";
    requireFree(table, "gpio", parts.gpio(), harm + move);
  }

  private void requireFree(Section table, String key, int gpio, String harmAndRemedy) {
    Optional<Use> use = useOf(gpio);
    if (!table.flag(FREE, false) && use.isPresent()) {
      throw table.error(
          key,
          "is "
              + gpio
              + ", a pin of "
              + use.get().bus().name()
              + ", which "
              + use.get().user()
              + " uses. "
              + harmAndRemedy
              + " Only if `pinctrl get "
              + gpio
              + "` shows that this Pi's overlays leave the pin alone, add "
              + FREE
              + " = true.");
    }
  }

  private String move(String output, List<Integer> candidates) {
    String free =
        candidates.stream()
            .filter(pin -> useOf(pin).isEmpty())
            .map(String::valueOf)
            .collect(Collectors.joining(", "))
            .replaceFirst(", (\\d+)$", " or $1");
    return free.isEmpty()
        ? "The rig's buses leave no pin for the " + output + ", so move a chip to another bus."
        : "Move the " + output + " to GPIO " + free + ".";
  }

  private Optional<Use> useOf(int gpio) {
    return uses.stream().filter(use -> use.bus().pins().contains(gpio)).findFirst();
  }

  private void addUart(Section table) {
    if (table.isText("port") && table.text("port").startsWith("/")) {
      table
          .optionalPath("port")
          .flatMap(port -> HeaderPins.uart(device(port)))
          .ifPresent(uart -> uses.add(new Use(uart, table.name())));
    }
  }

  /** A sensor that Linux drives gives its bus away only if the rig names it by its place. */
  private void addKernelBus(Section sensor) {
    Matcher place =
        KERNEL_PLACE.matcher(LinuxDrivers.drives(sensor) ? sensor.text("device", "") : "");
    if (place.matches()) {
      HeaderPins.Bus bus = HeaderPins.ONE_WIRE;
      if (place.group("spi") != null) {
        bus =
            HeaderPins.spi(
                Integer.parseInt(place.group("spi")), Integer.parseInt(place.group("select")));
      } else if (place.group("i2c") != null) {
        bus = HeaderPins.i2c(Integer.parseInt(place.group("i2c")));
      }
      uses.add(new Use(bus, sensor.name()));
    }
  }

  private static String device(Path port) {
    try {
      return port.toRealPath().toString();
    } catch (IOException notOnThisMachine) {
      return port.normalize().toString();
    }
  }
}
