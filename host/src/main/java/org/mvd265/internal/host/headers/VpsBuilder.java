package org.mvd265.internal.host.headers;

import static org.mvd265.internal.core.bitstream.SyntaxCoder.ceilLog2;

import java.util.Arrays;
import org.mvd265.internal.core.header.OutputLayerSet;
import org.mvd265.internal.core.header.ProfileTierLevel;
import org.mvd265.internal.core.header.RepFormat;
import org.mvd265.internal.core.header.SubLayerOrdering;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsLayer;
import org.mvd265.internal.core.header.VpsView;
import org.mvd265.internal.core.header.Window;

/** Describes our layer structure in a VPS: every dependent view predicts from the base view. */
final class VpsBuilder {
    /** general_progressive_source_flag and general_frame_only_constraint_flag. */
    private static final long PROGRESSIVE_FRAMES = 0b1001;

    /** general_interlaced_source_flag and general_frame_only_constraint_flag. */
    private static final long INTERLACED_FRAMES = 0b1010;

    /** At most 12 and 10 bits, at most 4:2:2 and 4:2:0, and general_lower_bit_rate_constraint_flag. */
    private static final long TEN_BIT_420 = 0b1_0001_1011L << 4;

    /** With general_max_8bit_constraint_flag, which alone tells Multiview Main from Multiview Main 10. */
    private static final long EIGHT_BIT_420 = TEN_BIT_420 | 0b100 << 4;

    /** Values of direct_dependency_type. */
    private static final int SAMPLES = 0;

    private static final int SAMPLES_AND_MOTION = 2;
    private static final int SAMPLES_MOTION_AND_PARTITIONS = 6;

    private final SequenceFormat format;
    private final Vps vps = new Vps();

    private VpsBuilder(SequenceFormat format) {
        this.format = format;
    }

    static Vps build(SequenceFormat format) {
        VpsBuilder builder = new VpsBuilder(format);
        builder.addBase();
        if (format.layerCount() > 1) {
            builder.addLayers();
            builder.addViews();
            builder.addOutputLayerSet();
        }
        return builder.vps;
    }

    static void setOrdering(SubLayerOrdering ordering, SequenceFormat.Buffering structure) {
        Arrays.fill(ordering.maxDecPicBufferingMinus1, structure.dpbSize() - 1);
        Arrays.fill(ordering.maxNumReorderPics, structure.reorderPictures());
    }

    private void addBase() {
        vps.vpsMaxLayersMinus1 = format.layerCount() - 1;
        vps.vpsMaxLayerId = format.layerCount() - 1;
        vps.vpsMaxSubLayersMinus1 = format.structure().subLayers() - 1;
        vps.vpsTemporalIdNestingFlag = vps.vpsMaxSubLayersMinus1 == 0;
        vps.profileTierLevels.set(0, profile(baseProfile()));
        vps.layers.get(0).subLayersMaxMinus1 = vps.vpsMaxSubLayersMinus1;
        setOrdering(vps.ordering, format.structure());
        vps.repFormats.add(repFormat(1));
    }

    private int bitDepth() {
        return format.video().signal().bitDepth();
    }

    private int baseProfile() {
        return bitDepth() == 8 ? ProfileTierLevel.MAIN : ProfileTierLevel.MAIN_10;
    }

    private ProfileTierLevel profile(int profileIdc) {
        ProfileTierLevel ptl = new ProfileTierLevel();
        boolean main = profileIdc == ProfileTierLevel.MAIN;
        ptl.profileIdc = profileIdc;
        ptl.compatibilityFlags = 1L << profileIdc | (main ? 1L << ProfileTierLevel.MAIN_10 : 0);
        long scan = format.video().signal().interlaced() ? INTERLACED_FRAMES : PROGRESSIVE_FRAMES;
        long samples = bitDepth() == 8 ? EIGHT_BIT_420 : TEN_BIT_420;
        ptl.constraintFlags = scan | (profileIdc == ProfileTierLevel.MULTIVIEW_MAIN ? samples : 0);
        LevelLimits.assign(ptl, level -> level.holds(format));
        return ptl;
    }

