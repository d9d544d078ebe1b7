package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "alerts")
final class AlertsCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("alerts is not built yet");
  }
}
