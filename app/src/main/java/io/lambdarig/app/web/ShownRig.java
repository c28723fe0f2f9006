package io.lambdarig.app.web;

import io.lambdarig.device.run.RunControl;
import io.lambdarig.protocol.message.Info;
import io.lambdarig.protocol.mqtt.LinkHealth;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * The rig behind a dashboard.
 *
 * @param realHeater false for a simulation or a replay
 * @param takesStarts whether it waits for a start once it is idle
 */
public record ShownRig(
    Info info,
    RunControl control,
    boolean realHeater,
    boolean takesStarts,
    Path runsFolder,
    Supplier<LinkHealth> broker) {}
