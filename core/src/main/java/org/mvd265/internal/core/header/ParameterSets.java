package org.mvd265.internal.core.header;

/** The parameter sets that are active for a layer. */
public record ParameterSets(Vps vps, Sps sps, Pps pps) {
    /** From the VUI, or else from the VPS. */
    public Timing timing() {
        return sps.vui.timing.presentFlag ? sps.vui.timing : vps.timing;
    }
}
