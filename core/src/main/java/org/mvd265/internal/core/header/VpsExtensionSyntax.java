package org.mvd265.internal.core.header;

import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** vps_extension(). */
final class VpsExtensionSyntax {
    private static final int LAYER_ID_BITS = 6;

    private final SyntaxCoder io;
    private final Vps vps;
    private final List<VpsLayer> layers;

    VpsExtensionSyntax(SyntaxCoder io, Vps vps) {
        this.io = io;
        this.vps = vps;
        layers = vps.layers;
    }

    void code() {
        if (!vps.vpsBaseLayerInternalFlag) {
            throw BitstreamException.unsupported("an external base layer");
        }
        SyntaxCoder.grow(layers, vps.vpsMaxLayersMinus1 + 1, VpsLayer::new);
        if (layers.size() > 1) {
            SyntaxCoder.grow(vps.profileTierLevels, 2, ProfileTierLevel::new);
            vps.profileTierLevels.get(1).profilePresentFlag = false;
            codeProfileTierLevel(1);
        }
        codeDimensions();
        codeLayerIds();
        codeViews();
        codeDependencies();
        codeSubLayers();
        vps.defaultRefLayersActiveFlag = io.flag(vps.defaultRefLayersActiveFlag);
        codeProfileTierLevels();
        codeOutputLayerSets();
        codeRepFormats();
        codePocSignalling();
        for (OutputLayerSet set : vps.outputLayerSets.subList(1, vps.outputLayerSets.size())) {
            set.codeDpbSize(io, maxSubLayersMinus1(vps, set.layerSetIdx));
        }
        codeDependencyTypes();
        codeUninterpreted();
    }

    /** MaxSubLayersInLayerSetMinus1. */
    static int maxSubLayersMinus1(Vps vps, int layerSetIdx) {
        long layerIds = vps.layerSets.get(layerSetIdx);
        return vps.layers.stream()
                .filter(layer -> (layerIds >>> layer.layerIdInNuh & 1) != 0)
                .mapToInt(layer -> layer.subLayersMaxMinus1)
                .max()
                .orElse(0);
    }

    private void codeDimensions() {
        vps.splittingFlag = io.flag(vps.splittingFlag);
        vps.scalabilityMask = io.flags(VpsLayer.SCALABILITY_TYPES, vps.scalabilityMask);
        int[] types = setBits(vps.scalabilityMask);
        int usedBits = 0;
        for (int j = 0; j < types.length; j++) {
            boolean inferred = vps.splittingFlag && j == types.length - 1;
            int lengthMinus1 = inferred ? LAYER_ID_BITS - 1 - usedBits : io.u(3, vps.dimensionIdLenMinus1[types[j]]);
            vps.dimensionIdLenMinus1[types[j]] =
                    BitstreamException.inRange("dimension_id_len_minus1", lengthMinus1, 0, 7);
            usedBits += lengthMinus1 + 1;
        }
    }

    private void codeLayerIds() {
        vps.vpsNuhLayerIdPresentFlag = io.flag(vps.vpsNuhLayerIdPresentFlag);
        for (int i = 1; i < layers.size(); i++) {
            VpsLayer layer = layers.get(i);
            int layerId = vps.vpsNuhLayerIdPresentFlag ? io.u(LAYER_ID_BITS, layer.layerIdInNuh) : i;
            int lowest = layers.get(i - 1).layerIdInNuh + 1;
            layer.layerIdInNuh = BitstreamException.inRange("layer_id_in_nuh", layerId, lowest, Vps.MAX_LAYERS - 1);
            for (int type : setBits(vps.scalabilityMask)) {
                int length = vps.dimensionIdLenMinus1[type] + 1;
                layer.scalabilityId[type] =
                        vps.splittingFlag ? layerId & ((1 << length) - 1) : io.u(length, layer.scalabilityId[type]);
                layerId >>= length;
            }
        }
    }

