package io.lambdarig.api;

import io.lambdarig.app.log.internal.AssumedCelsius;
import io.lambdarig.app.rig.Labels;
import io.lambdarig.app.rig.Rig;
import io.lambdarig.solver.curve.Physics;
import io.lambdarig.solver.identify.BatchIdentifier;
import io.lambdarig.solver.identify.RecursiveIdentifier;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.slab.Recording;
import java.util.Arrays;
import java.util.List;

/**
 * Finds λ(T) while your own program takes the readings. It drives nothing, so the heater's safety
 * is yours to see to; a {@link Measurement} does that for you.
 *
 * <pre>{@code
 * LiveFit fit = new LiveFit(experiment);
 * while (heating) {
 *   fit.add(seconds, fluxWattsPerM2, frontCelsius, backCelsius);
 *   fit.estimate().conductivity().ifPresent(System.out::println);
 * }
 * Result result = fit.result();
 * }</pre>
 *
 * <p><b>How it works.</b> The method is recursive Gauss–Newton, a close relative of the extended
 * Kalman filter. For each sample it advances the modelled temperatures and their derivatives J by
 * the unknowns θ, and then corrects θ by the residual r between the readings and the model:
 *
 * <pre>
 * A ← A + JᵀWJ
 * θ ← θ + A⁻¹JᵀWr</pre>
 *
 * <p>W weighs each reading by its noise, and A holds all that the samples so far have told, so each
 * new one moves θ less. On its own this would drift, because the early J were taken at a poor guess
 * of θ. So the whole history is fitted again each time that its length has doubled.
 *
 * <p><b>Threads.</b> {@link #add} only stores the sample, and never waits for a fit. {@link
 * #estimate} does the work, which is usually brief but now and then a whole fit. If your sampling
 * must be punctual, ask for estimates on another thread. They depend on the samples alone, not on
 * when you ask.
 */
public final class LiveFit {
  private final Experiment experiment;
  private final Rig rig;
  private final List<String> sensorNames;
  private final Recording recording;
  private final Object adding = new Object();
  private final RecursiveIdentifier recursion;
  private int rowsTaken;

  /**
   * Begins with no samples.
   *
   * @throws BadInputException if a sensor is a signal of unknown scale, which needs a whole log
   */
  public LiveFit(Experiment experiment) {
    this.experiment = experiment;
    rig = experiment.rig;
    sensorNames = experiment.sensorNames();
    if (rig.slab().sensors().stream().anyMatch(sensor -> sensor.isSignal())) {
      throw new BadInputException(
          "A live fit needs temperatures, and a sensor's unit is \"signal\". Record a log, and"
              + " give it to Experiment.fit.");
    }
    recording = new Recording(sensorNames.size());
    recursion = new RecursiveIdentifier(rig.identification(), recording);
  }

  /**
   * Takes one sample. Begin before the heat does, and add a sample whenever the flux changes. A
   * sample that is refused is left out, and the fit goes on.
   *
   * @param seconds later than the last sample's, from any zero; the spacing need not be even
   * @param fluxWattsPerM2 the heater's power over its area, from this sample until the next
   * @param celsius one reading for each of {@link Experiment#sensorNames}, or NaN for a missing one
   * @throws BadInputException if any of these is not as said
   */
  public void add(double seconds, double fluxWattsPerM2, double... celsius) {
    if (celsius.length != sensorNames.size()) {
      throw new BadInputException(
          "A sample needs its time, its flux, and then one reading for each of "
              + sensorNames
              + ". This one has "
              + celsius.length
              + "; give NaN for a missing one.");
    }
    if (!Double.isFinite(fluxWattsPerM2)) {
      throw new BadInputException(
          "The flux is " + fluxWattsPerM2 + ". Give it in W/m², or 0 while the heater is off.");
    }
    for (double reading : celsius) {
      if (reading < -Physics.ZERO_CELSIUS_KELVIN) {
        throw new BadInputException(
            "A reading of " + reading + " °C is impossible. Give NaN for a missing one.");
      }
    }
    synchronized (adding) {
      int rows = recording.size();
      if (rows == 0) {
        refuseKelvin(celsius);
      }
      double last = rows == 0 ? Double.NEGATIVE_INFINITY : recording.seconds(rows - 1);
      if (!(seconds > last && Double.isFinite(seconds))) {
        throw new BadInputException(
            "The time is " + seconds + " s. Add samples by rising time, from a monotonic clock.");
      }
      recording.add(seconds, fluxWattsPerM2, celsius);
    }
  }

  /**
   * What the samples so far say. The verdict is {@link Verdict#COLLECTING} until that is useful.
   */
  public Result estimate() {
    synchronized (recursion) {
      for (int rows = recording.size(); rowsTaken < rows; rowsTaken++) {
        recursion.update();
      }
      return resultOf(recursion.estimate());
    }
  }

  /**
   * The final word on the samples so far: the same fit, with the same checks, that {@link
   * Experiment#fit} makes of a log. For samples that are already in memory, add them all and call
   * only this. You may go on adding afterwards.
   *
   * @throws BadInputException if there is no sample yet
   */
  public Result result() {
    Recording soFar = recording.first(recording.size());
    if (soFar.size() == 0) {
      throw new BadInputException("There are no samples. Add them first.");
    }
    return resultOf(BatchIdentifier.fit(rig.identification(), soFar, rig.scheme()));
  }

  private void refuseKelvin(double[] first) {
    double[] read = Arrays.stream(first).filter(Double::isFinite).toArray();
    if (read.length > 0
        && Arrays.stream(read).allMatch(AssumedCelsius::isARoomInKelvin)
        && !AssumedCelsius.isARoomInKelvin(rig.slab().initialCelsius().orElse(0))) {
      throw new BadInputException(
          "Every sensor starts at a room's temperature in kelvin. Give °C, or if the specimen is"
              + " that hot, say so with Specimen.initialCelsius.");
    }
  }

  private Result resultOf(Estimate estimate) {
    return Result.of(experiment, estimate, Labels.about(rig), List.of());
  }
}
