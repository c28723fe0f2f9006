package io.lambdarig.app.init.internal;

import io.lambdarig.app.bench.internal.Precautions;
import io.lambdarig.app.check.BenchChecks;
import io.lambdarig.app.cli.BadInput;
import io.lambdarig.app.cli.Figures;
import io.lambdarig.app.plan.PlanCommand;
import io.lambdarig.app.plan.internal.AsWritten;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.app.rig.Simulation;
import io.lambdarig.solver.plan.FirstHeating;
import io.lambdarig.solver.result.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;

/** A rig file whose heating has been chosen, and what {@code plan} says of that very text. */
record Design(String text, Heating heating, AsWritten forecast) {
  /** Of the way from 20 °C to the limit. The rest is for a warm room and for rough figures. */
  private static final double SHARE_OF_THE_RISE = 0.75;

  /** A heater that has warmed up, or a supply that sags, still gives this much of its power. */
  private static final double SHARE_OF_THE_POWER = 0.9;

  private static final int SAMPLES_UNDER_HEAT = 300;

  /** The slowest thermocouple chip converts in 0.32 s. */
  private static final double SHORTEST_REAL_PERIOD_SECONDS = 0.5;

  /** A slope is given up where it would widen the band past this. */
  private static final double WIDEST_CURVED_SHARE = 0.15;

  private static final double WIDEST_USEFUL_SHARE = 0.4;

  /** Refuses a bench on which no run would tell λ. */
  static Design of(Setup setup, Path file) {
    Heating first = heating(setup, 1, FirstHeating.SHORTEST_SECONDS);
    Rig rig = Rig.parse(file, RigDraft.of(setup, first, file), List.of());
    Precautions.checkUnits(rig).stream()
        .findFirst()
        .ifPresent(
            slip -> {
              throw new BadInput(slip);
            });
    double mostWatts = SHARE_OF_THE_POWER * setup.film().mostWatts().orElse(Double.MAX_VALUE);
    double riseKelvin = SHARE_OF_THE_RISE * (setup.limitCelsius() - Simulation.ROOM_CELSIUS);
    double areaM2 = setup.film().heatedAreaM2();
    FirstHeating guess =
        FirstHeating.of(
            rig.slab(),
            setup.specimen().typicalWattsPerMK(),
            Simulation.ROOM_CELSIUS,
            riseKelvin,
            mostWatts / areaM2);
    Heating trial = heating(setup, guess.wattsPerM2() * areaM2, guess.seconds());

    // With constant properties the rise is in proportion to the power.
    double peakCelsius = rehearsed(setup, trial, file).forecast.prediction().peakCelsius();
    double watts = trial.watts() * riseKelvin / (peakCelsius - Simulation.ROOM_CELSIUS);
    Heating chosen = trial.withWatts(roundedDown(Math.min(mostWatts, watts)));
    Design design = rehearsed(setup, chosen, file);
    if (!design.isWithin(WIDEST_CURVED_SHARE)) {
      Design level = rehearsed(setup, chosen.withConstantConductivity(), file);
      design = level.isClearlyBetterThan(design) ? level : design;
    }
    if (!design.isWithin(WIDEST_USEFUL_SHARE)) {
      throw design.useless(setup, !guess.crossesTheSlab());
    }
    return design;
  }

  private static Heating heating(Setup setup, double watts, double seconds) {
    double shortest = setup.isSimulated() ? 0 : SHORTEST_REAL_PERIOD_SECONDS;
    double period =
        DoubleStream.of(0.1, 0.2, 0.5, 1, 2)
            .filter(step -> step >= shortest && step * SAMPLES_UNDER_HEAT >= seconds)
            .findFirst()
            .orElse(2);
    return new Heating(roundedDown(watts), roundedDown(seconds), period, true);
  }

  /** Reads the text as a run would, and plays it. */
  private static Design rehearsed(Setup setup, Heating heating, Path file) {
    String text = RigDraft.of(setup, heating, file);
    return new Design(
        text, heating, PlanCommand.asWritten(Rig.parse(file, text, List.of(), BenchChecks.ALL)));
  }

  private static double roundedDown(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2, RoundingMode.DOWN)).doubleValue();
  }

  /** The widest 95 % bar as a fraction of λ; infinite unless the run is sound. */
  double u95Share() {
    boolean sound =
        forecast.warnings().isEmpty() && forecast.prediction().estimate().verdict() == Verdict.OK;
    return sound ? forecast.u95Share().orElse(Double.POSITIVE_INFINITY) : Double.POSITIVE_INFINITY;
  }

  private boolean isWithin(double share) {
    return u95Share() <= share;
  }

  private boolean isClearlyBetterThan(Design other) {
    return u95Share() < 0.8 * other.u95Share() || !other.isWithin(WIDEST_USEFUL_SHARE);
  }

  private BadInput useless(Setup setup, boolean tooThick) {
    String outcome =
        Double.isFinite(u95Share())
            ? "give λ only to within " + Figures.percent(u95Share())
            : "not tell λ";
    String remedy;
    if (setup.depthsMm().get(0) > 0 || setup.depthsMm().size() == 1) {
      remedy = "Put one sensor on the heated face, and another behind it.";
    } else if (tooThick) {
      remedy = "Heat takes too long to cross it: use a thinner piece, or shallower sensors.";
    } else if (!setup.film().twin() && setup.specimen().typicalWattsPerMK() < 0.1) {
      remedy = "The foam takes too much of the heat: put a twin behind the heater.";
    } else {
      remedy =
          "Its sensors differ too little: use a thicker piece, more power on a smaller heater, or a"
              + " higher limit.";
    }
    return new BadInput(
        "A run on this bench, at "
            + Figures.significant(heating.watts(), 2)
            + " W, would "
            + outcome
            + ". "
            + remedy);
  }
}
