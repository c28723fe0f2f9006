package io.lambdarig.device.safety;

import io.lambdarig.solver.slab.Slab;
import java.util.ArrayList;
import java.util.List;

/**
 * A heater or probe that fails under a changing flux, such as automatic heating. Conduction is
 * nearly linear, so if the flux is never under r times what it was d earlier, neither is the rise:
 *
 * <pre>q(s) ≥ r·q(s − d) for all s  ⇒  θ(t) ≥ r·θ(t − d)</pre>
 *
 * A controller answers a fall by cutting the flux, which would excuse it. So the start of the fall
 * is judged against the flux, and its depth afterwards, whatever the flux has done by then.
 */
final class DropCheck {
  /** The longest d, in spans. */
  private static final int MOST_SHIFT = 6;

  /** Readings are kept one to a span, which grows with the time heated. */
  private static final double LEAST_SPAN_SECONDS = 1;

  private static final double SPANS_PER_RUN = 100;

  /** A span may end this much early, so that a sample that jitters still ends it. */
  private static final double NEARLY_A_SPAN = 0.9;

  /** A reading this near its recent high is no longer answering an earlier cut. */
  private static final double LEVEL_SHARE = 0.96;

  /** The least r. After a deeper cut of the flux, a fall is not judged. */
  private static final double LEAST_FLUX_SHARE = 0.7;

  /** A fall begins to be followed once the rise is under this share of r·θ(t − d). */
  private static final double SUSPECT_SHARE = 0.9;

  /** It trips under this share. A draught does not take that much of a rise away. */
  private static final double FAILED_SHARE = 0.7;

  /** A fall must take this many of a relay's rests, or it may be the pause between two pulses. */
  private static final double LEAST_RESTS = 2;

  /** The reading at the end of a stretch of time, and the range of the flux during it. */
  private record Span(double seconds, double celsius, double leastFlux, double mostFlux) {}

  /** A fall that is being followed, until it recovers or its time is up. */
  private record Drop(
      double fromCelsius, double suspectCelsius, double failedCelsius, double untilSeconds) {
    static final Drop NONE = new Drop(0, 0, 0, Double.NEGATIVE_INFINITY);
  }

  private final boolean frontHeld;
  private final Trace trace;
  private final Heating heating;
  private final ExpectedRise expected;
  private final Fall fall;

  /** Newest first. */
  private final List<Span> spans = new ArrayList<>();

  private double leastFlux = Double.POSITIVE_INFINITY;
  private double mostFlux;
  private Drop drop = Drop.NONE;

  DropCheck(Slab slab, Trace trace, Heating heating, ExpectedRise expected) {
    frontHeld = slab.front().heldCelsius().isPresent();
    this.trace = trace;
    this.heating = heating;
    this.expected = expected;
    fall = new Fall(trace, heating);
  }

  /** Takes the reading itself: a median would show the fall only after the flux has been cut. */
  void judge(double celsius, double seconds) throws Trip {
    double heated = heating.elapsedSeconds(seconds);
    if (frontHeld || !(heated > 0)) {
      return;
    }
    if (seconds > drop.untilSeconds || celsius > drop.suspectCelsius) {
      drop = Drop.NONE;
    }
    fall.judge(!drop.equals(Drop.NONE) && celsius <= drop.failedCelsius, drop.fromCelsius, seconds);
    leastFlux = Math.min(leastFlux, heating.askedWattsPerM2());
    mostFlux = Math.max(mostFlux, heating.askedWattsPerM2());
    double spanSeconds = Math.max(LEAST_SPAN_SECONDS, heated / SPANS_PER_RUN);
    if (spans.isEmpty() || seconds - spans.get(0).seconds >= NEARLY_A_SPAN * spanSeconds) {
      spans.add(0, new Span(seconds, celsius, leastFlux, mostFlux));
      spans.subList(Math.min(spans.size(), reach(MOST_SHIFT) + 1), spans.size()).clear();
      leastFlux = Double.POSITIVE_INFINITY;
      mostFlux = 0;
      for (int shift = 1; shift <= MOST_SHIFT && drop.equals(Drop.NONE); shift++) {
        drop = reach(shift) < spans.size() ? dropOver(shift, seconds + heated / 2) : Drop.NONE;
      }
    }
  }

  /**
   * How many spans back a cut of the flux could still cause a fall over this many. Diffusion
   * spreads a change over about as long as it delays it, so a quick fall has a recent cause.
   */
  private static int reach(int shift) {
    return 3 * shift + 3;
  }

  private Drop dropOver(int shift, double untilSeconds) {
    double base = trace.firstCelsius() - expected.coolingKelvin(trace);
    double from = spans.get(shift).celsius;
    double now = spans.get(0).celsius;
    double rise = from - base;
    if (!(rise > 0) || from - now < trace.sureKelvin(Fall.LEAST_KELVIN)) {
      return Drop.NONE;
    }
    double kept = fluxKept(shift);
    double suspect = base + SUSPECT_SHARE * kept * rise;
    return kept >= LEAST_FLUX_SHARE && now < suspect && wasLevel(shift, rise)
        ? new Drop(from, suspect, base + FAILED_SHARE * kept * rise, untilSeconds)
        : Drop.NONE;
  }

  /** The r of the inequality; NaN if the heater was off. */
  private double fluxKept(int shift) {
    double kept = 1;
    for (int k = 0; k + shift <= reach(shift); k++) {
      kept = Math.min(kept, spans.get(k).leastFlux / spans.get(k + shift).mostFlux);
    }
    return kept;
  }

  /** It must not have been falling already, nor be one spike or the crest of a relay's ripple. */
  private boolean wasLevel(int shift, double rise) {
    double from = spans.get(shift).celsius;
    double slack = (1 - LEVEL_SHARE) * rise;
    if (from > trace.maxCelsius() + slack
        || spans.get(0).seconds - spans.get(shift).seconds < LEAST_RESTS * heating.restSeconds()) {
      return false;
    }
    return spans.subList(shift, reach(shift) + 1).stream()
        .allMatch(
            span ->
                span.celsius <= from + slack
                    && (!heating.ripples() || span.celsius >= from - slack));
  }
}
