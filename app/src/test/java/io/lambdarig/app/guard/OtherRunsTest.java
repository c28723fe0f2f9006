package io.lambdarig.app.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.device.guard.GuardLaunch;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** A test has only one user, so the processes are stand-ins. The ARM trial has real ones. */
class OtherRunsTest {
  private final StringWriter notes = new StringWriter();

  @Test
  void anotherUsersRunThatTripsAMomentLaterIsNoFault() {
    AtomicInteger looks = new AtomicInteger();
    OtherRuns runs = stopRunWhoseGuardLives(() -> looks.incrementAndGet() < 5);
    runs.awaitTrips();
    assertThat(runs.warnings()).isEmpty();
    assertThat(notes.toString()).contains("process 4321 was another user's, and has stopped");
  }

  @Test
  void anotherUsersRunThatGoesOnIsNamedWithTheRemedy() {
    OtherRuns runs = stopRunWhoseGuardLives(() -> true);
    runs.awaitTrips();
    assertThat(runs.warnings()).contains("process 4321", "may switch on again", "sudo");
    assertThat(notes.toString()).isEmpty();
  }

  private OtherRuns stopRunWhoseGuardLives(BooleanSupplier lives) {
    GuardLaunch.Running run =
        new GuardLaunch.Running(
            ofAnotherUser(4322, lives),
            Optional.of(ofAnotherUser(4321, () -> true)),
            false,
            List.of());
    return OtherRuns.stop(List.of(run), new PrintWriter(notes));
  }

  private static ProcessHandle ofAnotherUser(long pid, BooleanSupplier lives) {
    return (ProcessHandle)
        Proxy.newProxyInstance(
            OtherRunsTest.class.getClassLoader(),
            new Class<?>[] {ProcessHandle.class},
            (self, method, arguments) ->
                switch (method.getName()) {
                  case "pid" -> pid;
                  case "destroy" -> false;
                  case "isAlive" -> lives.getAsBoolean();
                  default -> throw new UnsupportedOperationException(method.getName());
                });
  }
}
