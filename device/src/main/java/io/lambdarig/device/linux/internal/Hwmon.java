package io.lambdarig.device.linux.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A channel of a hwmon device: tempN in thousandths of a degree, or inN in millivolts. */
final class Hwmon implements Input {
  static final Pattern FILES = Pattern.compile("((?:temp|in)\\d+)_input");

  private final Path folder;
  private final String channel;
  private final long cachedNanos;

  Hwmon(Path folder, String channel) throws Sysfs.Trouble {
    this.folder = folder;
    this.channel = channel;
    cachedNanos = (long) (1e6 * Sysfs.number(folder, List.of("update_interval"), 0));
  }

  @Override
  public Unit unit() {
    return channel.startsWith("temp") ? Unit.CELSIUS : Unit.VOLTS;
  }

  @Override
  public Value read() throws Sysfs.Trouble {
    double thousandths = Sysfs.number(folder.resolve(channel + "_input"));
    if (Sysfs.number(folder, List.of(channel + "_fault"), 0) != 0) {
      throw new Sysfs.Trouble("has " + channel + "_fault set. Check for an open or shorted probe");
    }
    return new Value(thousandths / 1000, 0);
  }

  @Override
  public long cachedNanos() {
    return cachedNanos;
  }
}
