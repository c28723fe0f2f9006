package io.lambdarig.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.app.Invocation;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Bench;
import io.lambdarig.device.Clock;
import io.lambdarig.device.SteppedClock;
import io.lambdarig.sim.chip.SimulatedPi;
import io.lambdarig.testkit.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected pins are those of the overlays in the Raspberry Pi kernel's source. */
class OutputPinsTest {
  /** Both sensors are on I²C bus 1, which has no pin that a relay could use anyway. */
  private static final String RELAY =
      PiRigs.text(PiRigs.RELAY, "mcp9601").replace("address = 0x66", "");

  private static final String MOVED = "sensor.near.address=96 ";
  private static final String SPI = "sensor.back.driver=max31855 sensor.back.bus=";

  @ParameterizedTest
  @CsvSource({
    "spi1-1cs, " + SPI + "1, 18 19 20 21",
    "spi1-2cs, " + SPI + "1 sensor.back.chip_select=1, 17 18 19 20 21",
    "spi1-3cs, " + SPI + "1 sensor.back.chip_select=2, 16 17 18 19 20 21",
    "spi2-2cs-pi5, " + SPI + "2 sensor.back.chip_select=1, 24",
    "spi3-2cs, " + SPI + "3 sensor.back.chip_select=1, 24 25",
    "spi3-2cs-pi5, " + SPI + "3 sensor.back.chip_select=1, 24 25",
    "spi4-2cs, " + SPI + "4 sensor.back.chip_select=1, 25",
    "spi5-1cs, " + SPI + "5, 12 13",
    "spi5-2cs, " + SPI + "5 sensor.back.chip_select=1, 12 13 26",
    "spi6-2cs, " + SPI + "6 sensor.back.chip_select=1, 18 19 20 21 27",
    "i2c-gpio, sensor.back.bus=3, 23 24",
    "i2c-gpio, heater.meter=ina260 heater.meter_bus=11, 23 24",
    "i2c4, sensor.back.bus=4, 9 23 24",
    "i2c5, sensor.back.bus=5, 12 13 23 24",
    "i2c6, sensor.back.bus=6, 22 23 24"
  })
  void aRelayIsRefusedOnItsBusesPinsAndIsOffAtBootOnAllOthers(
      String overlay, String settings, String busPins) {
    List<String> refused = new ArrayList<>();
    int onAtBoot = 0;
    for (int gpio = 0; gpio <= 27; gpio++) {
      Rig rig = rig(RELAY, settings + " heater.gpio=" + gpio);
      SimulatedPi pi = SimulatedBoard.fit(new Wiring(rig, clock()));
      pi.loadOverlay(overlay);
      onAtBoot += pi.heaterWatts() > 0 ? 1 : 0;
      try {
        bench(rig);
        assertThat(pi.heaterWatts()).as("GPIO %d at boot", gpio).isZero();
      } catch (BadInput e) {
        assertThat(e).hasMessageContainingAll("heater.gpio", "Move the heater to GPIO");
        refused.add(Integer.toString(gpio));
      }
    }
    assertThat(onAtBoot)
        .as("more than the 11 pins that are high with no overlay")
        .isGreaterThan(11);
    assertThat(refused)
        .containsExactlyInAnyOrder(("0 1 2 3 4 5 6 7 8 14 15 " + busPins).split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "heater.driver=pwm " + SPI + "5 | a pin of SPI5, which sensor.back uses | GPIO 18 or 19.",
        "heater.gpio=15 guard.heartbeat_gpio=22 | serial console | GPIO 23, 24, 25, 26 or 27.",
        "heater.gpio=23 sensor.back.bus=3 | I²C bus 3 | GPIO 22, 25, 26 or 27.",
        "guard.heartbeat_gpio=24 sensor.back.bus=3 | guard.heartbeat_gpio | GPIO 22, 25, 26 or 27.",
        "guard.heartbeat_gpio=4 " + SPI + "4 | SPI4 | GPIO 22, 23, 24, 25, 26 or 27.",
        "heater.gpio=4 heater.gpio_is_free=true | while the Pi boots | GPIO 22,"
      })
  void theRemedyOffersOnlyPinsThatThisRigLeavesFree(String settings, String cause, String pins) {
    assertThatThrownBy(() -> bench(rig(RELAY, settings))).hasMessageContainingAll(cause, pins);
  }

  @Test
  void aSerialInstrumentsUartCountsToo() {
    String serial =
        RELAY
            .replace("chips = true", "")
            .replace("driver = \"mcp9601\"", "driver = \"serial-lines\"\nport = \"/dev/ttyAMA5\"");
    assertThatThrownBy(() -> bench(PiRigs.parse(serial))).hasMessageContaining("UART /dev/ttyAMA5");
  }

  @ParameterizedTest
  @CsvSource({
    "spi1.0, heater.gpio=18, SPI1",
    "3-0048, heater.gpio=23, I²C bus 3",
    "28-0000075a2f1c, guard.heartbeat_gpio=4, 1-Wire"
  })
  void soDoesTheBusOfASensorThatLinuxDrives(String device, String pin, String bus) {
    String text =
        RELAY
            .replace("chips = true", "")
            .replace("driver = \"mcp9601\"", "driver = \"linux\"\ndevice = \"" + device + '"');
    assertThatThrownBy(() -> bench(PiRigs.parse(text, "heater.gpio=22", pin)))
        .hasMessageContaining(bus);
  }

  @Test
  void aPinCanBeVouchedForWhenItsOverlayWasMoved() {
    String vouched = " heater.gpio_is_free=true guard.gpio_is_free=true";
    Rig rig = rig(RELAY, "sensor.back.bus=3 heater.gpio=23 guard.heartbeat_gpio=24" + vouched);
    assertThat(bench(rig).heater().description()).contains("GPIO 23");
  }

  @ParameterizedTest
  @CsvSource({"heater.gpio=4", "heater.gpio=15", "heater.supply_v=48"})
  void aRigThatRunRefusesStillGivesAHeaterToSwitchOff(String setting) {
    Path file = Needs.root().resolve("examples/pi-relay.toml");
    Invocation.of("run", file, "--set", setting).wasRefused(setting.replaceAll("=.*", ""));
    Rig rig = Rig.read(file, List.of(setting));
    assertThat(Drivers.heater(rig, Clock.SYSTEM).description()).startsWith("relay heater on GPIO");
  }

  private static Rig rig(String text, String settings) {
    return PiRigs.parse(text, (MOVED + settings).split(" ", -1));
  }

  private static Bench bench(Rig rig) {
    return Drivers.bench(rig, clock());
  }

  private static SteppedClock clock() {
    return new SteppedClock(Double.POSITIVE_INFINITY);
  }
}
