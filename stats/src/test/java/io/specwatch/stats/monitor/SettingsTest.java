package io.specwatch.stats.monitor;

import static io.specwatch.stats.monitor.Driver.checks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.specwatch.stats.Bootstrap;
import io.specwatch.stats.SettingException;
import io.specwatch.stats.model.Model;
import io.specwatch.stats.model.Variance;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsTest {
  private static final MonitorSpec SPEC = MonitorSpec.named("m");

  static Stream<Arguments> refused() {
    Bootstrap bootstrap = Bootstrap.defaults();
    CheckSpec far = CheckSpec.of("independence").with("of", "y(-90)");
    return Stream.of(
        arguments(MonitorSpec.named(" "), "name", "printable"),
        arguments(SPEC.withSeries(List.of()), "series", "*"),
        arguments(SPEC.withWindow(10), "window", "not 10"),
        arguments(SPEC.withWindow(1_000_000), "window", "100000"),
        arguments(SPEC.withWindow(100).withChecks(List.of(far)), "window", "at least 120"),
        arguments(SPEC.withStep(0), "step", "not 0"),
        arguments(SPEC.withRefitEvery(0), "model.refit-every", "not 0"),
        arguments(SPEC.withGrace(Duration.ofSeconds(-1)), "grace", "zero"),
        arguments(SPEC.withSampleEvery(Duration.ZERO), "sample-every", "millisecond"),
        arguments(SPEC.withJumpLimit(Double.NaN), "jump-limit", "off"),
        arguments(SPEC.withFalseAlarmEvery(0), "false-alarm-every", "not 0"),
        arguments(SPEC.withFalseAlarmEvery(Long.MAX_VALUE), "false-alarm-every", "raise step"),
        arguments(
            SPEC.withBootstrap(bootstrap.withReplicates(199)), "bootstrap.replicates", "fire"),
        arguments(
            SPEC.withBootstrap(bootstrap.withBlockLength(500)), "bootstrap.block-length", "100"),
        arguments(SPEC.withChecks(List.of()), "checks", "not 0"),
        arguments(SPEC.withChecks(checks("lags", "lags")), "checks.1.name", "'lags'"),
        arguments(SPEC.withChecks(checks("lags", "symetry")), "checks.1.check", "'symmetry'"),
        arguments(
            SPEC.withModel(Model.ar(1).withVariance(Variance.cir())), "model.variance", "none"));
  }

  @ParameterizedTest
  @MethodSource("refused")
  void aSettingThatCannotWorkIsRefusedUnderItsKey(MonitorSpec spec, String key, String hint) {
    assertThatThrownBy(() -> Monitor.of(spec))
        .isInstanceOfSatisfying(SettingException.class, e -> assertThat(e.key()).isEqualTo(key))
        .hasMessageContaining(hint);
  }

  @Test
  void replicatesThatReachThePlainBoundAreEnough() {
    MonitorSpec spec =
        SPEC.withWindow(250).withStep(250).withBootstrap(Bootstrap.defaults().withReplicates(199));
    assertThat(Monitor.of(spec).threshold()).isEqualTo(0.005);
  }

  @Property(seed = "1", tries = 300)
  void everyAcceptedMonitorCanFire(
      @ForAll @IntRange(min = 50, max = 20_000) int window,
      @ForAll @IntRange(min = 1, max = 2000) int step,
      @ForAll @IntRange(min = 1, max = 1_000_000) int budget) {
    double bound = step / (5.0 * budget);
    // Near 1e-7 a monitor is refused, as the table above shows.
    Assume.that(bound >= 1e-6);
    Monitor monitor =
        Monitor.of(SPEC.withWindow(window).withStep(step).withFalseAlarmEvery(budget));
    assertThat(monitor.threshold()).isGreaterThanOrEqualTo(1.0 / (monitor.mostReplicates() + 1));
    assertThat(monitor.threshold()).isLessThanOrEqualTo(step >= window ? bound : 5 * bound);
  }
}
