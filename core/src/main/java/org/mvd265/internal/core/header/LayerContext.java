package org.mvd265.internal.core.header;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** What the VPS means for the slices of one layer at one TemporalId: the derivations of Annexes F, G and I. */
public final class LayerContext {
    private final Vps vps;
    private final Sps3dExtension extension;
    private final Pps pps;
    private final VpsLayer layer;
    private final int temporalId;

    /** IdRefListLayer as layer indices: the direct references of the layer's own component. */
    private final int[] refListLayers;

    private final int[] usableRefLayers;

    public LayerContext(ParameterSets sets, NalHeader nal) {
        vps = sets.vps();
        extension = sets.sps().extension3d;
        pps = sets.pps();
        layer = vps.layer(nal.layerId());
        temporalId = nal.temporalId();
        refListLayers = Arrays.stream(VpsExtensionSyntax.setBits(layer.directDependencyFlags))
                .filter(ref -> vps.layers.get(ref).isDepth() == layer.isDepth())
                .toArray();
        usableRefLayers = Arrays.stream(refListLayers).filter(this::isUsable).toArray();
    }

    /** Fills in what follows from the inter-layer fields of a header: its reference layers, tools and cameras. */
    public void complete(SliceHeader header) {
        header.interLayerRefs = interLayerRefs(header);
        header.inCompPredFlag &= inCompPredAvailable(header);
        header.tools = is3d() ? tools(header) : Tools3d.NONE;
        header.numExtraMergeCand = header.tools.extendsMergeList() ? 1 : 0;
        header.cpPrecision = vps.cpPrecision;
        if (header.cameras.isEmpty()) {
            header.cameras = List.copyOf(view().cameras);
        }
    }

    VpsView view() {
        return vps.viewOf(layer);
    }

    boolean is3d() {
        return layer.layerIdInNuh > 0
                && (profile().profileIdc == ProfileTierLevel.MAIN_3D || ExperimentalTool.isMarked(profile()));
    }

    private ProfileTierLevel profile() {
        return vps.profileTierLevel(layer.layerIdInNuh);
    }

    boolean codesPocLsbInIdr() {
        return layer.layerIdInNuh > 0 && !layer.pocLsbNotPresentFlag;
    }

    boolean allowsIlluminationCompensation() {
        return is3d() && !layer.isDepth() && refListLayers.length > 0;
    }

    /** The inter-layer syntax elements of a slice header. */
    void codeInterLayerPrediction(SyntaxCoder io, SliceHeader header) {
        int layers = refListLayers.length;
        if (layers > 0 && !vps.defaultRefLayersActiveFlag) {
            header.interLayerPredEnabledFlag = io.flag(header.interLayerPredEnabledFlag);
            if (header.interLayerPredEnabledFlag && layers > 1 && !vps.maxOneActiveRefLayerFlag) {
                header.numInterLayerRefPicsMinus1 =
                        io.index("num_inter_layer_ref_pics_minus1", header.numInterLayerRefPicsMinus1, layers);
            }
        }
        if (namesRefLayers(header)) {
            int[] idcs = Arrays.copyOf(header.interLayerPredLayerIdc, activeRefLayerCount(header));
            Arrays.setAll(idcs, i -> io.index("inter_layer_pred_layer_idc", idcs[i], layers));
            header.interLayerPredLayerIdc = idcs;
        }
        header.interLayerRefs = interLayerRefs(header);
        header.inCompPredFlag = inCompPredAvailable(header) && io.flag(header.inCompPredFlag);
        complete(header);
    }

    private boolean namesRefLayers(SliceHeader header) {
        return !vps.defaultRefLayersActiveFlag
                && refListLayers.length > 1
                && activeRefLayerCount(header) != refListLayers.length;
    }

    /** NumActiveRefLayerPics. */
    private int activeRefLayerCount(SliceHeader header) {
        int usable = usableRefLayers.length;
        if (usable == 0 || vps.defaultRefLayersActiveFlag) {
            return usable;
        }
        return header.interLayerPredEnabledFlag ? header.numInterLayerRefPicsMinus1 + 1 : 0;
    }

    private boolean isUsable(int ref) {
        return ref >= 0
                && layer.dependsOn(ref)
                && vps.layers.get(ref).subLayersMaxMinus1 >= temporalId
                && (temporalId == 0 || layer.maxTidIlRefPicsPlus1[ref] > temporalId);
    }

