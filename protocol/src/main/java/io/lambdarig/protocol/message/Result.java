package io.lambdarig.protocol.message;

import io.lambdarig.protocol.message.internal.About;
import java.util.Optional;

/**
 * The answer of a run or of a fit.
 *
 * @param rig the rig's id
 * @param version LambdaRig's
 * @param run empty for a fit, whose result is thus the same whenever it is made
 */
public record Result(String rig, String version, Optional<Run> run, Findings findings, About about)
    implements Message {

  /** One that says nothing of its specimen or its origin. */
  public Result(String rig, String version, Optional<Run> run, Findings findings) {
    this(rig, version, run, findings, About.NOTHING);
  }

  /** Why a run came to its end. */
  public enum Ending {
    /** It reached its duration, its target precision or the end of its log. */
    COMPLETED,
    /** A person, a command or a signal stopped it. */
    STOPPED,
    /** An interlock or an instrument fault ended it. */
    TRIPPED
  }

  /**
   * The live run behind a result.
   *
   * @param unixMillis when it ended
   * @param reason in plain sentences; for a trip, what was seen and what to do
   */
  public record Run(
      String id, long unixMillis, double durationSeconds, Ending ending, Optional<String> reason) {}

  @Override
  public void writeTo(JsonWriter json) {
    findings.writeScalars(json);
    json.text("rig", rig).text("version", version);
    run.ifPresent(
        live ->
            json.text("run", live.id)
                .integer("ts", live.unixMillis)
                .number("duration_s", live.durationSeconds)
                .word("ended", live.ending)
                .text("end_reason", live.reason));
    writeAbout(about, json);
    findings.writeLists(json);
  }

  /** Writes the keys that say what a result is of. Any release may change it. */
  public static void writeAbout(About about, JsonWriter json) {
    json.text("specimen", about.specimen())
        .text("operator", about.operator())
        .text("notes", about.notes());
    about.simulated().ifPresent(known -> json.flag("simulated", known));
    json.text("settings_sha256", about.settingsSha256());
    about.kind().ifPresent(how -> json.word("kind", how));
    if (!about.sources().isEmpty()) {
      json.texts("sources", about.sources());
    }
  }

  /** The text of result.json and of --json, with a final line end. */
  public String toIndentedJson() {
    return JsonWriter.indented(this::writeTo);
  }
}
