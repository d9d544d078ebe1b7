package io.specwatch.speed;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/** Times work by the CPU clock of the whole process, so that garbage collection counts too. */
final class CpuTimer {
  private static final OperatingSystemMXBean SYSTEM =
      ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

  private final long nanos;

  /** Each measurement warms up for {@code seconds}, then makes three runs as long. */
  CpuTimer(double seconds) {
    nanos = (long) (seconds * 1e9);
  }

  /**
   * Mean CPU milliseconds of the work in the best run; the peers report their best of three too.
   */
  double millis(Runnable work) {
    run(work);
    return Math.min(run(work), Math.min(run(work), run(work)));
  }

  private double run(Runnable work) {
    long start = SYSTEM.getProcessCpuTime();
    long runs = 0;
    long spent = 0;
    // The clock is costly to read, so the batches between readings grow.
    for (long batch = 1; spent < nanos; batch += 1 + batch / 4) {
      for (long i = 0; i < batch; i++, runs++) {
        work.run();
      }
      spent = SYSTEM.getProcessCpuTime() - start;
    }
    return spent / 1e6 / runs;
  }
}
