package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "run")
final class RunCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("run is not built yet");
  }
}
