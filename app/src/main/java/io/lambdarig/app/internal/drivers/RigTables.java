package io.lambdarig.app.internal.drivers;

import java.util.List;

/** The tables of a rig file that concern its instruments. */
public record RigTables(
    DriverKeys heater, List<DriverKeys> sensors, DriverKeys simulator, DriverKeys run) {}
