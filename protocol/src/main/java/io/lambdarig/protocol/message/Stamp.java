package io.lambdarig.protocol.message;

/**
 * Which instant of which run a sample, or the estimate that follows it, belongs to.
 *
 * @param unixMillis calendar time, a label that may step
 * @param sequence the sample's number in its run, from 0; it shows gaps and duplicates
 * @param seconds monotonic time since the run began
 */
public record Stamp(long unixMillis, long sequence, String run, double seconds) {
  void writeTo(JsonWriter json) {
    json.integer("ts", unixMillis).integer("seq", sequence).text("run", run).number("t_s", seconds);
  }
}
