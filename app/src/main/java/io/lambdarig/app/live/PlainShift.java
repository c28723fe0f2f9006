package io.lambdarig.app.live;

import io.lambdarig.app.cli.ExitStatus;
import io.lambdarig.app.cli.Output;
import io.lambdarig.device.run.Station;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/** One run, or one for each start, until a trip ends the command. */
final class PlainShift extends Shift<Order> {
  private final Order first;
  private final Supplier<Job> nextJob;
  private final Terminal terminal;

  PlainShift(Station station, Order first, Supplier<Job> nextJob, Terminal terminal) {
    super(station);
    this.first = first;
    this.nextJob = nextJob;
    this.terminal = terminal;
  }

  @Override
  public Optional<String> start(String token) {
    return accept(token, () -> Order.of(nextJob.get(), first.setup().runsFolder()));
  }

  @Override
  int work(Reporter reporter) throws IOException {
    Job.Mode mode = first.job().mode();
    boolean waits = mode == Job.Mode.WAIT;
    int status =
        reporter.print(waits ? station.check(first.source()) : station.run(first.source()));
    Order last = first;
    while (status != ExitStatus.FAULT && mode != Job.Mode.ONCE && !station.isShutDown()) {
      terminal.line("Waiting for a start command. Ctrl-C ends.");
      if (station.awaitStart()) {
        Order order = take().orElseThrow();
        if (!order.setup().about().equals(last.setup().about())) {
          terminal.line("note: The rig file has changed, and this run follows it.");
          order.job().rig().notes().forEach(it -> terminal.line("note: " + Output.printable(it)));
        }
        last = order;
        attendant.use(order.setup(), order.watchdog());
        status = reporter.print(station.run(order.source()));
      }
    }
    return waits && status != ExitStatus.FAULT ? ExitStatus.OK : status;
  }
}
