package io.lambdarig.device.serial.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.Settings;
import io.lambdarig.device.serial.Port;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Reads and writes the registers of the Modbus devices on one link. */
public final class ModbusClient implements AutoCloseable {
  /** How messages are wrapped. */
  public enum Wrapping {
    /** As on a serial line, also through a transparent device server. */
    RTU,
    TCP;

    public static final String KEY = "framing";

    /** What a table of the rig file asks for. */
    public static Wrapping read(Settings table, Port port) {
      boolean tcp = table.choice(KEY, List.of("rtu", "tcp"), "rtu").equals("tcp");
      if (tcp && !(port instanceof Port.Tcp)) {
        throw table.wrong(KEY, "\"rtu\" on a serial port, or an address as the port");
      }
      return tcp ? TCP : RTU;
    }

    /** The key address. A device that is itself on the network may want 0 or 255. */
    public int address(Settings table) {
      return this == TCP
          ? table.integer("address", 0, 255, 1)
          : table.integer("address", 1, 247, 1);
    }

    /** What else to check of a silent device, to follow other keys. */
    public String advice(Port port) {
      return port instanceof Port.Tcp
          ? ", and framing, which is \"tcp\" for Modbus TCP and \"rtu\" for a plain device server"
          : "";
    }
  }

  /** The device has answered with an exception. */
  public static final class Refusal extends Exception {
    private final int code;

    private Refusal(int code) {
      this.code = code;
    }

    public int code() {
      return code;
    }

    /** Whether it has no such function, register or value, as opposed to being busy or unwell. */
    public boolean isOfTheRequest() {
      return code >= 1 && code <= 3;
    }
  }

  /** A gateway's exceptions: it has no path to the device, or the device did not answer it. */
  private static final Set<Integer> UNREACHED = Set.of(0x0A, 0x0B);

  private static final int HEADER_BYTES = 3;

  private final ModbusFraming frames;
  private final Dialogue dialogue;

  public ModbusClient(Port port, Link.Access access, Wrapping wrapping, Set<Integer> addresses)
      throws InstrumentException {
    frames = wrapping == Wrapping.TCP ? new TcpFrames() : new RtuFrames(addresses);
    // RTU frames are set apart by at least 3.5 characters of silence, each of 11 bits, and by no
    // less than 1.75 ms.
    Duration gap =
        port instanceof Port.Serial serial
            ? Duration.ofNanos(Math.max(2_000_000, 5 * 11 * 1_000_000_000L / serial.baud()))
            : Duration.ZERO;
    dialogue = new Dialogue(Link.open(port, access), frames, gap);
  }

  /** The bytes of these registers, two to each, read with function 3 or 4. */
  public byte[] read(
      int address, int function, int register, int count, Duration timeout, BooleanSupplier giveUp)
      throws IOException, NoReply, Refusal {
    String request = message(address, function, register, count);
    String frame = dialogue.ask(frames.wrap(request), timeout, giveUp);
    String reply = frames.unwrap(frame).orElseThrow();
    boolean ours =
        frames.isLatest(frame)
            && reply.charAt(0) == address
            && ModbusFraming.function(reply) == function;
    if (ours && ModbusFraming.isException(reply)) {
      if (UNREACHED.contains((int) reply.charAt(2))) {
        throw new NoReply("did not answer its gateway");
      }
      throw new Refusal(reply.charAt(2));
    }
    if (!ours || reply.length() != HEADER_BYTES + 2 * count) {
      dialogue.stillOwed();
      throw new NoReply("sent the reply to another request, as if there were a second master");
    }
    return reply.substring(HEADER_BYTES).getBytes(ISO_8859_1);
  }

  /** Writes one register with function 16, and returns whether the device took it in time. */
  public boolean write(int address, int register, int value, Duration timeout)
      throws IOException, Refusal {
    String head = message(address, ModbusFraming.WRITE_REGISTERS, register, 1);
    String refusal = "" + (char) address + (char) (head.charAt(1) | ModbusFraming.EXCEPTION);
    Optional<String> reply =
        dialogue
            .tell(
                frames.wrap(head + (char) 2 + ModbusFraming.word(value)),
                frame ->
                    frames.isLatest(frame)
                        && frames
                            .unwrap(frame)
                            .filter(answer -> answer.equals(head) || answer.startsWith(refusal))
                            .isPresent(),
                timeout)
            .flatMap(frames::unwrap);
    if (reply.isEmpty() || !ModbusFraming.isException(reply.get())) {
      return reply.isPresent();
    }
    int code = reply.get().charAt(2);
    if (UNREACHED.contains(code)) {
      return false;
    }
    throw new Refusal(code);
  }

  private static String message(int address, int function, int register, int count) {
    return ModbusFraming.word(address << 8 | function)
        + ModbusFraming.word(register)
        + ModbusFraming.word(count);
  }

  public long nanosSinceAsked() {
    return dialogue.nanosSinceAsked();
  }

  @Override
  public void close() {
    dialogue.close();
  }
}
