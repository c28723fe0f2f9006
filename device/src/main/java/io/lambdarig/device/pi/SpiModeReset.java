package io.lambdarig.device.pi;

import com.pi4j.plugin.linuxfs.internal.LinuxLibC;
import java.nio.file.Path;

/**
 * Puts a spidev node back in mode 0. The node keeps its mode until a reboot, and Pi4J ORs the
 * wanted mode into it. A MAX31855 fitted in place of a MAX31856 would be read in mode 1, one bit
 * late, and could give twice its temperature with no fault flagged.
 */
final class SpiModeReset {
  private static final long SPI_IOC_RD_MODE32 = 0x80046B05L;
  private static final long SPI_IOC_WR_MODE32 = 0x40046B05L;
  private static final int PHASE_AND_POLARITY = 0b11;

  private SpiModeReset() {}

  /** A failure is left to Pi4J, which makes the same calls next and reports them. */
  static void apply(LinuxLibC libc, Path node) {
    int descriptor = libc.open(node.toString(), LinuxLibC.O_RDWR);
    if (descriptor >= 0) {
      int[] mode = new int[1]; // Passed as a pointer.
      if (libc.ioctl(descriptor, SPI_IOC_RD_MODE32, mode) == 0) {
        mode[0] &= ~PHASE_AND_POLARITY;
        libc.ioctl(descriptor, SPI_IOC_WR_MODE32, mode);
      }
      libc.close(descriptor);
    }
  }
}
