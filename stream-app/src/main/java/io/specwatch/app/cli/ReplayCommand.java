package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "replay")
final class ReplayCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("replay is not built yet");
  }
}
