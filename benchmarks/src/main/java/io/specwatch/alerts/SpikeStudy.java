package io.specwatch.alerts;

import io.specwatch.stats.monitor.CheckSpec;
import io.specwatch.stats.monitor.Event;
import io.specwatch.stats.monitor.Monitor;
import io.specwatch.stats.monitor.MonitorSpec;
import io.specwatch.stats.monitor.Notice;
import io.specwatch.stats.monitor.Result;
import io.specwatch.stats.monitor.Transform;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How often each check rejects, at 5%, a window that holds one bad print or one real jump. */
@Command(name = "SpikeStudy", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class SpikeStudy implements Runnable {
  /** The key of the share of windows that had exactly one notice. */
  static final String ONE_NOTICE = "one notice";

  private static final double LEVEL = 0.05;

  /** What happens to the data at one random row. */
  enum Fault {
    NONE,
    BAD_PRINT,
    JUMP
  }

  @Option(names = "--windows", description = "Independent ones, for each row of the table.")
  private int windows = 2000;

  @Option(names = "--window")
  private int window = 1000;

  @Option(names = "--size", description = "In standard deviations.")
  private double size = 40;

  @Option(names = "--jump-limit", description = "0 shows what the guard prevents.")
  private double jumpLimit = MonitorSpec.named("study").jumpLimit();

  @Option(names = "--seed")
  private long seed = 1;

  public static void main(String[] args) {
    System.exit(new CommandLine(new SpikeStudy()).execute(args));
  }

  @Override
  public void run() {
    List<String> checks = Source.T5.spec().checks().stream().map(CheckSpec::name).toList();
    System.out.println("| Data | Fault | " + String.join(" | ", checks) + " | One notice |");
    for (Source source : List.of(Source.T5, Source.CIR)) {
      for (Fault fault : Fault.values()) {
        System.out.printf("| %s | %s |", source.label(), fault);
        rates(source, fault, windows)
            .values()
            .forEach(rate -> System.out.printf(Locale.ROOT, " %.1f%% |", 100 * rate));
        System.out.println();
      }
    }
  }

  /** The share of windows in which each check rejects or is skipped, then {@link #ONE_NOTICE}. */
  Map<String, Double> rates(Source source, Fault fault, int count) {
    Monitor monitor = Monitor.of(source.spec().withWindow(window).withJumpLimit(jumpLimit));
    long[] seeds = new SplittableRandom(seed).longs(count).toArray();
    Map<String, Double> rates = new LinkedHashMap<>();
    monitor.spec().checks().forEach(check -> rates.put(check.name(), 0.0));
    rates.put(ONE_NOTICE, 0.0);
    for (List<Event> events :
        IntStream.range(0, count)
            .parallel()
            .mapToObj(run -> events(monitor, source, fault, seeds[run]))
            .toList()) {
      if (events.stream().filter(Notice.class::isInstance).count() == 1) {
        rates.merge(ONE_NOTICE, 1.0 / count, Double::sum);
      }
      for (Event event : events) {
        if (event instanceof Result result) {
          result.checks().stream()
              .filter(check -> !(check instanceof Result.Tested tested && tested.p() > LEVEL))
              .forEach(check -> rates.merge(check.name(), 1.0 / count, Double::sum));
        }
      }
    }
    return rates;
  }

  private List<Event> events(Monitor monitor, Source source, Fault fault, long runSeed) {
    SplittableRandom random = new SplittableRandom(runSeed);
    boolean levels = monitor.spec().transform() == Transform.NONE;
    double[] simulated = source.simulation().values(window, random);
    double[] values = levels ? simulated : Prices.of(simulated);
    int at = 1 + random.nextInt(window - 1);
    // A rate only goes up, as 40 deviations down could take it below zero.
    double shift = size * 0.03 * Math.sqrt(values[at]);
    double factor = StrictMath.exp((random.nextBoolean() ? size : -size) / 100);
    int until = fault == Fault.JUMP ? values.length : fault == Fault.BAD_PRINT ? at + 1 : at;
    for (int t = at; t < until; t++) {
      values[t] = levels ? values[t] + shift : values[t] * factor;
    }
    Prices series = new Prices(monitor, runSeed);
    return IntStream.range(0, values.length)
        .boxed()
        .flatMap(t -> series.next(values[t]).stream())
        .toList();
  }
}
