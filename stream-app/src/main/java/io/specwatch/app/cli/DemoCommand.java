package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "demo")
final class DemoCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("demo is not built yet");
  }
}
