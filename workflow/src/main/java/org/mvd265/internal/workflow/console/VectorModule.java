package org.mvd265.internal.workflow.console;

/**
 * Loads the Vector API into the running JVM. {@code --add-modules} does the same, but prints a warning that cannot be
 * turned off, and starts more slowly because it forgoes the JDK's archived module graph.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    public static void load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        try {
            // The jar's manifest exports this package to us.
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            System.err.println("mvd265: cannot load the Vector API; set MVD265_JAVA_OPTS=--add-modules=" + NAME);
        }
    }
}
