package io.specwatch.service;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "restart",
    description = "From launch until every series has a new record committed.")
final class RestartTime implements Callable<Integer> {
  private enum Stop {
    SIGTERM,
    SIGKILL,
    SIGKILL_AND_STATE_DIRECTORY_LOST
  }

  @Option(names = "--series")
  private int series = 1000;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Rig rig = new Rig(Map.of())) {
      Market market = new Market(series);
      rig.start();
      market.rounds(1010, rig.publisher::publish);
      rig.drain();
      for (Stop stop : Stop.values()) {
        // Stopped in the middle of a transaction.
        market.rounds(2, rig.publisher::publish);
        rig.publisher.finish();
        if (stop == Stop.SIGTERM) {
          rig.service().destroy();
        } else {
          rig.service().destroyForcibly();
        }
        rig.service().waitFor();
        if (stop == Stop.SIGKILL_AND_STATE_DIRECTORY_LOST) {
          Utils.delete(rig.folder.resolve("state").toFile());
        }
        market.rounds(1, rig.publisher::publish);
        long began = System.nanoTime();
        rig.start();
        rig.drain();
        double seconds = (System.nanoTime() - began) / 1e9;
        System.out.printf("%s: %.1f s (%.1f CPU s)%n", stop, seconds, rig.cpuSeconds());
      }
    }
    return 0;
  }
}
