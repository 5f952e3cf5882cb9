package org.mvd265.internal.core.header;

/** The parameter sets that are active for a layer. */
public record ParameterSets(Vps vps, Sps sps, Pps pps) {}
