package io.specwatch.app.cli;

import io.specwatch.app.RunFailure;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "calibrate")
final class CalibrateCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new RunFailure("calibrate is not built yet");
  }
}
