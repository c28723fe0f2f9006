package io.lambdarig.device.serial;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.serial.internal.Deadline;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.ModbusClient;
import io.lambdarig.device.serial.internal.NoReply;
import io.lambdarig.solver.internal.Internal;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The Modbus modules on one port. Neighbouring registers are fetched with one request. */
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
  private final ModbusWrapping wrapping;
  private @Nullable ModbusClient client;

  public ModbusBus(Port port, List<ModbusChannel> channels, Clock clock) {
    this(port, ModbusWrapping.RTU, channels, clock);
  }

  /** On Modbus RTU or Modbus TCP. */
  @Internal
  public ModbusBus(Port port, ModbusWrapping wrapping, List<ModbusChannel> channels, Clock clock) {
    this.port = port;
    this.wrapping = wrapping;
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

  @Override
  public String description() {
    return "Modbus bus on " + port;
  }

  @Override
  public void open() throws InstrumentException {
    close();
    Set<Integer> addresses =
        channels.stream().map(ModbusChannel::address).collect(Collectors.toSet());
    client = wrapping.connect(port, Link.Access.EXCLUSIVE, addresses);
    try {
      for (List<ModbusChannel> block : blocks) {
        try {
          fetch(client, block);
        } catch (NoReply first) {
          // The first frame on a bus may follow the noise of plugging in.
          fetch(client, block);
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
        if (client == null) {
          throw new IOException("it is not connected");
        }
        if (round.passed()) {
          throw new NoReply("the modules before it took too long. Check the bus");
        }
        readings.putAll(fetch(client, block));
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

  private Map<ModbusChannel, Reading> fetch(ModbusClient client, List<ModbusChannel> block)
      throws IOException, NoReply {
    ModbusChannel first = block.get(0);
    String module = "module " + first.address();
    byte[] bytes;
    try {
      bytes =
          client.read(
              first.address(),
              first.function(),
              first.register(),
              registers(block),
              TIMEOUT,
              () -> false);
    } catch (NoReply e) {
      throw new NoReply(
          module
              + " "
              + e.getMessage()
              + ". "
              + Links.advice(port)
              + ", then the key address"
              + wrapping.advice(port));
    } catch (ModbusClient.Refusal e) {
      throw new NoReply(
          module
              + " refused to read register "
              + first.register()
              + " with exception "
              + e.code()
              + ". Check the keys function and register, which counts from 0: a manual's 30001"
              + " is function 4, register 0");
    }
    long nanos = clock.nanos() - client.nanosSinceAsked();
    Map<ModbusChannel, Reading> readings = new HashMap<>();
    for (ModbusChannel channel : block) {
      int offset = 2 * (channel.register() - first.register());
      readings.put(channel, channel.decode(bytes, offset, nanos));
    }
    return readings;
  }

  @Override
  public void close() {
    if (client != null) {
      client.close();
      client = null;
    }
  }
}
