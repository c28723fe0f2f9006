package io.lambdarig.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambdarig.device.Heater;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.Reading;
import io.lambdarig.device.Thermometer;
import io.lambdarig.device.Threads;
import io.lambdarig.device.guard.Cutoff;
import io.lambdarig.testkit.Wait;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The mistakes that are easy to make in a driver, and that must not leave a heater on. */
class OwnPartsTest {
  private static final Duration SHORT = Duration.ofMillis(20);
  private static final Duration LONG = Duration.ofHours(1);

  private final String place = UUID.randomUUID().toString();
  private final CompletableFuture<Boolean> answer = new CompletableFuture<>();
  private volatile double outputWatts;
  private volatile boolean deliverHangs;
  private volatile boolean offHangs;
  private volatile boolean unplugged;
  private volatile boolean inUse;

  /** All its methods wait for each other, none has a timeout, and once closed it does nothing. */
  private final class Careless implements Heater {
    private boolean closed;

    @Override
    public String description() {
      throw new IllegalStateException("not connected");
    }

    @Override
    public synchronized void open() throws InstrumentException {
      if (inUse) {
        throw InstrumentException.inUse("Another program has it.");
      }
      closed = false;
    }

    @Override
    public double maxWatts() {
      return 10;
    }

    @Override
    public synchronized OptionalDouble deliver(double watts) {
      outputWatts = watts;
      if (deliverHangs) {
        answer.join();
      }
      return OptionalDouble.empty();
    }

    @Override
    public synchronized void off() throws InstrumentException {
      if (offHangs) {
        answer.join();
      }
      if (unplugged) {
        throw new InstrumentException("It is unplugged.");
      }
      outputWatts = closed ? outputWatts : 0;
    }

    @Override
    public synchronized void close() {
      outputWatts = closed || unplugged ? outputWatts : 0;
      closed = true;
    }
  }

  @AfterEach
  void endTheHangs() {
    answer.complete(true);
  }

  private OwnHeater heater(Duration deliver, Duration spare) {
    return new OwnHeater(Careless::new, place, new OwnHeater.Patience(deliver, spare));
  }

  @Test
  void aHeaterThatHangsWhileHeatingIsSwitchedOffAndGetsNoMoreHeat() throws Exception {
    try (OwnHeater heater = heater(SHORT, LONG)) {
      heater.open();
      outputWatts = 1;
      deliverHangs = true;
      Future<OptionalDouble> call = Threads.start("test", () -> heater.deliver(5));
      try {
        Wait.until("the heater is off", () -> outputWatts == 0);
      } finally {
        answer.complete(true);
      }
      call.get();
      assertThatThrownBy(() -> heater.deliver(5)).hasMessageContaining("has not answered");
    }
  }

  @Test
  void anOffThatHangsIsAFaultAndNoSilence() {
    offHangs = true;
    assertThatThrownBy(() -> Cutoff.switchOff(heater(LONG, SHORT)))
        .isInstanceOf(InstrumentException.class)
        .hasMessageContainingAll("Careless", "has not answered");
  }

  @Test
  void aGuardThatTriesAgainDoesNotAskAClosedDriver() throws InstrumentException {
    OwnHeater heater = heater(LONG, LONG);
    outputWatts = 5;
    unplugged = true;
    assertThatThrownBy(() -> Cutoff.switchOff(heater)).hasMessageContaining("unplugged");
    unplugged = false;
    Cutoff.switchOff(heater);
    assertThat(outputWatts).isZero();
  }

  /** An idle {@code serve} closes a heater that it never opened. */
  @Test
  void closingAnUnopenedHeaterLeavesAnotherRunAlone() throws InstrumentException {
    try (OwnHeater running = heater(LONG, LONG)) {
      running.open();
      running.deliver(5);
      heater(LONG, LONG).close();
      assertThat(outputWatts).isEqualTo(5);
    }
  }

  @Test
  void closingAHeaterThatItsDriverFoundInUseLeavesItAlone() {
    inUse = true;
    try (OwnHeater heater = heater(LONG, LONG)) {
      assertThatThrownBy(heater::open).hasMessage("Another program has it.");
      outputWatts = 5;
    }
    assertThat(outputWatts).isEqualTo(5);
  }

  @Test
  void aClosedHeaterCanBeSwitchedOffAndOpenedAgain() throws InstrumentException {
    OwnHeater heater = heater(LONG, LONG);
    heater.open();
    heater.close();
    outputWatts = 1;
    heater.off();
    assertThat(outputWatts).isZero();
    try (heater) {
      heater.open();
      heater.deliver(5);
      assertThat(outputWatts).isEqualTo(5);
    }
    assertThat(outputWatts).isZero();
  }

  @Test
  void aMeasurementThatIsGivenAgainIsNoNewReading() throws InstrumentException {
    Reading cached = new Reading.Temperature(20, System.nanoTime());
    Thermometer repeating =
        new Thermometer() {
          @Override
          public String description() {
            return "cache";
          }

          @Override
          public void open() {}

          @Override
          public List<Reading> read() {
            return List.of(cached);
          }

          @Override
          public void close() {}
        };
    OwnThermometer thermometer = new OwnThermometer(repeating, 1);
    assertThat(thermometer.read()).containsExactly(cached);
    assertThat(thermometer.read()).containsExactly(new Reading.Pending());
  }
}
