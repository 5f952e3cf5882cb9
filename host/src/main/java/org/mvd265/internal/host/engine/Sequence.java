package org.mvd265.internal.host.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.headers.SequenceFormat.Fraction;
import org.mvd265.internal.host.headers.StreamHeaders;
import org.mvd265.internal.host.lookahead.AnalysisStage;
import org.mvd265.internal.host.plan.GopPlanner;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.prefilter.RoiOptions;
import org.mvd265.internal.host.rules.RuleBook;
import org.mvd265.internal.host.tuning.PresetParams;

/** What holds for a whole stream: its format, its parameter sets and the shape of its picture structure. */
final class Sequence {
    private static final int CTB_LOG2_SIZE = 6;

    private static final int USUAL_QP_OFFSET = 10;
    private static final int RATE_LOOKAHEAD = 24;
    private static final int MAX_CYCLE = 120;

    /** With more luma samples in an access unit, one group at a time is held, to bound the memory. */
    private static final long LARGEST_LOOKED_AHEAD = 3_000_000;

    final EncoderSettings settings;
    final PresetParams params;
    final RuleBook rules;
    final QuadtreeCoupling coupling;
    final @Nullable RoiOptions roi;
    final SequenceFormat format;
    final StreamHeaders headers;
    private final Configuration configuration;

    Sequence(Configuration configuration, List<Camera> cameras) {
        this.configuration = configuration;
        settings = configuration.settings;
        params = configuration.params;
        rules = configuration.rules;
        coupling = configuration.coupling;
        roi = configuration.roi;
        boolean depth = settings.format() == StreamFormat.HEVC_3D;
        format = new SequenceFormat(video(settings), cameras, depth, settings.movingCameras(), structure());
        headers = new StreamHeaders(format, this::customise, params.uses(EncoderTool.WEIGHTED_PREDICTION));
    }

    /** Whether the listener or the ROI filter looks at the reconstructed pictures. */
    boolean keepsReconstruction() {
        return settings.reconstruction() || roi != null;
    }

    GopPlanner newPlanner() {
        return configuration.newPlanner();
    }

    /** How many frames, from a group's last one on, are analysed before it is coded. */
    int lookaheadDepth() {
        // A single pass must see the end coming, to make good what it has spent too much or too little.
        boolean needsEnd =
                settings.bitrate() > 0 && settings.firstPass().isEmpty() && settings.structure() != Structure.LOW_DELAY;
        if (needsEnd) {
            return RATE_LOOKAHEAD;
        }
        if (!params.uses(EncoderTool.LOOKAHEAD_QP)) {
            return 0;
        }
        long samples = (long) format.codedWidth() * format.codedHeight() * format.viewCount();
        return samples <= LARGEST_LOOKED_AHEAD ? params.lookahead : 1;
    }

    /** The pictures that the structure repeats, unless a cut comes: about one intra period. */
    List<PicturePlan> cycle() {
        GopPlanner planner = newPlanner();
        planner.next(1, false);
        List<PicturePlan> cycle = new ArrayList<>();
        List<PicturePlan> group;
        do {
            group = planner.next(planner.nextLength(), false);
            cycle.addAll(group);
        } while (!group.get(0).isRandomAccessPoint() && cycle.size() < MAX_CYCLE);
        return cycle;
    }

    /** Maps show what rules would see, and leave the stream as it is. */
    AnalysisStage.Wanted analysisWanted(boolean forMaps) {
        boolean changes = settings.structure() != Structure.ALL_INTRA
                && Stream.of(
                                EncoderTool.SCENE_CUT,
                                EncoderTool.TEMPORAL_FILTER,
                                EncoderTool.ADAPTIVE_GROUPS,
                                EncoderTool.WEIGHTED_PREDICTION)
                        .anyMatch(params::uses);
        return new AnalysisStage.Wanted(
                format.codedWidth(),
                format.codedHeight(),
                params.motionPerView || rules.needsHomogeneity(),
                params.disparityLayers,
                params.filterReach,
                changes,
                forMaps || params.deviceSearch || rules.needsDepthStatistics(),
                forMaps || params.deviceSearch || rules.needsHomogeneity(),
                params.uses(EncoderTool.LOOKAHEAD_QP) && params.lookaheadCosts);
    }

    PictureFormat pictureFormat(boolean depth) {
        return new PictureFormat(format.codedWidth(), format.codedHeight(), !depth, CTB_LOG2_SIZE, settings.bitDepth());
    }

    static ShortTermRps referenceSet(PicturePlan plan) {
        return ShortTermRps.of(distances(plan, plan.references()), distances(plan, plan.kept()));
    }

    private static int[] distances(PicturePlan plan, List<Integer> frames) {
        return frames.stream().mapToInt(frame -> frame - plan.frame()).toArray();
    }

    private static SequenceFormat.Video video(EncoderSettings settings) {
        boolean aspectKnown = settings.sampleAspectWidth() > 0 && settings.sampleAspectHeight() > 0;
        return new SequenceFormat.Video(
                settings.width(),
                settings.height(),
                new Fraction(settings.frameRateNumerator(), settings.frameRateDenominator()),
                aspectKnown ? new Fraction(settings.sampleAspectWidth(), settings.sampleAspectHeight()) : null,
                SequenceFormat.Signal.of(settings),
                SequenceFormat.Rate.of(settings));
    }

    /** Lists the reference sets of the first groups, which the later ones repeat. */
    private SequenceFormat.Buffering structure() {
        GopPlanner planner = newPlanner();
        List<ShortTermRps> sets = new ArrayList<>();
        planner.next(1, false);
        for (int group = 0; group < 4; group++) {
            for (PicturePlan plan : planner.next(planner.nextLength(), false)) {
                ShortTermRps set = referenceSet(plan);
                if (sets.stream().noneMatch(set::sameAs)) {
                    sets.add(set);
                }
            }
        }
        int reordered = planner.reorderedPictures();
        return new SequenceFormat.Buffering(planner.heldPictures(), reordered, 1, Math.max(4, reordered + 2), sets);
    }

    /** Sets the defaults that most slices use, which keeps their headers short. */
    private void customise(int layer, Sps sps, Pps pps) {
        new LayerTools(format, params, coupling, roi != null && roi.qpOffset() > 0).apply(layer, sps, pps);
        if (layer == 0 && format.layerCount() > 1 && settings.partFrames() > 0) {
            pps.numExtraSliceHeaderBits = StreamHeaders.JOINING_BITS;
        }

        int usualQp = (format.isDepth(layer) ? settings.depthQp() : settings.qp()) + USUAL_QP_OFFSET;
        pps.initQpMinus26 = Math.min(Quantization.MAX_QP, usualQp) - 26;
        pps.numRefIdxDefaultActiveMinus1[0] = newPlanner().references() - (format.viewOf(layer) > 0 ? 0 : 1);
        pps.numRefIdxDefaultActiveMinus1[1] = params.references - 1;
    }
}
