package io.lambdarig.protocol.message.internal;

import java.util.List;
import java.util.Optional;

/**
 * What a result is of, and how it came to be.
 *
 * @param simulated empty if that is not known, as for a log from elsewhere
 * @param settingsSha256 identifies the saved settings that made it
 * @param kind empty for the result that a run or a fit gives by itself
 * @param sources the runs whose readings it was made from, if they are not its own
 */
public record About(
    Optional<String> specimen,
    Optional<String> operator,
    Optional<String> notes,
    Optional<Boolean> simulated,
    Optional<String> settingsSha256,
    Optional<Kind> kind,
    List<String> sources) {

  /** How a saved result was made after its readings were taken. */
  public enum Kind {
    /** From the samples that a run left when its process or its power failed. */
    RECOVERED,
    SERIES,
    REANALYSIS,
    CALIBRATION
  }

  public static final About NOTHING =
      labelled(Optional.empty(), Optional.empty(), Optional.empty());

  public About {
    sources = List.copyOf(sources);
  }

  public static About labelled(
      Optional<String> specimen, Optional<String> operator, Optional<String> notes) {
    return new About(
        specimen, operator, notes, Optional.empty(), Optional.empty(), Optional.empty(), List.of());
  }

  public About withSimulated(Optional<Boolean> known) {
    return new About(specimen, operator, notes, known, settingsSha256, kind, sources);
  }

  public About withSettings(String sha256) {
    return new About(specimen, operator, notes, simulated, Optional.of(sha256), kind, sources);
  }

  public About withKind(Optional<Kind> how, List<String> runs) {
    return new About(specimen, operator, notes, simulated, settingsSha256, how, runs);
  }
}
