package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "forward")
final class ForwardCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("forward is not built yet");
  }
}
