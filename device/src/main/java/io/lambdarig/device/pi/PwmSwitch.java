package io.lambdarig.device.pi;

import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmPolarity;
import com.pi4j.io.pwm.PwmType;
import io.lambdarig.device.InstrumentException;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A hardware PWM channel. Pi4J stops and restarts the channel for every change of duty, which costs
 * a little heat, so small corrections are rationed.
 */
final class PwmSwitch implements PowerSwitch {
  private static final double AT_ONCE = 0.02;
  private static final double WORTH_A_RESTART = 0.002;
  private static final long RESTART_NANOS = 1_000_000_000L;

  private final Providers providers;
  private final int gpio;
  private final OptionalInt chip;
  private final int hertz;
  private @Nullable Claim<Pwm> claim;
  private double duty;
  private long changedNanos;

  PwmSwitch(Providers providers, int gpio, OptionalInt chip, int hertz) {
    this.providers = providers;
    this.gpio = gpio;
    this.chip = chip;
    this.hertz = hertz;
  }

  @Override
  public String description() {
    return providers.describe("PWM heater on GPIO " + gpio);
  }

  /**
   * Leaves the channel running at zero duty. That drives the pin low, whereas Linux promises no
   * level for a disabled channel and refuses to disable one that has no period yet.
   */
  @Override
  public void off() throws InstrumentException {
    if (claim != null) {
      set(claim.device(), 0);
      return;
    }
    try {
      claim = Claim.patiently(this::claimSwitchedOff);
      duty = 0;
    } catch (RuntimeException | LinkageError e) {
      throw Claim.failure(
          "The " + description() + " cannot be set up",
          e,
          "Check that you are in the group gpio, and that no overlay, such as a fan's, uses the"
              + " pin's channel.");
    }
  }

  @Override
  public boolean onOff() {
    return false;
  }

  @Override
  public double drive(double share, long nanos) throws InstrumentException {
    if (claim == null) {
      throw new InstrumentException("The " + description() + " is closed; open it first.");
    }
    Pwm pwm = claim.device();
    if (duty > 0 && !isRunning(pwm)) {
      throw new InstrumentException(
          "The "
              + description()
              + " was switched off by another program. Let one program use the rig at a time.");
    }
    double change = Math.abs(share - duty);
    if (change > AT_ONCE * share
        || (change > WORTH_A_RESTART * share && nanos - changedNanos >= RESTART_NANOS)) {
      set(pwm, share);
      changedNanos = nanos;
    }
    return duty;
  }

  @Override
  public void close() {
    if (claim != null) {
      try {
        set(claim.device(), 0);
      } catch (InstrumentException e) {
        // Releasing the channel disables it, which is the last thing left to try.
      }
      claim.release();
      claim = null;
    }
  }

  private Claim<Pwm> claimSwitchedOff() throws InstrumentException {
    Providers.PwmChannel output = providers.pwm(gpio, chip);
    return Claim.of(
        output.provider(),
        context ->
            output
                .provider()
                .create(
                    Pwm.newConfigBuilder(context)
                        .id("heater")
                        .address(output.channel())
                        .pwmType(PwmType.HARDWARE)
                        .polarity(PwmPolarity.NORMAL)
                        .frequency(hertz)
                        .dutyCycle(0)
                        .initial(0)
                        .shutdown(0)
                        .build())
                .on());
  }

  private boolean isRunning(Pwm pwm) throws InstrumentException {
    try {
      return pwm.isOn();
    } catch (RuntimeException e) {
      throw lost(e);
    }
  }

  private void set(Pwm pwm, double share) throws InstrumentException {
    // Pi4J's float arithmetic can make the pulse longer than the period, which Linux refuses.
    long periodNanos = 1_000_000_000L / hertz;
    float percent = (float) (100 * share);
    while (Math.round((float) periodNanos * percent / 100) > periodNanos) {
      percent = Math.nextDown(percent);
    }
    try {
      pwm.setDutyCycle(percent);
      pwm.on();
    } catch (RuntimeException e) {
      throw lost(e);
    }
    duty = share;
  }

  private InstrumentException lost(RuntimeException e) {
    return Claim.failure(
        "The " + description() + " is lost and may be on", e, "Disconnect the heater's supply.");
  }
}