    private List<InterLayerRef> interLayerRefs(SliceHeader header) {
        IntStream refs = namesRefLayers(header)
                ? Arrays.stream(header.interLayerPredLayerIdc).map(idc -> refListLayers[idc])
                : Arrays.stream(usableRefLayers).limit(activeRefLayerCount(header));
        return refs.mapToObj(ref -> describe(vps.layers.get(ref))).toList();
    }

    private InterLayerRef describe(VpsLayer ref) {
        int current = view().viewIdVal;
        int base = vps.views.get(0).viewIdVal;
        int other = vps.viewOf(ref).viewIdVal;
        boolean towardsBase = (current <= base && current <= other) || (current >= base && current >= other);
        return new InterLayerRef(ref.layerIdInNuh, ref.viewOrderIdx(), towardsBase ? 0 : 1);
    }

    /** The views whose other component the slice would read. */
    private IntStream interComponentViews(SliceHeader header) {
        return layer.isDepth()
                ? IntStream.of(layer.viewOrderIdx())
                : header.interLayerRefs.stream().mapToInt(InterLayerRef::viewIdx);
    }

    private boolean inCompPredAvailable(SliceHeader header) {
        return is3d()
                && extension.hasInterComponentTool(layer.isDepth())
                && interComponentViews(header).allMatch(v -> isUsable(vps.componentLayerIdx(v, !layer.isDepth())));
    }

    private Tools3d tools(SliceHeader header) {
        Tools3d tools = new Tools3d();
        int d = layer.isDepth() ? 1 : 0;
        tools.profile3d = true;
        tools.depth = layer.isDepth();
        tools.interViewMotion = extension.ivDiMcEnabledFlag[d] && refListLayers.length > 0;
        tools.interViewMvScaling = extension.ivMvScalEnabledFlag[d];
        if (tools.depth) {
            addDepthTools(tools, header.inCompPredFlag);
        } else {
            addTextureTools(tools, header);
        }
        return tools;
    }

    private void addTextureTools(Tools3d tools, SliceHeader header) {
        boolean hasCameras = interComponentViews(header)
                .allMatch(v -> view().cameras.stream().anyMatch(camera -> camera.refViewIdx() == v));
        boolean warps = header.inCompPredFlag && hasCameras;
        tools.residualPrediction = extension.ivResPredEnabledFlag && refListLayers.length > 0;
        tools.depthRefinement = extension.depthRefEnabledFlag && warps;
        tools.viewSynthesis = extension.vspMcEnabledFlag && refListLayers.length > 0 && warps;
        tools.depthBasedPartitioning = extension.dbbpEnabledFlag && header.inCompPredFlag;
        tools.log2SubPbSize = extension.log2IvmcSubPbSizeMinus3 + 3;
        tools.quadtreeDepthOffset = ExperimentalTool.QTI_PLUS_1.isIn(profile()) ? 1 : 0;
        tools.quadtreeInitialisation = (ExperimentalTool.QTI.isIn(profile()) || tools.quadtreeDepthOffset > 0)
                && vps.componentLayerIdx(layer.viewOrderIdx(), true) >= 0;
    }

    private void addDepthTools(Tools3d tools, boolean readsTexture) {
        tools.motionInheritance = extension.texMcEnabledFlag && readsTexture;
        tools.contour = extension.intraContourEnabledFlag && readsTexture;
        tools.wedgeletAndIntraDcOnly = extension.intraDcOnlyWedgeEnabledFlag;
        tools.quadtreePrediction = extension.cqtCuPartPredEnabledFlag && readsTexture;
        tools.quadtreeDepthOffset = ExperimentalTool.QTL_MINUS_1.isIn(profile()) ? 1 : 0;
        tools.interDcOnly = extension.interDcOnlyEnabledFlag;
        tools.intraSkip = extension.skipIntraEnabledFlag;
        tools.log2SubPbSize = extension.log2TexmcSubPbSizeMinus3 + 3;
        int depthIdx = vps.layers.stream().filter(VpsLayer::isDepth).toList().indexOf(layer);
        if (depthIdx < pps.depthLookupTables.size()) {
            tools.depthLookupTable = pps.depthLookupTables.get(depthIdx);
        }
    }
}
