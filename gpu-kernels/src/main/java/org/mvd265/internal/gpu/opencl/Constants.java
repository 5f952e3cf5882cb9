package org.mvd265.internal.gpu.opencl;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mvd265.internal.core.analysis.LookaheadCosts;
import org.mvd265.internal.core.analysis.SearchRules;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.depth.Wedgelets;
import org.mvd265.internal.core.dsp.Taps;
import org.mvd265.internal.core.dsp.WarpModel;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Costs;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.core.transform.Transformer;

/** Writes the constants of the Java reference as OpenCL C, so that each stands in one place. */
final class Constants {
    private final StringBuilder text = new StringBuilder();

    private Constants() {}

    static String source() {
        Constants constants = new Constants();
        constants.analysis();
        constants.proposal();
        constants.fields();
        constants.costs();
        constants.temporalFilter();
        constants.roiFilter();
        return constants.text.toString();
    }

    private void analysis() {
        define("MARGIN", Pyramids.MARGIN);
        define("BANK_SHIFT", Pyramids.BANK_SHIFT);
        define("ORDER_BITS", SearchRules.ORDER_BITS);
        define("MAX_COST", SearchRules.MAX_COST);
        define("BIT_COST", SearchRules.BIT_COST);
        define("INHERIT_MARGIN", SearchRules.INHERIT_MARGIN);
        define("ROUNDS", SearchRules.ROUNDS);
        define("NO_ESTIMATE", LookaheadCosts.NONE);
    }

    private void temporalFilter() {
        define("MAX_NEIGHBOURS", Task.FilterTemporally.MAX_NEIGHBOURS);
        define("OWN_WEIGHT", Task.FilterTemporally.OWN_WEIGHT);
        table("LUMA_TAPS", Taps.table(false));
        table("CHROMA_TAPS", Taps.table(true));
    }

    private void proposal() {
        define("BORDER", References.BORDER);
        define("BLOCK_INTS", CodedPlane.BLOCK_INTS);
        define("UNUSED", CodedPlane.UNUSED);
        define("MAX_TARGETS", PictureSearch.MAX_TARGETS);
        define("NONE", Proposal.NONE);
        define("WHOLE", Proposal.WHOLE);
        define("MAX_MV_X", Proposal.MAX_MV_X);
        define("MAX_MV_Y", Proposal.MAX_MV_Y);
        define("WEDGELET_BITS", Proposal.WEDGELET_BITS);
        define("MAX_WEDGELET_COST", Proposal.MAX_WEDGELET_COST);
        define("WARP_FAR", WarpModel.FAR);
        define("WARP_MAX_CONTRAST", WarpModel.MAX_CONTRAST);
        define("WARP_MAX_AMPLITUDE", WarpModel.MAX_AMPLITUDE);
        define("WEDGELETS_8", Wedgelets.count(3));
        define("WEDGELETS_16", Wedgelets.count(4));
        table("ANGLES", IntraPredictor.angles(false));
        table("short", "INVERSE_ANGLES", IntraPredictor.angles(true));
        table("TRANSFORM", IntStream.of(Transformer.cosineMatrix(32)));
        table("LEVEL_SCALES", IntStream.range(0, 6).map(Quantization::levelScale));
    }

    private void fields() {
        define("FIELDS", Proposal.FIELDS);
        define("FIELD_UNI_MV", Proposal.UNI_MV);
        define("FIELD_BI_MV", Proposal.BI_MV);
        define("FIELD_REFS", Proposal.REFS);
        define("FIELD_UNI_ERROR", Proposal.UNI_ERROR);
        define("FIELD_BI_ERROR", Proposal.BI_ERROR);
        define("FIELD_MERGE_COST", Proposal.MERGE_COST);
        define("FIELD_MOTION_COST", Proposal.MOTION_COST);
        define("FIELD_INTER_COST", Proposal.INTER_COST);
        define("FIELD_INTRA_COST", Proposal.INTRA_COST);
        define("FIELD_SPLIT_COST", Proposal.SPLIT_COST);
        define("FIELD_HALVES_GAIN", Proposal.HALVES_GAIN);
        define("FIELD_INTRA_MODES", Proposal.INTRA_MODES);
        define("FIELD_QUARTER_MODES", Proposal.QUARTER_MODES);
        define("FIELD_WEDGELET", Proposal.WEDGELET);
    }

    private void costs() {
        define("COST_MERGE", Costs.MERGE);
        define("COST_MERGE_PLACE", Costs.MERGE_PLACE);
        define("COST_MOTION", Costs.MOTION);
        define("COST_REFERENCE", Costs.REFERENCE);
        define("COST_SPLIT", Costs.SPLIT);
        define("COST_HALVES", Costs.HALVES);
        define("COST_RESIDUAL", Costs.RESIDUAL);
        define("COST_INTRA", Costs.INTRA);
        define("COST_QUARTER", Costs.QUARTER);
        define("COST_WEDGELET", Costs.WEDGELET);
        define("COST_LEVEL", Costs.LEVEL);
        define("COST_DOUBLING", Costs.DOUBLING);
        define("COST_FREQUENCY", Costs.FREQUENCY);
        define("COST_ZERO_COMPONENT", Costs.ZERO_COMPONENT);
        define("COST_COMPONENT", Costs.COMPONENT);
        define("COST_KNEE", Costs.KNEE);
        define("COST_QUIET", Costs.QUIET);
        define("COST_QUIET_IF_THOROUGH", Costs.QUIET_IF_THOROUGH);
        define("COST_MATCHED", Costs.MATCHED);
        define("COST_PAIR_MARGIN", Costs.PAIR_MARGIN);
        define("COST_WORTH_CODING", Costs.WORTH_CODING);
        define("COST_WORTH_INTRA", Costs.WORTH_INTRA);
    }

    private void roiFilter() {
        define("ROI_HISTOGRAM_GROUPS", OpenClRoiKernels.HISTOGRAM_GROUPS);
        define("ROI_CELL", RoiKernels.CELL);
        define("ROI_MAX_STRENGTH", RoiKernels.MAX_STRENGTH);
        define("ROI_SKIN_QUORUM", RoiKernels.SKIN_QUORUM);
        define("ROI_QUALITY_STEP", RoiKernels.QUALITY_STEP);
        define("ROI_MAX_REUSE", RoiKernels.MAX_REUSE);
        define("ROI_NEAR", RoiPicture.NEAR);
        define("ROI_SKIN", RoiPicture.SKIN);
        define("ROI_RADIUS", GaussianBank.RADIUS);
        define("ROI_BITS", GaussianBank.BITS);
    }

    private void define(String name, int value) {
        text.append("#define ").append(name).append(" (").append(value).append(")\n");
    }

    private void table(String name, IntStream values) {
        table("char", name, values);
    }

    private void table(String type, String name, IntStream values) {
        text.append(values.mapToObj(Integer::toString)
                .collect(Collectors.joining(", ", "constant " + type + " " + name + "[] = {", "};\n")));
    }
}
