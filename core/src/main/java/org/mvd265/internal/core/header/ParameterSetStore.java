package org.mvd265.internal.core.header;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;

/**
 * Keeps the parameter sets of a stream and resolves them for a layer.
 *
 * <p>Sets are parsed on first use, and once per layer, because layers may share an SPS but not its picture format.
 */
public final class ParameterSetStore {
    private final Map<Key, NalUnit> units = new HashMap<>();
    private final Map<Integer, Vps> parsedVps = new HashMap<>();
    private final Map<Use, Sps> parsedSps = new HashMap<>();
    private final Map<Use, ParameterSets> resolved = new HashMap<>();
    private final Map<Integer, ParameterSets> activeByLayer = new HashMap<>();

    private record Key(NalUnitType type, int id) {}

    private record Use(int layerId, int id) {}

    /** Takes a VPS, SPS or PPS, which replaces any with its id. */
    public void put(NalUnit unit) {
        NalUnitType type = unit.header.type();
        int id =
                switch (type) {
                    case VPS -> new BitReader(unit.rbsp).u(4);
                    case SPS -> SpsSyntax.readId(unit);
                    default -> PpsSyntax.readId(unit.rbsp);
                };
        NalUnit old = units.put(new Key(type, id), unit);
        if (old != null && !(old.header.equals(unit.header) && Arrays.equals(old.rbsp, unit.rbsp))) {
            resolved.clear();
            if (type != NalUnitType.PPS) {
                parsedSps.clear();
            }
            if (type == NalUnitType.VPS) {
                parsedVps.remove(id);
            }
        }
    }

    public ParameterSets activate(int layerId, int ppsId) {
        ParameterSets sets = resolved.computeIfAbsent(new Use(layerId, ppsId), this::resolve);
        activeByLayer.put(layerId, sets);
        return sets;
    }

    private ParameterSets resolve(Use use) {
        Pps pps = PpsSyntax.read(find(NalUnitType.PPS, use.id).rbsp);
        NalUnit spsUnit = find(NalUnitType.SPS, pps.ppsSeqParameterSetId);
        int vpsId = new BitReader(spsUnit.rbsp).u(4);
        Vps vps = parsedVps.computeIfAbsent(vpsId, id -> VpsSyntax.read(find(NalUnitType.VPS, id).rbsp));
        if (use.layerId > 0 && vps.extensionProblem != null) {
            throw new BitstreamException("in the VPS extension: " + vps.extensionProblem).orFromADraft();
        }
        Sps sps = parsedSps.computeIfAbsent(
                new Use(use.layerId, pps.ppsSeqParameterSetId), key -> resolveSps(spsUnit, vps, use.layerId));
        if (pps.ppsInferScalingListFlag) {
            pps.scalingList = activeFor(pps.ppsScalingListRefLayerId).pps().scalingList;
        }
        return new ParameterSets(vps, sps, pps);
    }

    private Sps resolveSps(NalUnit spsUnit, Vps vps, int layerId) {
        Sps sps = SpsSyntax.read(spsUnit, vps);
        VpsLayer layer = vps.layer(layerId);
        if (sps.multiLayerExtSpsFlag || (spsUnit.header.layerId() == 0 && layer.directDependencyFlags != 0)) {
            int idx = sps.updateRepFormatFlag ? sps.spsRepFormatIdx : layer.repFormatIdx;
            BitstreamException.inRange("sps_rep_format_idx", idx, 0, vps.repFormats.size() - 1);
            vps.repFormats.get(idx).applyTo(sps);
        }
        if (sps.spsInferScalingListFlag) {
            sps.scalingList = activeFor(sps.spsScalingListRefLayerId).sps().scalingList;
        }
        return sps;
    }

    private ParameterSets activeFor(int layerId) {
        ParameterSets sets = activeByLayer.get(layerId);
        if (sets == null) {
            throw new BitstreamException("scaling lists come from layer " + layerId + ", which has not been decoded");
        }
        return sets;
    }

    private NalUnit find(NalUnitType type, int id) {
        NalUnit unit = units.get(new Key(type, id));
        if (unit == null) {
            throw new BitstreamException(type + " " + id + " is missing");
        }
        return unit;
    }
}
