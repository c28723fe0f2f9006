package io.lambdarig.device.pi;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import io.lambdarig.device.pi.internal.SpiPort;

/**
 * One chip on SPI. Only whole transfers are made, each with its own chip select: Pi4J's read and
 * write hide failures.
 */
final class SpiLink extends Link<Spi> implements SpiPort {
  private static final int CLOCK_HERTZ = 1_000_000;

  private final Providers providers;
  private final int bus;
  private final int chipSelect;
  private final SpiMode mode;

  SpiLink(Providers providers, String chip, int bus, int chipSelect, SpiMode mode) {
    super(providers.describe(chip + " on /dev/spidev" + bus + "." + chipSelect));
    this.providers = providers;
    this.bus = bus;
    this.chipSelect = chipSelect;
    this.mode = mode;
  }

  @Override
  PartLock lock() throws InstrumentException {
    return providers.spiLock(bus, chipSelect);
  }

  @Override
  Claim<Spi> claim() throws InstrumentException {
    SpiProvider provider = providers.spi(bus, chipSelect);
    return Claim.of(
        provider,
        context ->
            provider.create(
                Spi.newConfigBuilder(context)
                    .id("spi")
                    .bus(SpiBus.getByNumber(bus))
                    .chipSelect(SpiChipSelect.getByNumber(chipSelect))
                    .mode(mode)
                    .baud(CLOCK_HERTZ)
                    .build()));
  }

  @Override
  String remedy() {
    boolean auxiliary = bus == 1 || bus == 2;
    return auxiliary && mode == SpiMode.MODE_1
        ? "This chip needs SPI mode 1, which SPI"
            + bus
            + " of a Pi 4 or earlier cannot do. Wire it to SPI0 and set bus = 0."
        : "Check the sensor's bus and chip_select.";
  }

  @Override
  public byte[] transfer(byte[] sent) throws InstrumentException {
    byte[] received = new byte[sent.length];
    // A failed transfer returns -1 and leaves zeros, which would decode as 0 °C.
    int count = device().map(spi -> spi.transfer(sent, 0, received, 0, sent.length)).orElse(-1);
    if (count != sent.length) {
      throw new InstrumentException(
          "The "
              + description()
              + " is lost: an SPI transfer failed. See what the kernel says with dmesg.");
    }
    return received;
  }

  @Override
  void release(Claim<Spi> open) {
    open.device().close(); // Shutting the context down leaves the descriptor open.
    open.release();
  }
}
