package io.lambdarig.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.device.Bench;
import io.lambdarig.device.SteppedClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PiRigFileTest {
  private static final String RIG = PiRigs.text(PiRigs.PWM + PiRigs.INA226, "max31856");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "heater.gpio=32 | 12, 13, 18 or 19",
        "heater.gpio=12.5 | 12, 13, 18 or 19",
        "heater.driver=relay heater.gpio=4 | high while the Pi boots",
        "heater.driver=relay heater.gpio=10 | a pin of SPI0",
        "heater.gpio=18 sensor.back.bus=1 | a pin of SPI1",
        "heater.driver=relay heater.max_flux_w_m2=15000 | 24000 W/m² that flows whenever the relay"
            + " is closed",
        "heater.supply_v=48 | at most 36",
        "heater.frequency_hz=10 | at least 500",
        "heater.meter=ina260 | its own shunt",
        "heater.meter=ina219 | ina226",
        "heater.meter_address=40 | 0x40 to 0x4f",
        "sensor.back.chip_select=0 | same as sensor.near's",
        "sensor.back.mains_hz=55 | 60",
        "sensor.back.thermocouple=X | sensor.back.thermocouple",
        "sensor.back.driver=max31855 sensor.back.thermocouple=B | use a MAX31856",
        "sensor.back.driver=mcp9600 sensor.back.address=67 | 0x60 to 0x67",
        "sensor.back.driver=sim | simulates no others",
        "heater.driver=sim | simulates no others"
      })
  void aWrongValueIsRefusedWithItsRemedy(String settings, String remedy) {
    assertThatThrownBy(() -> bench(PiRigs.parse(RIG, settings.split(" ", -1))))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("rig.toml", remedy);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpio", "supply_v", "resistance_ohm", "shunt_ohm"})
  void whatCannotBeGuessedMustBeGiven(String key) {
    String without = RIG.replaceFirst("\n" + key + " = .*", "");
    assertThatThrownBy(() -> bench(PiRigs.parse(without)))
        .hasMessageContaining("heater." + key + " is missing");
  }

  @Test
  void aMetersKeyOrFaultNeedsAMeter() {
    String unmetered = PiRigs.text(PiRigs.PWM, "max31856");
    assertThatThrownBy(() -> bench(PiRigs.parse(unmetered, "heater.shunt_ohm=0.01")))
        .hasMessageContaining("needs a meter");
    assertThatThrownBy(
            () -> bench(PiRigs.parse(unmetered + "[[simulator.fault]]\nkind = \"silent\"")))
        .hasMessageContaining("heater.meter is missing");
  }

  @Test
  void chipsAreSimulatedOnlyWhenAskedAndThenSaySo() {
    Rig real = PiRigs.parse(RIG.replace("chips = true", ""));
    assertThat(Drivers.simulated(real)).isFalse();
    assertThat(bench(real).heater().description())
        .isEqualTo("PWM heater on GPIO 12, with INA226 at 0x40 on /dev/i2c-1");

    Bench simulated = bench(PiRigs.parse(RIG));
    assertThat(simulated.heater().description()).startsWith("simulated PWM heater");
    assertThat(simulated.probes().get(1).thermometer().description())
        .isEqualTo("simulated MAX31856 on /dev/spidev0.1");
  }

  private static Bench bench(Rig rig) {
    return Drivers.bench(rig, new SteppedClock(Double.POSITIVE_INFINITY));
  }
}
