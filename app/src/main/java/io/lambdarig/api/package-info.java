/**
 * LambdaRig as a library: thermal conductivity against temperature, λ(T), from a heating run.
 *
 * <p>A heater on one face of a specimen gives a known flux, and sensors record how the temperature
 * rises. How fast the heat spreads depends on λ, and since the specimen passes through a range of
 * temperatures, one run holds a whole curve. LambdaRig solves the heat equation for a trial curve,
 * compares the solution with the readings, and corrects the curve until the two agree.
 *
 * <p>Every use starts from an {@link io.lambdarig.api.Experiment} and ends in a {@link
 * io.lambdarig.api.Result}:
 *
 * <ul>
 *   <li>If you have a log, call {@link io.lambdarig.api.Experiment#fit}.
 *   <li>If your own program takes the readings, feed them to a {@link io.lambdarig.api.LiveFit}.
 *   <li>If LambdaRig is to drive the heater, under its interlocks, make a {@link
 *       io.lambdarig.api.Measurement}.
 *   <li>If it has no driver for your instrument, implement {@link io.lambdarig.device.Heater} or
 *       {@link io.lambdarig.device.Thermometer}.
 * </ul>
 *
 * <p>Temperatures are in °C, and everything else is in SI units. Nothing is null. The library runs
 * the same code as the {@code lambdarig} command, and gives the same numbers.
 */
@NullMarked
package io.lambdarig.api;

import org.jspecify.annotations.NullMarked;
