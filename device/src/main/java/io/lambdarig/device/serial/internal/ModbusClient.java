package io.lambdarig.device.serial.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Reads and writes the registers of the Modbus devices on one link. */
public final class ModbusClient implements AutoCloseable {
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

  private ModbusClient(Link link, ModbusFraming frames, Duration gap) {
    this.frames = frames;
    dialogue = new Dialogue(link, frames, gap);
  }

  /** With RTU frames, each after this much silence, to the devices at these addresses. */
  public static ModbusClient overRtu(Link link, Set<Integer> addresses, Duration gap) {
    return new ModbusClient(link, new RtuFrames(addresses), gap);
  }

  public static ModbusClient overTcp(Link link) {
    return new ModbusClient(link, new TcpFrames(), Duration.ZERO);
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
