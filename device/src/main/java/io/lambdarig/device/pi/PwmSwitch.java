package io.lambdarig.device.pi;

import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmPolarity;
import com.pi4j.io.pwm.PwmType;
import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.internal.PartLock;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A hardware PWM channel. Off is a channel that runs at zero duty, also once it is closed. That
 * drives the pin low, whereas Linux promises no level for a disabled channel.
 */
final class PwmSwitch implements PowerSwitch {
  /** Covers rounding the pulse to a nanosecond, which at 20 kHz is 1e-5 of the period. */
  private static final double DUTY_ROUNDING = 1e-4;

  private final Providers providers;
  private final int gpio;
  private final OptionalInt chip;
  private final int hertz;
  private @Nullable Claim<Pwm> claim;
  private double duty;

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

  @Override
  public PartLock lock() throws InstrumentException {
    return providers.pwmLock(gpio, chip);
  }

  @Override
  public Optional<String> heldHigh() {
    return providers.heldHigh(gpio);
  }

  @Override
  public void off() throws InstrumentException {
    duty = 0;
    if (claim != null) {
      try {
        zero(claim.device());
        return;
      } catch (RuntimeException lost) {
        claim = null; // Another program may have unexported the channel.
      }
    }
    try {
      claim = Claim.patiently(this::claimSwitchedOff);
    } catch (RuntimeException | LinkageError e) {
      throw Claim.failure(
          "The " + description() + " cannot be set up and switched off",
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
    try {
      if (!pwm.isOn() || Math.abs(pwm.getDutyCycle() / 100 - duty) > DUTY_ROUNDING) {
        throw new InstrumentException(
            "The "
                + description()
                + " was switched off or changed by another program. Let one program use the rig at"
                + " a time.");
      }
      if (share != duty) {
        set(pwm, share);
        duty = share;
      }
    } catch (RuntimeException e) {
      throw Claim.failure(
          "The " + description() + " is lost and may be on", e, "Disconnect the heater's supply.");
    }
    return duty;
  }

  /**
   * Leaves Pi4J's context as it is, since shutting that down would disable the channel. It holds no
   * descriptor and no thread, so nothing leaks.
   */
  @Override
  public void close() {
    if (claim != null) {
      try {
        zero(claim.device());
      } catch (RuntimeException e) {
        claim.release(); // Disabling is the last thing left to try.
      }
      claim = null;
    }
  }

  private Claim<Pwm> claimSwitchedOff() throws InstrumentException {
    Providers.PwmChannel output = providers.pwm(gpio, chip);
    return Claim.of(
        output.provider(),
        context ->
            zero(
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
                            .shutdown(0)
                            .build())));
  }

  /** Returns only once the channel reads back as running at zero duty. */
  private Pwm zero(Pwm pwm) {
    set(pwm, 0);
    if (!pwm.isOn() || pwm.getDutyCycle() != 0) {
      throw new IllegalStateException("its channel does not stay enabled at zero duty");
    }
    return pwm;
  }

  private void set(Pwm pwm, double share) {
    // Pi4J's float arithmetic can make the pulse longer than the period, which Linux refuses.
    long periodNanos = 1_000_000_000L / hertz;
    float percent = (float) (100 * share);
    while (Math.round((float) periodNanos * percent / 100) > periodNanos) {
      percent = Math.nextDown(percent);
    }
    pwm.setDutyCycle(percent);
    pwm.on();
  }
}
