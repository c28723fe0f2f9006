package io.lambdarig.device.pi;

import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmConfig;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.pwm.PwmProviderBase;
import com.pi4j.plugin.linuxfs.internal.LinuxPwm;
import com.pi4j.plugin.linuxfs.provider.pwm.LinuxFsPwm;
import com.pi4j.util.Frequency;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * Pi4J's PWM channel, of normal polarity, with two changes. It is not disabled for each change of
 * duty, since Linux promises no level for a disabled channel. And it tells the duty that the kernel
 * has, which another process may have set.
 */
final class SysfsPwm extends LinuxFsPwm {
  private SysfsPwm(LinuxPwm files, PwmProvider provider, PwmConfig config) {
    super(files, provider, config);
  }

  /** The provider of the channels of pwmchip{chip} in this folder. */
  static PwmProvider provider(Path folder, int chip) {
    return new PwmProviderBase("sysfs-pwm", "PWM in sysfs") {
      @Override
      public Pwm create(PwmConfig config) {
        Pwm channel =
            new SysfsPwm(new LinuxPwm(folder.toString(), chip, config.address()), this, config);
        context.registry().add(channel);
        return channel;
      }
    };
  }

  @Override
  public Pwm on() {
    try {
      if (!pwm.isEnabled() || !isNormal() || pwm.getPeriod() != periodNanos()) {
        return super.on();
      }
      pwm.setDutyCycle(Math.round(periodNanos() * (dutyCycle / 100.0)));
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The percentage of the time for which the pin is high. */
  @Override
  public float getDutyCycle() {
    try {
      float percent = (float) (100.0 * pwm.getDutyCycle() / periodNanos());
      return isNormal() ? percent : 100 - percent;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean isNormal() throws IOException {
    return pwm.getPolarity() == LinuxPwm.Polarity.NORMAL;
  }

  private long periodNanos() {
    return Frequency.nanoseconds(frequency);
  }
}
