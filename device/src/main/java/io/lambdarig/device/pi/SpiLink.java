package io.lambdarig.device.pi;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBus;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProvider;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import io.lambdarig.device.pi.internal.SpiPort;
import org.jspecify.annotations.Nullable;

/**
 * One chip on SPI. Only whole transfers are made, each with its own chip select: Pi4J's read and
 * write hide failures.
 */
final class SpiLink implements Link, SpiPort {
  private static final int CLOCK_HERTZ = 1_000_000;

  private final Providers providers;
  private final String description;
  private final int bus;
  private final int chipSelect;
  private final SpiMode mode;
  private @Nullable Claim<Spi> claim;
  private volatile PartLock lock = new PartLock();

  SpiLink(Providers providers, String chip, int bus, int chipSelect, SpiMode mode) {
    this.providers = providers;
    this.description = providers.describe(chip + " on /dev/spidev" + bus + "." + chipSelect);
    this.bus = bus;
    this.chipSelect = chipSelect;
    this.mode = mode;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public void open() throws InstrumentException {
    close();
    lock = providers.spiLock(bus, chipSelect).take(description);
    try {
      SpiProvider provider = providers.spi(bus, chipSelect);
      claim =
          Claim.of(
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
    } catch (InstrumentException e) {
      close();
      throw e;
    } catch (RuntimeException | LinkageError e) {
      close();
      boolean auxiliary = bus == 1 || bus == 2;
      String remedy =
          auxiliary && mode == SpiMode.MODE_1
              ? "This chip needs SPI mode 1, which SPI"
                  + bus
                  + " of a Pi 4 or earlier cannot do. Wire it to SPI0 and set bus = 0."
              : "Check the sensor's bus and chip_select.";
      throw Claim.failure("The " + description + " cannot be opened", e, remedy);
    }
  }

  @Override
  public byte[] transfer(byte[] sent) throws InstrumentException {
    byte[] received = new byte[sent.length];
    // A failed transfer returns -1 and leaves zeros, which would decode as 0 °C.
    if (claim == null
        || claim.device().transfer(sent, 0, received, 0, sent.length) != sent.length) {
      throw new InstrumentException(
          "The "
              + description
              + " is lost: an SPI transfer failed. See what the kernel says with dmesg.");
    }
    return received;
  }

  @Override
  public void close() {
    if (claim != null) {
      claim.device().close(); // Shutting the context down leaves the descriptor open.
      claim.release();
      claim = null;
    }
    lock.release();
  }
}
