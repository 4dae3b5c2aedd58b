package io.primerate.testing;

import io.primerate.Quality;
import java.util.SplittableRandom;

/** Seeded choices from the whole range of each option, in the words of {@link Audio#options}. */
public final class AnyOptions {
  private AnyOptions() {}

  /** A preset, with or without another passband, attenuation, ripple and aliasing. */
  public static String tolerances(SplittableRandom random) {
    StringBuilder options = new StringBuilder("quality=" + Quality.values()[random.nextInt(3)]);
    if (random.nextBoolean()) {
      options
          .append(" passband=")
          .append(
              (float) Math.max(0.051, 1 - 0.0051 * Math.pow(190, Math.sqrt(random.nextDouble()))));
    }
    if (random.nextBoolean()) {
      // Often just where floats still have to do.
      options
          .append(" attenuation=")
          .append(random.nextInt(3) == 0 ? 122 + random.nextInt(13) : 20 + random.nextInt(201));
    }
    if (random.nextInt(3) == 0) {
      options.append(" ripple=").append((float) (2.99 * Math.pow(3.4e-8, random.nextDouble())));
    }
    if (random.nextBoolean()) {
      options.append(" aliasing=").append(random.nextInt(3) == 0 ? "none" : "transition");
    }
    return options.append(random.nextInt(4) == 0 ? " blocks=long" : "").toString();
  }
}
