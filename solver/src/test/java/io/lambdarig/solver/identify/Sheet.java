package io.lambdarig.solver.identify;

import io.lambdarig.solver.curve.Polynomial;
import io.lambdarig.solver.identify.Identification.Bench;
import io.lambdarig.solver.identify.Identification.Form;
import io.lambdarig.solver.slab.Face;
import io.lambdarig.solver.slab.FluxSchedule;
import io.lambdarig.solver.slab.Recording;
import io.lambdarig.solver.slab.Slab;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;

/** An acrylic sheet on a flawed bench, by explicit finite differences, and read once a second. */
public final class Sheet {
  static final double WATTS_PER_MK = 0.194;
  static final double ROOM_CELSIUS = 23;

  private static final double METRES = 0.008;
  private static final double JOULES_PER_M3K = 1.74e6;
  private static final int CELLS = 32;
  private static final int STEPS_PER_SECOND = 10;
  private static final double[] LAG_SECONDS = {1.5, 1};
  private static final double[] OFFSET_KELVIN = {-0.3, 0.4};

  private Sheet() {}

  /** As its owner would describe it: no lags, no offsets, and rough losses. */
  public static Identification described() {
    Slab slab =
        new Slab(
            METRES,
            Polynomial.of(JOULES_PER_M3K),
            OptionalDouble.empty(),
            OptionalDouble.empty(),
            0,
            Face.free(0, 0, 200, 0),
            Face.free(8, 0, 0, 0),
            1,
            FluxSchedule.NONE,
            Cases.sensors(Double.NaN, 0, METRES));
    return Cases.find(slab, Form.LINEAR, null).withBench(Bench.REAL);
  }

  /** Heated from 20 s on. A warm sheet was also heated until five minutes before the log. */
  public static Recording log(boolean warm, int rows) {
    Random random = new Random(11);
    double spacing = METRES / CELLS;
    double[] celsius = new double[CELLS + 1];
    Arrays.fill(celsius, ROOM_CELSIUS);
    double[] sensed = {ROOM_CELSIUS, ROOM_CELSIUS};
    double[] flows = new double[CELLS + 2];
    Recording recording = new Recording(2);
    for (int second = warm ? -1200 : 0; second < rows; second++) {
      double flux = second < -300 || second >= 20 ? 600 : 0;
      if (second >= 0) {
        double[] read = new double[2];
        Arrays.setAll(read, k -> sensed[k] + OFFSET_KELVIN[k] + 0.02 * random.nextGaussian());
        recording.add(second, flux, read);
      }
      for (int step = 0; step < STEPS_PER_SECOND; step++) {
        flows[0] = 0.98 * flux;
        flows[CELLS + 1] = 10 * (celsius[CELLS] - ROOM_CELSIUS);
        for (int i = 1; i <= CELLS; i++) {
          flows[i] = WATTS_PER_MK * (celsius[i - 1] - celsius[i]) / spacing;
        }
        for (int i = 0; i <= CELLS; i++) {
          double joulesPerM2K =
              JOULES_PER_M3K * spacing * (i % CELLS == 0 ? 0.5 : 1) + (i == 0 ? 300 : 0);
          celsius[i] += (flows[i] - flows[i + 1]) / (joulesPerM2K * STEPS_PER_SECOND);
        }
        for (int k = 0; k < 2; k++) {
          sensed[k] += (celsius[k * CELLS] - sensed[k]) / (LAG_SECONDS[k] * STEPS_PER_SECOND);
        }
      }
    }
    return recording;
  }
}
