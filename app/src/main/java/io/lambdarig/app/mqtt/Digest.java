package io.lambdarig.app.mqtt;

import io.lambdarig.protocol.message.Idle;
import io.lambdarig.protocol.message.LiveEstimate;
import io.lambdarig.protocol.message.Message;
import io.lambdarig.protocol.message.Result;
import io.lambdarig.protocol.message.Sample;
import io.lambdarig.protocol.message.Stamp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what to publish under {@code publish_period_s}: the first sample and estimate of each
 * period, and any sample without which a subscriber would miss a probe or believe a dead one.
 */
final class Digest {
  private final Thinning samples;
  private final Thinning estimates;
  private final Thinning idleReadings;
  private final boolean shownAsStates;

  // The probes whose reading, and whose fault, has gone out in this period.
  private final Set<String> read = new HashSet<>();
  private final Set<String> faulted = new HashSet<>();

  private boolean heating;
  private @Nullable Sample withheldSample;
  private @Nullable LiveEstimate withheldEstimate;

  /**
   * A digest for one rig.
   *
   * @param shownAsStates whether a subscriber shows the newest value as the present one, and so
   *     also needs each switching of the heater and each run's last sample and estimate
   */
  Digest(double periodSeconds, boolean shownAsStates) {
    samples = new Thinning(periodSeconds);
    estimates = new Thinning(periodSeconds);
    idleReadings = new Thinning(periodSeconds);
    this.shownAsStates = shownAsStates;
  }

  /** What to publish now that this message has come. */
  synchronized List<Message> take(Message message) {
    List<Message> due = new ArrayList<>();
    if (message instanceof Sample sample) {
      withheldSample = isNews(sample) ? null : sample;
      return withheldSample == null ? List.of(sample) : due;
    } else if (message instanceof LiveEstimate estimate) {
      withheldEstimate = estimates.keeps(estimate.stamp()) ? null : estimate;
      return withheldEstimate == null ? List.of(estimate) : due;
    } else if (message instanceof Idle idle) {
      Stamp stamp = new Stamp(idle.unixMillis(), idle.sequence(), "", idle.seconds());
      return idleReadings.keeps(stamp) ? List.of(idle) : due;
    } else if (message instanceof Result && shownAsStates) {
      if (withheldSample != null) {
        due.add(withheldSample);
      }
      if (withheldEstimate != null) {
        due.add(withheldEstimate);
      }
      withheldSample = null;
      withheldEstimate = null;
    }
    due.add(message);
    return due;
  }

  private boolean isNews(Sample sample) {
    boolean news = samples.keeps(sample.stamp());
    if (news) {
      read.clear();
      faulted.clear();
    }
    for (Sample.Channel channel : sample.channels()) {
      if (!channel.ok() && faulted.add(channel.key())) {
        read.remove(channel.key());
        news = true;
      } else if (channel.celsius().isPresent()) {
        news |= read.add(channel.key());
      }
    }
    boolean wasHeating = heating;
    heating = sample.fluxWattsPerM2().orElse(0) > 0;
    return news || (shownAsStates && heating != wasHeating);
  }
}
