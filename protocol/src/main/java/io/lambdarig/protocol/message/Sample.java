package io.lambdarig.protocol.message;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Every channel at one instant.
 *
 * @param fluxWattsPerM2 the heater's flux, which holds until the next sample
 * @param channels in the order of the rig's sensors
 */
public record Sample(
    Stamp stamp, OptionalDouble fluxWattsPerM2, OptionalDouble powerWatts, List<Channel> channels)
    implements Message {

  /**
   * One sensor's part. A healthy sensor that has nothing new is ok and has no temperature.
   *
   * @param key the sensor's stem from {@link SensorKeys}
   */
  public record Channel(String key, OptionalDouble celsius, boolean ok) {
    public Channel {
      if (!ok || !Double.isFinite(celsius.orElse(0))) {
        celsius = OptionalDouble.empty();
        ok = false;
      }
    }

    void writeTo(JsonWriter json) {
      json.number(key + "_c", celsius).flag(key + "_ok", ok);
    }
  }

  public Sample {
    channels = List.copyOf(channels);
  }

  @Override
  public void writeTo(JsonWriter json) {
    stamp.writeTo(json);
    json.number("flux_w_m2", fluxWattsPerM2).number("power_w", powerWatts);
    for (Channel channel : channels) {
      channel.writeTo(json);
    }
  }
}
