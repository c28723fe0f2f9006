package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.Dialogue;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.SupplyIdentity;
import io.lambdarig.testkit.Loopback;
import io.lambdarig.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What a user is told before any heat, and the traps of the link itself. */
class OpeningTest {
  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();

  private static AbstractThrowableAssert<?, ? extends Throwable> assertOpening(Port port) {
    try (Supply supply =
        new Supply(port, SupplyDialect.plain(), SupplyTest.TEN_OHMS, Clock.SYSTEM)) {
      return assertThatThrownBy(supply::open).isInstanceOf(InstrumentException.class);
    }
  }

  /** jSerialComm would open /dev/null for any missing path that ends in "null". */
  @Test
  @OnPort
  void aMissingPortIsNotLookedForElsewhere() {
    assertOpening(FarEnd.serial(folder.resolve("null")))
        .hasMessageContainingAll(folder + "/null does not exist", "Plug the instrument in");
  }

  @Test
  @OnPort
  void aFileIsNoPortAndIsLeftAlone() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes"), "mine");
    assertOpening(FarEnd.serial(notes)).hasMessageContaining("does not work as a serial port");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void aPermissionErrorNamesTheGroup() {
    assertThat(SerialLink.refusal(Path.of("/dev/ttyUSB0"), 13)).contains("usermod -aG dialout");
  }

  @Test
  @OnPort
  void aSilentSupplyIsNeverSwitchedOn() {
    assertOpening(far.plugLines(folder, command -> ""))
        .hasMessageContainingAll("did not answer", "MEAS:CURR?", "9600 baud");
    assertThat(far.commands).contains("OUTP OFF\n").doesNotContain("OUTP ON\n");
  }

  @Test
  @OnPort
  void aClosedSocketNamesTheUsualPorts() throws IOException {
    int number = Loopback.freePort();
    assertOpening(new Port.Tcp("127.0.0.1", number))
        .hasMessageContainingAll("Cannot connect to tcp://127.0.0.1:" + number, "5025");
  }

  @Test
  @OnPort
  void aRigWithParityRunsOnAPseudoTerminal() throws Exception {
    Path path = far.plugLines(folder, line -> "").path();
    try (Link link =
        Links.open(new Port.Serial(path, 19200, Port.Parity.EVEN, 2), Link.Access.EXCLUSIVE)) {
      link.write(new byte[] {'x', '\n'});
      Wait.until("the line", () -> !far.commands.isEmpty());
      assertThat(far.commands).containsExactly("x\n");
    }
  }

  @Test
  @OnPort
  void aDeviceThatTakesNoDataCannotBlockAWrite() throws Exception {
    Port port =
        far.plug(
            folder,
            ".+",
            bytes -> {
              FarEnd.pause(1500);
              return "";
            });
    try (Link link = Links.open(port, Link.Access.EXCLUSIVE)) {
      assertThatThrownBy(() -> link.write(new byte[1 << 20])).hasMessageContaining("no more data");
    }
  }

  /** A Siglent SPD3303X-E that is read straight after a query does not answer. */
  @Test
  void aSiglentIsReadTenMillisecondsAfterItsQueryAtTheSoonest() throws Exception {
    AtomicLong written = new AtomicLong();
    Link siglent =
        new Link() {
          @Override
          public boolean ready() {
            return false;
          }

          @Override
          public int read(byte[] buffer) {
            assertThat(System.nanoTime() - written.get()).isGreaterThan(10_000_000);
            buffer[0] = '5';
            buffer[1] = '\n';
            return 2;
          }

          @Override
          public void write(byte[] bytes) {
            written.set(System.nanoTime());
          }

          @Override
          public void close() {}
        };
    SupplyDialect dialect = SupplyDialect.siglent(1);
    assertThat(
            new Dialogue(
                    siglent, dialect.commands(SupplyIdentity.UNKNOWN, 1).replies(), dialect.gap)
                .ask("?", Duration.ofSeconds(1)))
        .isEqualTo("5\n");
  }
}
