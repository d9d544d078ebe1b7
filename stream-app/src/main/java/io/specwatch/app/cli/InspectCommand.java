package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "inspect")
final class InspectCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("inspect is not built yet");
  }
}
