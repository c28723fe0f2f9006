package io.lambdarig.sim.chip;

import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.spi.SpiProvider;
import io.lambdarig.sim.Specimen;
import io.lambdarig.sim.chip.internal.ChipModel;
import io.lambdarig.sim.chip.internal.I2cChip;
import io.lambdarig.sim.chip.internal.Junction;
import io.lambdarig.sim.chip.internal.Max31855Model;
import io.lambdarig.sim.chip.internal.Max31856Model;
import io.lambdarig.sim.chip.internal.Mcp960xModel;
import io.lambdarig.sim.chip.internal.SpiChip;
import io.lambdarig.sim.chip.internal.Timeline;
import io.lambdarig.sim.chip.internal.Troubles;
import io.lambdarig.sim.fault.Fault;
import io.lambdarig.sim.fault.FaultScript;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A Raspberry Pi 5 with instruments on a specimen. Fit the parts, then hand its providers to Pi4J.
 * Any thread may use the providers, and each serves one context.
 */
public final class SimulatedPi {
  private final Timeline timeline;
  private final Specimen specimen;
  private final FaultScript faults;
  private final ThermocoupleLaw law;
  private final Header header;
  private final Map<Place, SpiChip> spiChips = new HashMap<>();
  private final Map<Place, I2cChip> i2cChips = new HashMap<>();
  private @Nullable HeaterCircuit circuit;

  /**
   * Powers up, now.
   *
   * @param specimenOn makes the specimen on the given clock, which lets chips read it at the times
   *     of their conversions
   * @param nanos the drivers' monotonic clock
   */
  public SimulatedPi(
      Function<LongSupplier, Specimen> specimenOn,
      LongSupplier nanos,
      FaultScript faults,
      ThermocoupleLaw law) {
    this.faults = faults;
    this.law = law;
    timeline = new Timeline(nanos);
    specimen = specimenOn.apply(timeline::nanos);
    header = new Header(timeline);
  }

  /** Fits any thermometer chip, at a chip select or an address, to the probe with this index. */
  public void fit(ChipModel.Maker maker, int bus, int address, int sensor, char type) {
    ChipModel chip =
        maker.make(
            new Junction(specimen, sensor, type, law::millivolts, law::celsius),
            troubles(sensor),
            timeline);
    if (chip instanceof SpiChip spi) {
      spiChips.put(new Place(bus, address), spi);
    } else {
      i2cChips.put(new Place(bus, address), (I2cChip) chip);
    }
  }

  /** Fits a MAX31856 to the thermocouple with this index and letter. */
  public void fitMax31856(int bus, int chipSelect, int sensor, char type) {
    fit(Max31856Model::new, bus, chipSelect, sensor, type);
  }

  public void fitMax31855(int bus, int chipSelect, int sensor, char type) {
    fit(Max31855Model::new, bus, chipSelect, sensor, type);
  }

  public void fitMcp9600(int bus, int address, int sensor, char type) {
    fit(Mcp960xModel::mcp9600, bus, address, sensor, type);
  }

  public void fitMcp9601(int bus, int address, int sensor, char type) {
    fit(Mcp960xModel::mcp9601, bus, address, sensor, type);
  }

  /**
   * Fits the heater, switched by this pin as a plain output or as PWM.
   *
   * @param driftPerKelvin the relative rise of its resistance with its temperature
   */
  public void fitHeater(int gpio, double supplyVolts, double ohms, double driftPerKelvin) {
    circuit =
        new HeaterCircuit(
            specimen, timeline, troubles(Fault.HEATER), supplyVolts, ohms, driftPerKelvin);
    header.wire(gpio, circuit);
  }

  /** Fits an INA226 to the heater. The heater's scripted instrument faults befall its meter. */
  public void fitIna226(int bus, int address, double shuntOhms) {
    fitMeter(new Place(bus, address), OptionalDouble.of(shuntOhms));
  }

  public void fitIna260(int bus, int address) {
    fitMeter(new Place(bus, address), OptionalDouble.empty());
  }

  /**
   * Boots with an overlay, such as "spi1-3cs". A heater on a pin that the overlay holds high is on,
   * whatever its driver does.
   */
  public void loadOverlay(String overlay) {
    header.giveToBus(Overlays.restingHigh(overlay));
  }

  /** Makes a PWM channel's pin go high when it is disabled. Linux allows either level. */
  public void restDisabledPwmHigh() {
    header.restDisabledPwmHigh();
  }

  /** The mean power in the heater now, whatever its driver believes. */
  public double heaterWatts() {
    return timeline.now(() -> heater().watts());
  }

  public SpiProvider spi() {
    return new SpiBuses(spiChips, timeline);
  }

  public I2CProvider i2c() {
    return new I2cBuses(i2cChips, timeline);
  }

  public PwmProvider pwm() {
    return header.pwm();
  }

  public DigitalOutputProvider gpio() {
    return header.gpio();
  }

  private void fitMeter(Place place, OptionalDouble shuntOhms) {
    i2cChips.put(place, new InaModel(heater(), troubles(Fault.HEATER), timeline, shuntOhms));
  }

  private HeaterCircuit heater() {
    return Objects.requireNonNull(circuit, "Fit the heater first.");
  }

  private Troubles troubles(int target) {
    return new Troubles(faults, target, timeline);
  }
}
