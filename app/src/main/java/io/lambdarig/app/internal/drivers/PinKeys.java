package io.lambdarig.app.internal.drivers;

/** The rig file's keys that both the guard and the Pi's drivers read. */
public final class PinKeys {
  public static final String HEARTBEAT = "heartbeat_gpio";
  public static final String FREE = "gpio_is_free";

  private PinKeys() {}
}