    private void codeViews() {
        int[] viewOrderIdxs =
                layers.stream().mapToInt(VpsLayer::viewOrderIdx).distinct().toArray();
        SyntaxCoder.grow(vps.views, viewOrderIdxs.length, VpsView::new);
        vps.viewIdLen = io.u(4, vps.viewIdLen);
        for (int i = 0; i < viewOrderIdxs.length; i++) {
            VpsView view = vps.views.get(i);
            view.viewOrderIdx = viewOrderIdxs[i];
            view.viewIdVal = io.u(vps.viewIdLen, view.viewIdVal);
        }
    }

    private void codeDependencies() {
        boolean independentLayers = false;
        for (int i = 1; i < layers.size(); i++) {
            VpsLayer layer = layers.get(i);
            layer.directDependencyFlags = io.flags(i, layer.directDependencyFlags);
            independentLayers |= layer.directDependencyFlags == 0;
        }
        if (independentLayers && io.ue(0) != 0) {
            throw BitstreamException.unsupported("additional layer sets");
        }
    }

    private void codeSubLayers() {
        vps.vpsSubLayersMaxMinus1PresentFlag = io.flag(vps.vpsSubLayersMaxMinus1PresentFlag);
        for (VpsLayer layer : layers) {
            layer.subLayersMaxMinus1 = vps.vpsSubLayersMaxMinus1PresentFlag
                    ? io.index("sub_layers_vps_max_minus1", layer.subLayersMaxMinus1, SubLayerOrdering.MAX_SUB_LAYERS)
                    : vps.vpsMaxSubLayersMinus1;
        }
        vps.maxTidRefPresentFlag = io.flag(vps.maxTidRefPresentFlag);
        for (int ref = 0; vps.maxTidRefPresentFlag && ref < layers.size(); ref++) {
            for (VpsLayer layer : layers) {
                if (layer.dependsOn(ref)) {
                    layer.maxTidIlRefPicsPlus1[ref] = io.u(3, layer.maxTidIlRefPicsPlus1[ref]);
                }
            }
        }
    }

    private void codeProfileTierLevels() {
        int count = io.ue("vps_num_profile_tier_level_minus1", vps.profileTierLevels.size() - 1, 63) + 1;
        BitstreamException.check(count >= vps.profileTierLevels.size(), "the VPS gives no profile for its layers");
        SyntaxCoder.grow(vps.profileTierLevels, count, ProfileTierLevel::new);
        for (int i = 2; i < count; i++) {
            ProfileTierLevel ptl = vps.profileTierLevels.get(i);
            ptl.profilePresentFlag = io.flag(ptl.profilePresentFlag);
            codeProfileTierLevel(i);
        }
    }

    private void codeProfileTierLevel(int i) {
        vps.profileTierLevels.get(i).codeAfter(io, vps.vpsMaxSubLayersMinus1, vps.profileTierLevels.get(i - 1));
    }

    private void codeOutputLayerSets() {
        int layerSets = vps.layerSets.size();
        if (layerSets == 1) {
            return;
        }
        int count = layerSets + io.ue("num_add_olss", vps.outputLayerSets.size() - layerSets, 1023);
        vps.defaultOutputLayerIdc = io.u(2, vps.defaultOutputLayerIdc);
        SyntaxCoder.grow(vps.outputLayerSets, count, OutputLayerSet::new);
        for (int i = 1; i < count; i++) {
            OutputLayerSet set = vps.outputLayerSets.get(i);
            boolean added = i >= layerSets;
            set.layerSetIdx =
                    added ? io.index("layer_set_idx_for_ols_minus1", set.layerSetIdx - 1, layerSets - 1) + 1 : i;
            codeOutputLayers(set, added || vps.defaultOutputLayerIdc >= 2);
        }
    }

