package io.lambdarig.device.findings;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambdarig.protocol.message.Result;
import io.lambdarig.solver.curve.PiecewiseLinear;
import io.lambdarig.solver.curve.TemperatureRange;
import io.lambdarig.solver.result.Conductivity;
import io.lambdarig.solver.result.Estimate;
import io.lambdarig.solver.result.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class EstimatesTest {
  @Test
  void everyPartOfAnEstimateReachesItsOwnKey() {
    Conductivity table =
        new Conductivity(
            PiecewiseLinear.of(new double[] {20, 90}, new double[] {50, 51}),
            List.of(List.of(4.0, 1.0), List.of(1.0, 9.0)),
            new TemperatureRange(21, 89),
            List.of(new Conductivity.Point(55, 50.5, 0.1, 0.4)));
    Estimate estimate =
        new Estimate(
            Verdict.POOR_FIT,
            "Why.",
            List.of("Mind."),
            101,
            7,
            OptionalDouble.of(0.6),
            Optional.of(table),
            List.of(new Estimate.Measured("front.emissivity", 0.8, 0.05)),
            List.of(
                new Estimate.BudgetLine("heater.gain", OptionalDouble.of(0.01), 0.2, 0.004, 0.9)),
            List.of(new Estimate.SensorFit("T1", 0.7, 0.3, 2, 88.5)));
    assertThat(new Result("a", "1.0", Optional.empty(), Estimates.toFindings(estimate)).toJson())
        .isEqualToIgnoringWhitespace(
            """
            {"schema": 1, "verdict": "poor_fit", "message": "Why.", "t_min_c": 21.0, "t_max_c": 89.0,
             "t_mid_c": 55.0, "lambda_mid_w_mk": 50.5, "u95_mid_w_mk": 0.4,
             "rms_k": 0.6, "iterations": 7, "samples": 101, "spikes": 2,
             "rig": "a", "version": "1.0", "warnings": ["Mind."],
             "table": [{"t_c": 20.0, "lambda_w_mk": 50.0, "sigma_w_mk": 2.0},
                       {"t_c": 90.0, "lambda_w_mk": 51.0, "sigma_w_mk": 3.0}],
             "covariance": [[4.0, 1.0], [1.0, 9.0]],
             "curve": [{"t_c": 55.0, "lambda_w_mk": 50.5, "sigma_w_mk": 0.1, "u95_w_mk": 0.4}],
             "also": {"front.emissivity": {"value": 0.8, "sigma": 0.05}},
             "budget": [{"source": "heater.gain", "stated": 0.01, "sigma_w_mk": 0.2,
                         "relative": 0.004, "share": 0.9}],
             "sensors": [{"name": "T1", "rms_k": 0.7, "noise_k": 0.3, "spikes": 2, "model_c": 88.5}]}
            """);
  }
}
