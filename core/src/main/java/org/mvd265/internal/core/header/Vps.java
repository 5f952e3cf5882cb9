package org.mvd265.internal.core.header;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.Verbatim;

/** A video parameter set with its multilayer and 3D extensions, under the standard's names. */
public final class Vps {
    public static final int MAX_LAYERS = 63;

    public int vpsVideoParameterSetId;
    public boolean vpsBaseLayerInternalFlag = true;
    public boolean vpsBaseLayerAvailableFlag = true;
    public int vpsMaxLayersMinus1;
    public int vpsMaxSubLayersMinus1;
    public boolean vpsTemporalIdNestingFlag = true;
    public final List<ProfileTierLevel> profileTierLevels = new ArrayList<>(List.of(new ProfileTierLevel()));
    public final SubLayerOrdering ordering = new SubLayerOrdering();
    public int vpsMaxLayerId;

    /** Per layer set: bit n is set if it holds nuh_layer_id n. */
    public final List<Long> layerSets = new ArrayList<>(List.of(1L));

    public final Timing timing = new Timing();
    public int vpsNumHrdParameters;
    Verbatim hrdParameters = Verbatim.EMPTY;

    public boolean vpsExtensionFlag;

    /** Why the extension could not be read, if so; the base layer does not need it. */
    public @Nullable String extensionProblem;

    public final List<VpsLayer> layers = new ArrayList<>(List.of(new VpsLayer()));
    public final List<VpsView> views = new ArrayList<>(List.of(new VpsView()));
    public boolean splittingFlag;

    /** Bit i holds scalability_mask_flag[i]. */
    public long scalabilityMask;

    /** Per scalability type. */
    public final int[] dimensionIdLenMinus1 = new int[VpsLayer.SCALABILITY_TYPES];

    public boolean vpsNuhLayerIdPresentFlag;
    public int viewIdLen;
    public boolean vpsSubLayersMaxMinus1PresentFlag;
    public boolean maxTidRefPresentFlag;
    public boolean defaultRefLayersActiveFlag;
    public int defaultOutputLayerIdc;
    public final List<OutputLayerSet> outputLayerSets = new ArrayList<>(List.of(new OutputLayerSet()));
    public final List<RepFormat> repFormats = new ArrayList<>();
    public boolean repFormatIdxPresentFlag;
    public boolean maxOneActiveRefLayerFlag;
    public boolean vpsPocLsbAlignedFlag;
    public int directDepTypeLenMinus2;
    public boolean directDependencyAllLayersFlag;
    public int directDependencyAllLayersType;
    int vpsNonVuiExtensionLength;
    Verbatim nonVuiExtension = Verbatim.EMPTY;
    boolean vpsVuiPresentFlag;
    Verbatim vui = Verbatim.EMPTY;

    public boolean vpsExtension2Flag;
    public boolean vps3dExtensionFlag;
    public int cpPrecision;
    boolean vpsExtension3Flag;
    Verbatim extensionData = Verbatim.EMPTY;

    /** LayerIdxInVps, or -1 for a layer that this set does not describe. */
    public int layerIdx(int layerId) {
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i).layerIdInNuh == layerId) {
                return i;
            }
        }
        return -1;
    }

    public VpsLayer layer(int layerId) {
        int layerIdx = layerIdx(layerId);
        if (layerIdx < 0) {
            throw new BitstreamException("the VPS does not describe layer " + layerId);
        }
        return layers.get(layerIdx);
    }

    public VpsView viewOf(VpsLayer layer) {
        for (VpsView view : views) {
            if (view.viewOrderIdx == layer.viewOrderIdx()) {
                return view;
            }
        }
        throw new BitstreamException("the VPS does not describe the view of layer " + layer.layerIdInNuh);
    }

    /** The index of a view's texture or depth layer, or -1. */
    public int componentLayerIdx(int viewOrderIdx, boolean depth) {
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i).viewOrderIdx() == viewOrderIdx && layers.get(i).isDepth() == depth) {
                return i;
            }
        }
        return -1;
    }

    /** Adds to a mask of layer indices every layer that they predict from, directly or not. */
    public long withReferenceLayers(long layerIdxs) {
        long all = layerIdxs;
        for (int i = layers.size() - 1; i > 0; i--) {
            if ((all >>> i & 1) != 0) {
                all |= layers.get(i).directDependencyFlags;
            }
        }
        return all;
    }

    /** The profile and level of a layer in the last output layer set that needs it. */
    public ProfileTierLevel profileTierLevel(int layerId) {
        int layerIdx = layerIdx(layerId);
        for (int i = outputLayerSets.size() - 1; i > 0 && layerIdx > 0; i--) {
            if (outputLayerSets.get(i).needs(layerIdx)) {
                return profileTierLevels.get(outputLayerSets.get(i).profileTierLevelIdx[layerIdx]);
            }
        }
        return profileTierLevels.get(0);
    }
}