    private void codeOutputLayers(OutputLayerSet set, boolean explicit) {
        long members = 0;
        for (int layerId : setBits(vps.layerSets.get(set.layerSetIdx))) {
            BitstreamException.check(vps.layerIdx(layerId) >= 0, "a layer set holds a layer that the VPS lacks");
            members |= 1L << vps.layerIdx(layerId);
        }
        long output = vps.defaultOutputLayerIdc == 0 ? members : Long.highestOneBit(members);
        if (explicit) {
            output = 0;
            for (int k : setBits(members)) {
                output |= io.flags(1, set.outputLayers >>> k) << k;
            }
        }
        set.outputLayers = output;
        set.necessaryLayers = vps.withReferenceLayers(output) & members;
        for (int k : setBits(set.necessaryLayers)) {
            set.profileTierLevelIdx[k] =
                    io.index("profile_tier_level_idx", set.profileTierLevelIdx[k], vps.profileTierLevels.size());
        }
        if (Long.bitCount(output) == 1 && vps.withReferenceLayers(output) != output) {
            set.altOutputLayerFlag = io.flag(set.altOutputLayerFlag);
        }
    }

    private void codeRepFormats() {
        int count = io.ue("vps_num_rep_formats_minus1", vps.repFormats.size() - 1, 255) + 1;
        SyntaxCoder.grow(vps.repFormats, count, RepFormat::new);
        for (int i = 0; i < count; i++) {
            vps.repFormats.get(i).code(io, vps.repFormats.get(Math.max(0, i - 1)));
        }
        vps.repFormatIdxPresentFlag = count > 1 && io.flag(vps.repFormatIdxPresentFlag);
        for (int i = 1; i < layers.size(); i++) {
            VpsLayer layer = layers.get(i);
            layer.repFormatIdx = vps.repFormatIdxPresentFlag
                    ? io.index("vps_rep_format_idx", layer.repFormatIdx, count)
                    : Math.min(i, count - 1);
        }
    }

    private void codePocSignalling() {
        vps.maxOneActiveRefLayerFlag = io.flag(vps.maxOneActiveRefLayerFlag);
        vps.vpsPocLsbAlignedFlag = io.flag(vps.vpsPocLsbAlignedFlag);
        for (VpsLayer layer : layers.subList(1, layers.size())) {
            layer.pocLsbNotPresentFlag = layer.directDependencyFlags == 0 && io.flag(layer.pocLsbNotPresentFlag);
        }
    }

    private void codeDependencyTypes() {
        vps.directDepTypeLenMinus2 = io.ue("direct_dep_type_len_minus2", vps.directDepTypeLenMinus2, 30);
        int length = vps.directDepTypeLenMinus2 + 2;
        vps.directDependencyAllLayersFlag = io.flag(vps.directDependencyAllLayersFlag);
        if (vps.directDependencyAllLayersFlag) {
            vps.directDependencyAllLayersType = io.u(length, vps.directDependencyAllLayersType);
        }
        for (VpsLayer layer : layers) {
            for (int ref : setBits(layer.directDependencyFlags)) {
                layer.directDependencyType[ref] = vps.directDependencyAllLayersFlag
                        ? vps.directDependencyAllLayersType
                        : io.u(length, layer.directDependencyType[ref]);
            }
        }
    }

    private void codeUninterpreted() {
        vps.vpsNonVuiExtensionLength = io.ue("vps_non_vui_extension_length", vps.vpsNonVuiExtensionLength, 4096);
        vps.nonVuiExtension = io.verbatim(vps.nonVuiExtension, in -> in.skip(8L * vps.vpsNonVuiExtensionLength));
        vps.vpsVuiPresentFlag = io.flag(vps.vpsVuiPresentFlag);
        if (vps.vpsVuiPresentFlag) {
            io.alignWith(true);
            vps.vui = io.verbatim(vps.vui, in -> new VpsVuiSkipper(in, vps).skip());
        }
    }

    static int[] setBits(long mask) {
        return IntStream.range(0, Long.SIZE).filter(i -> (mask >>> i & 1) != 0).toArray();
    }
}
