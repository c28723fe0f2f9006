package io.lambdarig.protocol.message;

/**
 * The findings after one sample. Its JSON is flat, for consumers that plot keys against time.
 *
 * @param stamp that sample's
 */
public record LiveEstimate(Stamp stamp, Findings findings) implements Message {
  @Override
  public void writeTo(JsonWriter json) {
    stamp.writeTo(json);
    findings.writeScalars(json);
  }

  /** The flat keys and also the lists of a result: curve, budget, sensors and the rest. */
  public String toDetailedJson() {
    return JsonWriter.compact(
        json -> {
          writeTo(json);
          findings.writeLists(json);
        });
  }
}
