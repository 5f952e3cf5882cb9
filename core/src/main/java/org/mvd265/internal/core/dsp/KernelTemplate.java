package org.mvd265.internal.core.dsp;

import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes one copy of a kernel class per lane count and bit depth.
 *
 * <p>The JIT compiles vector code only if its species is a constant. Loading the class once per lane count gives each
 * copy its own constant, from one source. The depth is a constant in the same way, so a copy pays nothing for the
 * other's arithmetic.
 *
 * <p>The JIT boxes vectors unless a kernel keeps to these rules:
 *
 * <ul>
 *   <li>No vector is passed to a helper, which might not be inlined.
 *   <li>A loaded or reinterpreted vector is cast to its exact class before it is a receiver. Otherwise the JIT goes by
 *       a type profile that all species share.
 *   <li>A vector is carried by one loop only, and there as an argument, never as a receiver.
 * </ul>
 */
final class KernelTemplate {
    private static final Map<String, Object> COPIES = new ConcurrentHashMap<>();

    private record Constants(int lanes, int bitDepth) {}

    private KernelTemplate() {}

    /** Of a class that serves every depth. */
    static <T> T instantiate(Class<T> contract, String className, int lanes) {
        return instantiate(contract, className, lanes, 0);
    }

    static <T> T instantiate(Class<T> contract, String className, int lanes, int bitDepth) {
        return contract.cast(COPIES.computeIfAbsent(
                className + lanes + ":" + bitDepth, key -> define(className, new Constants(lanes, bitDepth))));
    }

    private static Object define(String className, Constants constants) {
        try (InputStream code = KernelTemplate.class.getResourceAsStream(className + ".class")) {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(Objects.requireNonNull(code).readAllBytes(), constants, true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot load " + className, e);
        }
    }

    /** The lane count of the copy that {@code caller} belongs to. */
    static int lanes(MethodHandles.Lookup caller) {
        return constants(caller).lanes;
    }

    static int bitDepth(MethodHandles.Lookup caller) {
        return constants(caller).bitDepth;
    }

    private static Constants constants(MethodHandles.Lookup caller) {
        try {
            return Objects.requireNonNull(MethodHandles.classData(caller, ConstantDescs.DEFAULT_NAME, Constants.class));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
