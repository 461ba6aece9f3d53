package dev.fuzzysubstring.engine.kernel;

/** Chooses the kernel, once. */
public final class Kernels {
  private record Choice(Kernel kernel, String reason) {}

  private static final Kernel SCALAR = new ScalarKernel();
  private static final Choice CHOICE = choose();

  private Kernels() {}

  /** The fastest kernel that this JVM can run. */
  public static Kernel best() {
    return CHOICE.kernel;
  }

  /** Why {@link #best()} is the one, for a log. */
  public static String reason() {
    return CHOICE.reason;
  }

  public static Kernel scalar() {
    return SCALAR;
  }

  /** Every vector loop, even where it is slow. Throws without the Vector API. */
  public static Kernel vector() {
    return new VectorKernel(true, true, 0);
  }

  private static Choice choose() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return new Choice(
          SCALAR,
          "the module jdk.incubator.vector is not loaded; Elasticsearch loads it on JDK 20 and"
              + " later, and this is JDK "
              + Runtime.version().feature());
    }
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted") || mode.contains("emulated-client")) {
      return new Choice(SCALAR, "the optimising compiler, which vectors need, is off");
    }
    try {
      int bits = VectorKernel.bits();
      if (bits < 128) {
        return new Choice(SCALAR, "the processor's vectors have only " + bits + " bits");
      }
      // The scan moves masks to and from integers, which older JDKs and NEON do lane by lane.
      boolean recent = Runtime.version().feature() >= 21;
      boolean scans = recent && bits >= 256;
      String use =
          scans
              ? ""
              : recent
                  ? ", for the sieve and combing (scanning one text needs 256 bits)"
                  : ", for combing only (scanning needs JDK 21)";
      return new Choice(
          new VectorKernel(scans, recent, DenseComb.FEW_CELLS),
          "the Vector API has " + bits + "-bit vectors" + use);
    } catch (LinkageError e) {
      return new Choice(SCALAR, "the Vector API failed to load: " + e);
    }
  }
}
