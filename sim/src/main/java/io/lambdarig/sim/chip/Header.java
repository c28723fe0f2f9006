package io.lambdarig.sim.chip;

import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmBase;
import com.pi4j.io.pwm.PwmConfig;
import com.pi4j.io.pwm.PwmPolarity;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.pwm.PwmProviderBase;
import io.lambdarig.sim.chip.internal.Timeline;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The header's outputs, one of which may switch the heater. As on Linux, a pin keeps its level when
 * its driver goes away, and all drivers of a PWM channel share its one state.
 */
final class Header {
  /** The pins of a Pi 5's PWM channels. */
  private static final int[] PWM_PINS = {12, 13, 18, 19};

  private final Timeline timeline;
  private final Map<Integer, HeaterCircuit> circuits = new HashMap<>();
  private final Set<Integer> runningChannels = new HashSet<>();
  private final Map<Integer, Float> highPercentOfChannels = new HashMap<>();
  private final Set<Integer> busPins = new HashSet<>();
  private boolean disabledPwmIsHigh;

  Header(Timeline timeline) {
    this.timeline = timeline;
  }

  void wire(int gpio, HeaterCircuit circuit) {
    circuits.put(gpio, circuit);
    if (Overlays.isHighAtBoot(gpio) || busPins.contains(gpio)) {
      circuit.drive(1, 1);
    }
  }

  /** From now on the pins are high, PWM does not reach them, and their lines are busy. */
  void giveToBus(List<Integer> pins) {
    pins.forEach(gpio -> drive(gpio, 1, 1));
    busPins.addAll(pins);
  }

  void restDisabledPwmHigh() {
    disabledPwmIsHigh = true;
  }

  PwmProvider pwm() {
    return new PwmProviderBase("simulated-pwm", "Simulated PWM") {
      @Override
      public Pwm create(PwmConfig config) {
        Pwm channel = new Channel(this, config);
        context.registry().add(channel);
        return channel;
      }
    };
  }

  DigitalOutputProvider gpio() {
    return new DigitalOutputProviderBase("simulated-gpio", "Simulated GPIO") {
      @Override
      public DigitalOutput create(DigitalOutputConfig config) {
        if (timeline.now(() -> busPins.contains(config.address()))) {
          throw new IllegalStateException("Device or resource busy");
        }
        DigitalOutput line = new Line(this, config);
        context.registry().add(line);
        return line;
      }
    };
  }

  private void drive(int gpio, double duty, double periodSeconds) {
    HeaterCircuit circuit = circuits.get(gpio);
    if (circuit != null && !busPins.contains(gpio)) {
      circuit.drive(duty, periodSeconds);
    }
  }

  /** As with linuxfs, a new duty takes effect only at the next {@code on()}. */
  private final class Channel extends PwmBase {
    Channel(PwmProvider provider, PwmConfig config) {
      super(provider, config);
    }

    @Override
    public Pwm on() {
      return timeline.now(
          () -> {
            runningChannels.add(config.address());
            float highPercent = polarity == PwmPolarity.NORMAL ? dutyCycle : 100 - dutyCycle;
            highPercentOfChannels.put(config.address(), highPercent);
            drive(PWM_PINS[config.address()], highPercent / 100.0, 1.0 / frequency);
            return this;
          });
    }

    @Override
    public Pwm off() {
      return timeline.now(
          () -> {
            runningChannels.remove(config.address());
            drive(PWM_PINS[config.address()], disabledPwmIsHigh ? 1 : 0, 1);
            return this;
          });
    }

    /** As the channel has it, whoever set it. */
    @Override
    public float getDutyCycle() {
      return timeline.now(() -> highPercentOfChannels.getOrDefault(config.address(), 0f));
    }

    @Override
    public boolean isOn() {
      return timeline.now(() -> runningChannels.contains(config.address()));
    }
  }

  private final class Line extends DigitalOutputBase {
    Line(DigitalOutputProvider provider, DigitalOutputConfig config) {
      super(provider, config);
    }

    @Override
    public DigitalOutput state(DigitalState level) {
      return timeline.now(
          () -> {
            drive(config.address(), level.isHigh() ? 1 : 0, 1);
            return super.state(level);
          });
    }
  }
}
