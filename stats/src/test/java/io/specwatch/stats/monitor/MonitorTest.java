package io.specwatch.stats.monitor;

import static io.specwatch.stats.monitor.Driver.broken;
import static io.specwatch.stats.monitor.Driver.checks;
import static io.specwatch.stats.monitor.Driver.day;
import static io.specwatch.stats.monitor.Driver.noise;
import static io.specwatch.stats.monitor.Driver.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.specwatch.stats.Bootstrap;
import io.specwatch.stats.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MonitorTest {
  @Test
  void evaluatesWhenTheWindowFillsAndEveryStepAfter() {
    Driver run = new Driver(small().withStep(70)).feed(noise(409, 1));
    assertThat(run.all(Result.class)).extracting(Result::index).containsExactly(200L, 270L, 340L);
    assertThat(run.all(Progress.class)).extracting(Progress::have).containsExactly(1, 60, 130);
    assertThat(run.last().time()).isEqualTo(day(339));
  }

  @Test
  void theWindowIsTheLatestTransformedObservations() {
    double[] returns = Arrays.stream(noise(300, 2)).map(v -> v / 100).toArray();
    Driver run =
        new Driver(small().withTransform(Transform.LOG_RETURN)).feed(Driver.prices(returns));
    Map<String, Double> direct =
        Model.ar(1).fit(Arrays.copyOfRange(returns, 100, 300)).parameters();
    assertThat(run.last().index()).isEqualTo(300);
    assertThat(run.last().model().parameters().keySet()).isEqualTo(direct.keySet());
    direct.forEach(
        (name, value) ->
            assertThat(run.last().model().parameters().get(name)).isCloseTo(value, within(1e-9)));
  }

  @Test
  void anEpisodeIsOneFiringAndOneResolvedEventWithOneId() {
    Driver run = new Driver(small()).feed(broken(1500, 400, 800));
    List<Alert> alerts = run.all(Alert.class);
    assertThat(alerts)
        .extracting(Alert::state)
        .containsExactly(Alert.State.FIRING, Alert.State.RESOLVED);
    Alert firing = alerts.get(0);
    assertThat(alerts.get(1).id()).isEqualTo(firing.id());
    assertThat(firing.index()).isBetween(401L, 600L);
    assertThat(alerts.get(1).index()).isBetween(850L, 1200L);
    assertThat(firing.evidence().where().lag()).isEqualTo(2);
    assertThat(firing.evidence().onset().index()).isBetween(330L, 470L);
    assertThat(firing.evidence().onset().time())
        .isEqualTo(day(firing.evidence().onset().index() - 1));
    for (Result result : run.all(Result.class)) {
      Result.Tested check = (Result.Tested) result.checks().get(0);
      assertThat(check.rejected()).isEqualTo(check.p() <= check.threshold());
      assertThat(check.firing())
          .isEqualTo(result.index() >= firing.index() && result.index() < alerts.get(1).index());
    }
  }

  @Test
  void anAlertResolvesOnlyAfterTwoCalmEvaluationsInARow() {
    Driver run = new Driver(small()).feed(broken(1500, 400, 800));
    long resolved = run.all(Alert.class).get(1).index();
    List<Boolean> calm =
        run.all(Result.class).stream()
            .filter(result -> result.index() >= resolved - 100 && result.index() <= resolved)
            .map(result -> ((Result.Tested) result.checks().get(0)).p() > 0.05)
            .toList();
    assertThat(calm).containsExactly(false, true, true);
  }

  @Test
  void aSkippedEvaluationResolvesNothing() {
    double[] values = broken(900, 0, 400);
    Arrays.fill(values, 400, 900, values[399]);
    Driver run = new Driver(small()).feed(values);
    assertThat(run.all(Alert.class)).extracting(Alert::state).containsExactly(Alert.State.FIRING);
    assertThat(run.last().checks().get(0)).isInstanceOf(Result.Skipped.class);
    assertThat(run.last().checks().get(0).firing()).isTrue();
  }

  @Test
  void anAlertThatKeepsFiringNeedsFewDrawsHoweverSmallTheThreshold() {
    Driver run = new Driver(small().withFalseAlarmEvery(1_000_000)).feed(broken(400, 0, 400));
    List<Result.Tested> tested =
        run.all(Result.class).stream().map(r -> (Result.Tested) r.checks().get(0)).toList();
    assertThat(tested).allMatch(check -> check.rejected() && check.p() <= check.threshold());
    assertThat(tested.get(0).threshold()).isEqualTo(run.monitor.threshold());
    assertThat(tested.get(0).replicates()).isEqualTo(run.monitor.mostReplicates());
    assertThat(tested.subList(1, tested.size())).allMatch(check -> check.replicates() < 1000);
  }

  @Test
  void aNumberOfReplicatesMeansExactlyThatMany() {
    MonitorSpec spec = small().withBootstrap(Bootstrap.defaults().withReplicates(499));
    assertThat(new Driver(spec).feed(broken(600, 300, 600)).all(Result.class))
        .extracting(result -> ((Result.Tested) result.checks().get(0)).replicates())
        .containsOnly(499);
  }

  @Test
  void parametersAreHeldBetweenRefits() {
    double[] values = noise(500, 3);
    List<Map<String, Double>> fits = new Driver(small().withRefitEvery(3)).feed(values).fits();
    List<Map<String, Double>> fresh = new Driver(small()).feed(values).fits();
    for (int i = 0; i < fits.size(); i++) {
      assertThat(fits.get(i).get("phi1")).isCloseTo(fresh.get(i - i % 3).get("phi1"), within(1e-9));
    }
    assertThat(fits).hasSize(7);
  }

  @Test
  void aCheckHasItsOwnRandomStream() {
    double[] values = noise(400, 4);
    Driver alone = new Driver(small()).feed(values);
    Driver second = new Driver(small().withChecks(checks("symmetry", "lags"))).feed(values);
    Driver reseeded = new Driver(small().withSeed(2)).feed(values);
    assertThat(new Driver(small()).feed(values).events).isEqualTo(alone.events);
    assertThat(pValues(second, 1)).isEqualTo(pValues(alone, 0));
    assertThat(pValues(reseeded, 0)).isNotEqualTo(pValues(alone, 0));
  }

  @Test
  void aBadSeriesDoesNotDisturbAnother() {
    Driver alone = new Driver(Mess.spec(false, 0)).feed(Mess.feed(300, 1));
    SeriesState good = alone.monitor.start("s");
    SeriesState bad = alone.monitor.start("bad");
    List<Event> events = new ArrayList<>();
    for (Observation observation : Mess.feed(300, 1)) {
      alone.monitor.observe(bad, new Observation(day(bad.received()), 1e99));
      events.addAll(alone.monitor.observe(good, observation));
    }
    assertThat(events).isEqualTo(alone.events);
  }

  @Test
  void aStateBelongsToItsMonitor() {
    SeriesState foreign = Monitor.of(small()).start("s");
    assertThatThrownBy(() -> Monitor.of(small()).observe(foreign, new Observation(day(0), 1)))
        .hasMessageContaining("not started or restored by this monitor");
  }

  @Test
  void seriesArePickedByGlob() {
    Monitor monitor = Monitor.of(small().withSeries(List.of("EUR*", "?.X", "*a*b")));
    assertThat(List.of("EUR", "EURUSD", "€.X", "aab", "xaxbb")).allMatch(monitor::matches);
    assertThat(List.of("USDEUR", ".X", "AAX", "aba", "")).noneMatch(monitor::matches);
  }

  @Test
  void aWholeSeriesIsEvaluatedOnceOnAllOfIt() {
    double[] values = broken(730, 0, 730);
    WholeSeries whole = WholeSeries.of(small().withChecks(checks("lags", "symmetry")), "s");
    Driver.daily(values).forEach(observation -> assertThat(whole.add(observation)).isEmpty());
    List<Event> events = whole.evaluate();
    Result result = (Result) events.get(0);
    Result.Tested lags = (Result.Tested) result.checks().get(0);
    assertThat(result.index()).isEqualTo(730);
    assertThat(result.model().parameters()).isEqualTo(Model.ar(1).fit(values).parameters());
    assertThat(lags.replicates()).isEqualTo(999);
    assertThat(lags.threshold()).isEqualTo(0.025);
    assertThat(((Alert) events.get(1)).check()).isEqualTo("lags");
  }

  @Test
  void aWholeSeriesThatIsEmptyOrTinyFailsWithAReason() {
    for (int size = 0; size < 4; size++) {
      WholeSeries whole = WholeSeries.of(MonitorSpec.named("m"), "s");
      Driver.daily(Arrays.copyOf(new double[] {1, 3, 2}, size)).forEach(whole::add);
      Result result = (Result) whole.evaluate().get(0);
      assertThat(result.model().status()).isEqualTo(Result.ModelResult.Status.FAILED);
      assertThat(result.model().reason()).contains("observations");
    }
  }

  private static List<Double> pValues(Driver run, int check) {
    return run.all(Result.class).stream()
        .map(result -> ((Result.Tested) result.checks().get(check)).p())
        .toList();
  }
}
