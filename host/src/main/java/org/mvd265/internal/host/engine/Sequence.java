package org.mvd265.internal.host.engine;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.host.headers.StreamFormat;
import org.mvd265.internal.host.headers.StreamFormat.Fraction;
import org.mvd265.internal.host.headers.StreamHeaders;
import org.mvd265.internal.host.plan.GopPlanner;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.tuning.Effort;

/** What holds for a whole stream: its format, its parameter sets and the shape of its picture structure. */
final class Sequence {
    private static final int CTB_LOG2_SIZE = 6;

    final EncoderSettings settings;
    final Effort effort;
    final StreamFormat format;
    final StreamHeaders headers;

    Sequence(EncoderSettings settings, Effort effort, List<Camera> cameras) {
        this.settings = settings;
        this.effort = effort;
        boolean depth = settings.format() == org.mvd265.api.encode.StreamFormat.HEVC_3D;
        format = new StreamFormat(video(settings), cameras, depth, settings.movingCameras(), structure());
        headers = new StreamHeaders(format, this::customise);
    }

    GopPlanner newPlanner() {
        return new GopPlanner(settings.structure(), settings.intraPeriod(), effort.gopSize, effort.references);
    }

    PictureFormat pictureFormat(boolean depth) {
        return new PictureFormat(format.codedWidth(), format.codedHeight(), !depth, CTB_LOG2_SIZE);
    }

    static ShortTermRps referenceSet(PicturePlan plan) {
        return ShortTermRps.of(distances(plan, plan.references()), distances(plan, plan.kept()));
    }

    private static int[] distances(PicturePlan plan, List<Integer> frames) {
        return frames.stream().mapToInt(frame -> frame - plan.frame()).toArray();
    }

    private static StreamFormat.Video video(EncoderSettings settings) {
        boolean aspectKnown = settings.sampleAspectWidth() > 0 && settings.sampleAspectHeight() > 0;
        return new StreamFormat.Video(
                settings.width(),
                settings.height(),
                new Fraction(settings.frameRateNumerator(), settings.frameRateDenominator()),
                aspectKnown ? new Fraction(settings.sampleAspectWidth(), settings.sampleAspectHeight()) : null,
                settings.fullRange(),
                0);
    }

    /** Lists the reference sets of the first groups, which the later ones repeat. */
    private StreamFormat.Structure structure() {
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
        int levels = settings.structure() == Structure.RANDOM_ACCESS
                ? 32 - Integer.numberOfLeadingZeros(effort.gopSize - 1)
                : 0;
        int kept = settings.structure() == Structure.ALL_INTRA ? 0 : effort.references + Math.max(1, levels);
        return new StreamFormat.Structure(kept + 1, levels, 1, Math.max(4, levels + 2), sets);
    }

    private void customise(int layer, Sps sps, Pps pps) {
        boolean depth = format.isDepth(layer);
        sps.maxTransformHierarchyDepthInter = effort.interTreeDepth;
        sps.maxTransformHierarchyDepthIntra = effort.intraTreeDepth;
        sps.sampleAdaptiveOffsetEnabledFlag = !depth;
        pps.deblockingFilterControlPresentFlag = depth;
        pps.ppsDeblockingFilterDisabledFlag = depth;
        pps.initQpMinus26 = Math.min(51, (depth ? settings.depthQp() + 4 : settings.qp() + 7)) - 26;
        pps.numRefIdxDefaultActiveMinus1[0] = effort.references - (format.viewOf(layer) > 0 ? 0 : 1);
        pps.numRefIdxDefaultActiveMinus1[1] = pps.numRefIdxDefaultActiveMinus1[0];
    }
}
