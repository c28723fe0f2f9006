package io.lambdarig.device.pi;

import io.lambdarig.device.internal.HeaderPins;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The chip selects that this machine's overlays have set up. An overlay may hold more of them than
 * a rig uses, which the rig file cannot tell.
 */
record ChipSelects(DeviceFiles files) {
  /** Higher buses are not on the header. */
  private static final Pattern NODE = Pattern.compile("spidev([0-6])\\.(\\d)");

  /** Each entry of cs-gpios is a controller, a pin and flags, as big-endian words. */
  private static final int CELLS = 3;

  /** The device whose chip select is this pin. */
  Optional<Path> on(int gpio) {
    for (Path node : files.list("dev", "spidev")) {
      Matcher name = NODE.matcher(node.getFileName().toString());
      if (name.matches()
          && pins(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2)))
              .contains(gpio)) {
        return Optional.of(node);
      }
    }
    return Optional.empty();
  }

  /** The device tree knows a chip select that was moved. Without it, the default is assumed. */
  private List<Integer> pins(int bus, int chipSelect) {
    Path property = files.root().resolve("sys/class/spi_master/spi" + bus + "/of_node/cs-gpios");
    try {
      IntBuffer cells = ByteBuffer.wrap(Files.readAllBytes(property)).asIntBuffer();
      if (cells.limit() % CELLS == 0 && chipSelect < cells.limit() / CELLS) {
        return List.of(cells.get(chipSelect * CELLS + 1));
      }
    } catch (IOException e) {
      // The controller drives its chip selects itself.
    }
    return HeaderPins.chipSelectPins(bus, chipSelect);
  }
}
