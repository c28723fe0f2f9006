package io.lambdarig.device.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Clock;
import io.lambdarig.device.InstrumentException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A supply that someone left on at 2 A is called off only when its meter says so. */
class KnownOffTest {
  @TempDir Path folder;
  @RegisterExtension final FarEnd far = new FarEnd();
  private final MinimalSupply model = new MinimalSupply();
  private Port port;

  @BeforeEach
  void leaveItOn() {
    model.on = true;
    model.setVolts = 20;
    model.limitAmps = 3;
  }

  private Supply supply(UnaryOperator<String> answer) {
    port = far.plugLines(folder, answer);
    Supply supply =
        new Supply(port, SupplyDialect.plain(), new Load(model.ohms, 30, 5), Clock.SYSTEM);
    far.serve(supply);
    return supply;
  }

  @OnPort
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void offNeedsNoOpen(boolean closed) throws Exception {
    Supply supply = supply(model::answer);
    if (closed) {
      supply.close();
    }
    supply.off();
    assertThat(model.on).isFalse();
  }

  @OnPort
  @ParameterizedTest
  @ValueSource(strings = {"wrong replies", "refused settings"})
  void offAfterAFailedOpenThrowsUntilItSucceeds(String trouble) throws Exception {
    AtomicBoolean troubled = new AtomicBoolean(true);
    Supply supply =
        supply(
            command -> {
              if (troubled.get() && !command.endsWith("?")) {
                return "";
              }
              return troubled.get() && trouble.startsWith("wrong") ? "?#\n" : model.answer(command);
            });
    assertThatThrownBy(supply::open).isInstanceOf(InstrumentException.class);
    assertThatThrownBy(supply::off).hasMessageContaining("may still be on");
    assertThat(model.on).isTrue();
    troubled.set(false);
    supply.off();
    assertThat(model.on).isFalse();
  }

  @Test
  @OnPort
  void aCurrentTooSmallForTheMeterIsNoProof() {
    model.ohms = 2000;
    Supply supply = supply(command -> command.endsWith("?") ? model.answer(command) : "");
    assertThatThrownBy(() -> supply.forceOff(() -> {}))
        .hasMessageContainingAll("measures 20.000 V", "may still be on");
  }

  @Test
  @OnPort
  void aSecondControllerLeavesTheFirstOnesHeaterAlone() throws Exception {
    Supply first = supply(model::answer);
    first.open();
    first.deliver(40);
    int commands = far.commands.size();
    try (Supply second =
        new Supply(port, SupplyDialect.plain(), SupplyTest.TEN_OHMS, Clock.SYSTEM)) {
      assertThatThrownBy(second::open).matches(e -> ((InstrumentException) e).isInUse());
      assertThatThrownBy(second::off).matches(e -> ((InstrumentException) e).isInUse());
    }
    assertThat(far.commands).hasSize(commands);
    assertThat(first.deliver(40)).hasValue(40);
  }
}
