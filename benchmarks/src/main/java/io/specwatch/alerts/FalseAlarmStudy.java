package io.specwatch.alerts;

import io.specwatch.stats.monitor.FalseAlarms;
import io.specwatch.stats.monitor.Monitor;
import io.specwatch.stats.monitor.MonitorSpec;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often alerts begin on data from the declared model, against the budget. */
@Command(name = "FalseAlarmStudy", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class FalseAlarmStudy implements Runnable {
  @Option(names = "--observations", description = "Watched in each row of the table.")
  private long observations = 2_000_000;

  @Option(names = "--data", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  private List<Source> sources = List.of();

  @Option(names = "--settings", split = ",", description = "Each as WINDOW/STEP/BUDGET.")
  private List<String> settings = List.of();

  @Option(names = "--seed")
  private long seed = 1;

  @Option(names = "--threads")
  private int threads = Runtime.getRuntime().availableProcessors();

  public static void main(String[] args) {
    System.exit(new CommandLine(new FalseAlarmStudy()).execute(args));
  }

  @Override
  public void run() {
    System.out.println(
        "| Data | Window | Step | Budget | Threshold | Alerts | Share of budget (95%) | Jumps |");
    for (String setting : settings.isEmpty() ? List.of("1000/50/10000") : settings) {
      String[] parts = setting.split("/", -1);
      for (Source source : sources.isEmpty() ? List.of(Source.values()) : sources) {
        row(
            source,
            source
                .spec()
                .withWindow(Integer.parseInt(parts[0]))
                .withStep(Integer.parseInt(parts[1]))
                .withFalseAlarmEvery(Long.parseLong(parts[2])));
      }
    }
  }

  private void row(Source source, MonitorSpec spec) {
    FalseAlarms found =
        FalseAlarms.simulate(spec, source.simulation(), observations, seed, threads, done -> {});
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,d | %,d | %.2g | %d | %.2f (%.2f to %.2f) | %d | %s%s%n",
        source.label(),
        spec.window(),
        spec.step(),
        spec.falseAlarmEvery(),
        Monitor.of(spec).threshold(),
        found.total(),
        found.shareOfBudget(),
        found.lowerShare(),
        found.upperShare(),
        found.jumps(),
        found.alerts(),
        found.skipReasons().isEmpty() ? "" : " skipped " + found.skipped());
  }
}
