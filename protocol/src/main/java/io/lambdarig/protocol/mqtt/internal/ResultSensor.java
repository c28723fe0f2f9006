package io.lambdarig.protocol.mqtt.internal;

/** A number of the last result that Home Assistant shows under a name. */
public record ResultSensor(String name, String key, String unit) {}