    private RepFormat repFormat(int chromaFormatIdc) {
        RepFormat rep = new RepFormat();
        rep.picWidthInLumaSamples = format.codedWidth();
        rep.picHeightInLumaSamples = format.codedHeight();
        rep.chromaFormatIdc = chromaFormatIdc;
        rep.bitDepthLumaMinus8 = bitDepth() - 8;
        rep.bitDepthChromaMinus8 = bitDepth() - 8;
        int right = (format.codedWidth() - format.video().width()) >> chromaFormatIdc;
        int bottom = (format.codedHeight() - format.video().height()) >> chromaFormatIdc;
        rep.conformanceWindow = new Window(right + bottom > 0, 0, right, 0, bottom);
        return rep;
    }

    private void addLayers() {
        vps.vpsExtensionFlag = true;
        vps.scalabilityMask = 1L << VpsLayer.VIEW_ORDER | (format.depth() ? 1L << VpsLayer.DEPTH : 0);
        vps.dimensionIdLenMinus1[VpsLayer.VIEW_ORDER] = Math.max(0, ceilLog2(format.viewCount()) - 1);
        vps.defaultRefLayersActiveFlag = true;
        vps.maxOneActiveRefLayerFlag = true;
        if (format.depth()) {
            vps.repFormats.add(repFormat(0));
            vps.repFormatIdxPresentFlag = true;
            vps.directDepTypeLenMinus2 = 1;
        } else {
            vps.directDependencyAllLayersFlag = true;
            vps.directDependencyAllLayersType = SAMPLES_AND_MOTION;
        }
        for (int id = 1; id < format.layerCount(); id++) {
            vps.layers.add(layer(id));
        }
    }

    private VpsLayer layer(int id) {
        VpsLayer layer = new VpsLayer();
        boolean depth = format.isDepth(id);
        layer.layerIdInNuh = id;
        layer.scalabilityId[VpsLayer.DEPTH] = depth ? 1 : 0;
        layer.scalabilityId[VpsLayer.VIEW_ORDER] = format.viewOf(id);
        layer.subLayersMaxMinus1 = vps.vpsMaxSubLayersMinus1;
        layer.repFormatIdx = depth ? 1 : 0;
        if (format.viewOf(id) > 0) {
            depend(layer, depth ? 1 : 0, SAMPLES_AND_MOTION);
        }
        if (depth) {
            depend(layer, id - 1, SAMPLES_MOTION_AND_PARTITIONS);
        } else if (format.depth()) {
            depend(layer, 1, SAMPLES);
        }
        return layer;
    }

    private static void depend(VpsLayer layer, int ref, int type) {
        layer.directDependencyFlags |= 1L << ref;
        layer.directDependencyType[ref] = type;
    }

    private void addViews() {
        vps.viewIdLen = ceilLog2(format.viewCount());
        vps.vpsExtension2Flag = format.depth();
        vps.vps3dExtensionFlag = format.depth();
        vps.cpPrecision = format.depth() ? CameraCoding.PRECISION : 0;
        vps.views.clear();
        for (int v = 0; v < format.viewCount(); v++) {
            VpsView view = new VpsView();
            view.viewOrderIdx = v;
            view.viewIdVal = format.viewId(v);
            if (format.depth()) {
                view.cpInSliceSegmentHeaderFlag = v > 0 && format.movingCameras();
                view.cameras.addAll(CameraCoding.of(format, v, format.cameras()));
            }
            vps.views.add(view);
        }
    }

    private void addOutputLayerSet() {
        vps.profileTierLevels.add(profile(baseProfile()));
        vps.profileTierLevels.add(profile(format.depth() ? ProfileTierLevel.MAIN_3D : ProfileTierLevel.MULTIVIEW_MAIN));
        long allLayers = (1L << format.layerCount()) - 1;
        vps.layerSets.add(allLayers);
        OutputLayerSet set = new OutputLayerSet();
        set.layerSetIdx = 1;
        set.outputLayers = allLayers;
        set.necessaryLayers = allLayers;
        Arrays.setAll(set.profileTierLevelIdx, layer -> layer == 0 ? 1 : 2);
        Arrays.fill(set.maxDecPicBufferingMinus1[0], format.structure().dpbSize() - 1);
        set.maxNumReorderPics[0] = format.structure().reorderPictures();
        vps.outputLayerSets.add(set);
    }
}
