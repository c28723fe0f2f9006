package io.lambdarig.device.run;

import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.message.internal.About;
import io.lambdarig.solver.identify.Identification;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What every run of a rig has in common.
 *
 * @param areaM2 the heated area, without which samples give no power
 * @param runsFolder where each run makes its own folder
 * @param rigToml the text of that folder's rig.toml
 * @param attachments further files that it refers to, as text by name
 * @param about what the results say of their specimen and origin
 */
public record RunSetup(
    Info info,
    Identification identification,
    OptionalDouble areaM2,
    Path runsFolder,
    String rigToml,
    Map<String, String> attachments,
    About about) {

  public RunSetup {
    attachments = Map.copyOf(attachments);
  }

  /** For results that say nothing of their specimen or origin. */
  public RunSetup(
      Info info,
      Identification identification,
      OptionalDouble areaM2,
      Path runsFolder,
      String rigToml,
      Map<String, String> attachments) {
    this(info, identification, areaM2, runsFolder, rigToml, attachments, About.NOTHING);
  }

  /** The same for a rig file that stands alone. */
  public RunSetup(
      Info info,
      Identification identification,
      OptionalDouble areaM2,
      Path runsFolder,
      String rigToml) {
    this(info, identification, areaM2, runsFolder, rigToml, Map.of());
  }
}
