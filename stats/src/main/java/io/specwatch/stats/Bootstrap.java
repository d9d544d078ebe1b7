package io.specwatch.stats;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How a test finds its p-value: the resampling scheme, its block length and the number of draws.
 * Immutable.
 *
 * <p>Unless a number of replicates is set, drawing stops at the tenth draw that reaches the
 * statistic (Besag and Clifford, 1991), so a clear acceptance costs a few dozen draws.
 */
public final class Bootstrap {
  /** The most draws one test may make. */
  public static final int MAX_REPLICATES = 10_000_000;

  private static final int FEWEST_AUTOMATIC = 199;
  private static final int EXCEEDANCES_AT_LEVEL = 5;

  /** A source of multipliers. */
  public enum Scheme {
    /** An independent sign for each observation. */
    WILD,
    /** One sign for each block of neighbours, which keeps their dependence. */
    BLOCK_WILD,
    /** Blocks of a fixed length, resampled on the circle. */
    MOVING_BLOCK,
    /** Blocks of geometric length (Politis and Romano, 1994). */
    STATIONARY;

    /** The name in a configuration file. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final @Nullable Scheme scheme;
  private final int blockLength;
  private final int replicates;
  private final double level;

  private Bootstrap(@Nullable Scheme scheme, int blockLength, int replicates, double level) {
    this.scheme = scheme;
    this.blockLength = blockLength;
    this.replicates = replicates;
    this.level = level;
  }

  /** Names no scheme, so that each test uses its own; stops sequentially, down to p = 0.001. */
  public static Bootstrap defaults() {
    return new Bootstrap(null, 0, 0, 0.005);
  }

  public static Bootstrap wild() {
    return defaults().with(Scheme.WILD);
  }

  public static Bootstrap blockWild() {
    return defaults().with(Scheme.BLOCK_WILD);
  }

  public static Bootstrap movingBlock() {
    return defaults().with(Scheme.MOVING_BLOCK);
  }

  public static Bootstrap stationary() {
    return defaults().with(Scheme.STATIONARY);
  }

  public Bootstrap with(Scheme chosen) {
    return new Bootstrap(chosen, blockLength, replicates, level);
  }

  public Bootstrap withBlockLength(int length) {
    if (length < 1) {
      throw new SettingException("block-length", "must be auto or at least 1, not " + length);
    }
    return new Bootstrap(scheme, length, replicates, level);
  }

  /** Exactly this many draws. */
  public Bootstrap withReplicates(int count) {
    if (count < 1 || count > MAX_REPLICATES) {
      throw new SettingException(
          "replicates", "must be auto or from 1 to " + MAX_REPLICATES + ", not " + count);
    }
    return new Bootstrap(scheme, blockLength, count, level);
  }

  /** The level that sequential drawing must be able to decide at. */
  public Bootstrap withLevel(double significance) {
    if (!(significance > 0 && significance < 1)) {
      throw new IllegalArgumentException("a level is between 0 and 1, not " + significance);
    }
    return new Bootstrap(scheme, blockLength, replicates, significance);
  }

  /** The scheme, if one was named. */
  public Optional<Scheme> scheme() {
    return Optional.ofNullable(scheme);
  }

  /** The block length, if one was set. */
  public OptionalInt blockLength() {
    return blockLength == 0 ? OptionalInt.empty() : OptionalInt.of(blockLength);
  }

  /** The block length for {@code n} observations: the one set, or the cube root of n. */
  public int blockLengthFor(int n) {
    return blockLength > 0 ? blockLength : Math.max(1, (int) Math.round(StrictMath.cbrt(n)));
  }

  /** The exact number of draws, if one was set. */
  public OptionalInt replicates() {
    return replicates == 0 ? OptionalInt.empty() : OptionalInt.of(replicates);
  }

  /** The most draws a test will make; its smallest p-value is one over this plus one. */
  public int mostReplicates() {
    if (replicates > 0) {
      return replicates;
    }
    double needed = Math.ceil(EXCEEDANCES_AT_LEVEL / level - 1e-9) - 1;
    return (int) Math.max(FEWEST_AUTOMATIC, Math.min(MAX_REPLICATES, needed));
  }

  public double level() {
    return level;
  }
}
