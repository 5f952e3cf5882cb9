package org.mvd265.internal.core.bitstream;

/** The two bytes that start a NAL unit: nal_unit_type, nuh_layer_id and TemporalId. */
public record NalHeader(NalUnitType type, int layerId, int temporalId) {}
