package io.lambdarig.app.internal.runs;

import io.lambdarig.protocol.message.internal.About;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Where a result came from, which its report and its exports must say.
 *
 * @param origin which readings it is of, in a sentence
 * @param measured when the run ended, or the last of several; empty for a plain log
 * @param fault why the run tripped
 * @param remarks further sentences that the certificate shows, such as that the run was cut short
 */
public record Provenance(
    String origin,
    About about,
    Optional<Instant> measured,
    Optional<String> fault,
    List<String> remarks) {

  public Provenance {
    remarks = List.copyOf(remarks);
  }

  public boolean isSimulated() {
    return about.simulated().orElse(false);
  }

  /** The time of the measurement by this computer's clock, with its offset from UTC. */
  public Optional<String> date() {
    return measured.map(
        instant ->
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm xxx", Locale.ROOT)
                .format(instant.atZone(ZoneId.systemDefault())));
  }
}
