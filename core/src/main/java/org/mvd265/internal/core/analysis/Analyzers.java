package org.mvd265.internal.core.analysis;

import org.mvd265.internal.core.dsp.Dsp;

/** The back ends that need no device. */
public final class Analyzers {
    private Analyzers() {}

    /** The reference, in plain loops. */
    public static Analyzer scalar() {
        return new CpuAnalyzer(new ScalarSad(), Dsp.scalar());
    }

    /** The same on the Vector API, which needs the module jdk.incubator.vector. */
    public static Analyzer cpu() {
        return new CpuAnalyzer(new VectorSad(), Dsp.vector());
    }
}
