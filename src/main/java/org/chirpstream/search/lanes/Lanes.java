package org.chirpstream.search.lanes;

import org.slf4j.LoggerFactory;

/** The arrays that kernels work on. */
public final class Lanes {
  /**
   * Where the data starts. G1 puts a large array at the start of a region, behind a 16-byte header;
   * 12 floats later is a cache-line boundary, and a 512-bit access across one costs double.
   */
  public static final int ORIGIN = 12;

  /** Over half of the 1 MiB regions that the launcher asks for, which is what G1 calls large. */
  private static final int ALIGNED_FLOATS = (1 << 17) + 1;

  private static final String MODULE = "jdk.incubator.vector";
  private static final boolean HAS_VECTORS = findVectors();

  private Lanes() {}

  /** Whether the Vector API can be used. Warns once if it cannot. */
  public static boolean hasVectors() {
    return HAS_VECTORS;
  }

  /** As summaries and benchmarks name it. */
  public static String kernelName() {
    return HAS_VECTORS ? "vector" : "scalar";
  }

  /**
   * Java prints a warning at its start if the module is named on the command line, so the jar's
   * manifest lets it be loaded here, in the way that Java loads those of agents.
   */
  private static boolean findVectors() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return true;
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(Lanes.class)
          .warn(
              "Filtering with the slower scalar kernel: start Java with --add-modules={}", MODULE);
      return false;
    }
  }

  /** For the few arrays that the hot loop passes over again and again. */
  public static float[] aligned(int floats) {
    return new float[Math.max(ALIGNED_FLOATS, ORIGIN + floats)];
  }
}
