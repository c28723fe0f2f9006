package io.lambdarig.device.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The Modbus RTU modules on one port. Neighbouring registers are fetched with one request. */
public final class ModbusBus implements Thermometer {
  private static final Duration TIMEOUT = Duration.ofMillis(500);

  /** After this, a round asks no further module, so that a dead bus cannot stall the run. */
  private static final Duration LONGEST_ROUND = Duration.ofSeconds(2);

  /** A reply this long takes 0.3 s at 2400 baud. */
  private static final int MOST_REGISTERS = 32;

  private final Port port;
  private final List<ModbusChannel> channels;
  private final Clock clock;
  private final List<List<ModbusChannel>> blocks = new ArrayList<>();
  private @Nullable Dialogue dialogue;

  public ModbusBus(Port port, List<ModbusChannel> channels, Clock clock) {
    this.port = port;
    this.channels = List.copyOf(channels);
    this.clock = clock;
    channels.stream()
        .sorted(
            Comparator.comparingInt(ModbusChannel::address)
                .thenComparingInt(ModbusChannel::function)
                .thenComparingInt(ModbusChannel::register))
        .forEachOrdered(this::addToBlock);
  }

  private void addToBlock(ModbusChannel channel) {
    if (!blocks.isEmpty()) {
      List<ModbusChannel> block = blocks.get(blocks.size() - 1);
      ModbusChannel first = block.get(0);
      if (channel.address() == first.address()
          && channel.function() == first.function()
          && channel.register() == first.register() + registers(block)
          && registers(block) < MOST_REGISTERS) {
        block.add(channel);
        return;
      }
    }
    blocks.add(new ArrayList<>(List.of(channel)));
  }

  private static int registers(List<ModbusChannel> block) {
    return block.stream().mapToInt(channel -> channel.format().registers()).sum();
  }

  private static String request(List<ModbusChannel> block) {
    ModbusChannel first = block.get(0);
    return ModbusFrames.request(
        first.address(), first.function(), first.register(), registers(block));
  }

  @Override
  public String description() {
    return "Modbus bus on " + port;
  }

  @Override
  public void open() throws InstrumentException {
    close();
    // Frames are set apart by at least 3.5 characters of silence, each of 11 bits.
    Duration gap =
        port instanceof Port.Serial serial
            ? Duration.ofNanos(5 * 11 * 1_000_000_000L / serial.baud())
            : Duration.ZERO;
    Framing frames = new ModbusFrames(blocks.stream().map(ModbusBus::request).toList());
    dialogue = new Dialogue(Link.open(port, Link.Access.EXCLUSIVE), frames, gap);
    try {
      for (List<ModbusChannel> block : blocks) {
        try {
          fetch(dialogue, block);
        } catch (NoReply first) {
          // The first frame on a bus may follow the noise of plugging in.
          fetch(dialogue, block);
        }
      }
    } catch (NoReply e) {
      close();
      throw new InstrumentException("On the " + description() + ", " + e.getMessage() + ".", e);
    } catch (IOException e) {
      close();
      throw Link.lost(description(), e);
    }
  }

  @Override
  public List<Reading> read() throws InstrumentException {
    Map<ModbusChannel, Reading> readings = new HashMap<>();
    Deadline round = Deadline.in(LONGEST_ROUND);
    for (List<ModbusChannel> block : blocks) {
      try {
        if (dialogue == null) {
          throw new IOException("it is not connected");
        }
        if (round.passed()) {
          throw new NoReply("the modules before it took too long. Check the bus");
        }
        readings.putAll(fetch(dialogue, block));
      } catch (NoReply e) {
        Reading fault = new Reading.Fault("has no reading: " + e.getMessage());
        block.forEach(channel -> readings.put(channel, fault));
      } catch (IOException e) {
        close();
        throw Link.lost(description(), e);
      }
    }
    return channels.stream().map(readings::get).toList();
  }

  private Map<ModbusChannel, Reading> fetch(Dialogue dialogue, List<ModbusChannel> block)
      throws IOException, NoReply {
    ModbusChannel first = block.get(0);
    String module = "module " + first.address();
    int count = registers(block);
    String request = request(block);
    String reply;
    try {
      reply = dialogue.ask(request, TIMEOUT);
    } catch (NoReply e) {
      throw new NoReply(
          module + " " + e.getMessage() + ". " + Link.advice(port) + ", then the key address");
    }
    if (ModbusFrames.isException(reply)) {
      throw new NoReply(
          module
              + " refused to read register "
              + first.register()
              + " with exception "
              + (int) reply.charAt(2)
              + ". Check the keys function and register, which counts from 0: a manual's 30001"
              + " is function 4, register 0");
    }
    if (!reply.startsWith(request.substring(0, 2)) || reply.charAt(2) != 2 * count) {
      throw new NoReply(module + " sent the reply to another request. Check for a second master");
    }
    long nanos = clock.nanos() - dialogue.nanosSinceAsked();
    byte[] bytes = reply.getBytes(ISO_8859_1);
    Map<ModbusChannel, Reading> readings = new HashMap<>();
    for (ModbusChannel channel : block) {
      int offset = ModbusFrames.HEADER_BYTES + 2 * (channel.register() - first.register());
      readings.put(channel, channel.decode(bytes, offset, nanos));
    }
    return readings;
  }

  @Override
  public void close() {
    if (dialogue != null) {
      dialogue.close();
      dialogue = null;
    }
  }
}
