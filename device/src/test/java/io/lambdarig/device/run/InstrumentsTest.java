package io.lambdarig.device.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.testkit.Wait;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class InstrumentsTest {
  @Test
  void anInstrumentThatOutlastsItsRunIsClosedOnceItAnswers(@TempDir Path runs) throws Exception {
    StandInBench bench = new StandInBench(runs);
    Semaphore gate = new Semaphore(0);
    AtomicInteger closed = new AtomicInteger();
    bench.onClose = closed::incrementAndGet;
    try (Station station = bench.station()) {
      bench.onRead =
          seconds -> {
            station.stop();
            gate.acquireUninterruptibly();
          };
      station.run(bench.source());
    }
    assertThat(closed).as("the heater alone").hasValue(1);
    gate.release();
    Wait.until("the thermometer is closed too", () -> closed.get() == 2);
  }
}
