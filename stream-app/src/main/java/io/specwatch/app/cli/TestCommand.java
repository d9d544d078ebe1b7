package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "test")
final class TestCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("test is not built yet");
  }
}
