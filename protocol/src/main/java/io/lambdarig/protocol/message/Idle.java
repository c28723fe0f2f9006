package io.lambdarig.protocol.message;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Every channel at one instant between runs, with the heater off.
 *
 * @param sequence counts from 0 each time the instruments are opened
 * @param seconds monotonic time since then
 * @param driftsKelvinPerMinute one for each channel; empty until it can be told
 */
public record Idle(
    long unixMillis,
    long sequence,
    double seconds,
    List<Sample.Channel> channels,
    List<OptionalDouble> driftsKelvinPerMinute)
    implements Message {

  public Idle {
    channels = List.copyOf(channels);
    driftsKelvinPerMinute = List.copyOf(driftsKelvinPerMinute);
  }

  @Override
  public void writeTo(JsonWriter json) {
    json.integer("ts", unixMillis).integer("seq", sequence).number("t_s", seconds);
    json.number("flux_w_m2", 0);
    for (int k = 0; k < channels.size(); k++) {
      Sample.Channel channel = channels.get(k);
      channel.writeTo(json);
      json.number(channel.key() + "_drift_k_min", driftsKelvinPerMinute.get(k));
    }
  }
}
