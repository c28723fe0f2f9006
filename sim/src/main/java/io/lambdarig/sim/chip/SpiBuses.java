package io.lambdarig.sim.chip;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiProviderBase;
import io.lambdarig.sim.chip.internal.SpiChip;
import io.lambdarig.sim.chip.internal.Timeline;
import io.lambdarig.sim.fault.Fault.Kind;
import java.util.Arrays;
import java.util.Map;

/** Pi4J's SPI provider, with chip models on its chip selects. It fails as linuxfs does. */
final class SpiBuses extends SpiProviderBase {
  private final Map<Place, SpiChip> chips;
  private final Timeline timeline;

  SpiBuses(Map<Place, SpiChip> chips, Timeline timeline) {
    super("simulated-spi", "Simulated SPI");
    this.chips = chips;
    this.timeline = timeline;
  }

  @Override
  public Spi create(SpiConfig config) {
    Spi spi = new Node(config);
    context.registry().add(spi);
    return spi;
  }

  /** Sampling on the wrong clock edge takes every bit one place early. */
  private static byte[] slipped(byte[] bytes) {
    byte[] slipped = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      slipped[i] = (byte) (bytes[i] << 1 | (i + 1 < bytes.length && bytes[i + 1] < 0 ? 1 : 0));
    }
    return slipped;
  }

  private final class Node extends SpiBase {
    Node(SpiConfig config) {
      super(SpiBuses.this, config);
    }

    @Override
    public int transfer(byte[] write, int writeOffset, byte[] read, int readOffset, int length) {
      SpiChip chip = chips.get(new Place(config.bus().getBus(), config.address()));
      byte[] sent = Arrays.copyOfRange(write, writeOffset, writeOffset + length);
      return timeline.now(
          () -> {
            if (chip != null && chip.troubles().has(Kind.UNPLUGGED)) {
              return -1;
            }
            System.arraycopy(
                chip == null ? new byte[length] : exchange(chip, sent),
                0,
                read,
                readOffset,
                length);
            return length;
          });
    }

    private byte[] exchange(SpiChip chip, byte[] sent) {
      boolean inPhase = (config.mode().getMode() & 1) == chip.clockPhase();
      byte[] reply = inPhase ? chip.exchange(sent) : slipped(chip.exchange(slipped(sent)));
      return chip.troubles().overTheWire(reply);
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) == 1 ? one[0] : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
      return transfer(new byte[length], 0, buffer, offset, length);
    }

    @Override
    public int write(byte value) {
      return write(new byte[] {value}, 0, 1);
    }

    @Override
    public int write(byte[] data, int offset, int length) {
      return Math.max(0, transfer(data, offset, new byte[length], 0, length));
    }
  }
}
