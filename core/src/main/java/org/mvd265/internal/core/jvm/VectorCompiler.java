package org.mvd265.internal.core.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * Whether this JVM turns the Vector API into vector instructions. One that does not still runs the code, but far more
 * slowly than plain loops.
 */
public final class VectorCompiler {
    private static final int FIRST_GRAAL_WITH_VECTORS = 25;
    private static final Optional<String> OBSTACLE = obstacle(
            System.getProperty("java.vm.name", ""),
            System.getProperty("java.vm.info", ""),
            Runtime.version().feature(),
            usesGraal());

    private VectorCompiler() {}

    /** Why vector code would be slow here, if it would. */
    public static Optional<String> obstacle() {
        return OBSTACLE;
    }

    static Optional<String> obstacle(String name, String mode, int version, boolean graal) {
        if (!name.matches("(OpenJDK|Java HotSpot).*Server VM.*")) {
            return Optional.of(name + " does not compile vector code, as HotSpot's server VM does");
        }
        if (mode.contains("emulated-client") || mode.contains("interpreted")) {
            return Optional.of("the JVM's flags switch off the compiler that vector code needs");
        }
        if (graal && version < FIRST_GRAAL_WITH_VECTORS) {
            return Optional.of("GraalVM before 25 does not compile vector code, unless given -XX:-UseJVMCICompiler");
        }
        return Optional.empty();
    }

    /** Asking for a flag slows the start, so only a JVM that was built for Graal is asked. */
    private static boolean usesGraal() {
        if (!System.getProperty("java.vm.version", "").contains("jvmci")) {
            return false;
        }
        try {
            return Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseJVMCICompiler")
                    .getValue());
        } catch (IllegalArgumentException | LinkageError cannotTell) {
            return true;
        }
    }
}
