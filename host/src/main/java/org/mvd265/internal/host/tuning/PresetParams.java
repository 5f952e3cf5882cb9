package org.mvd265.internal.host.tuning;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.SearchPattern;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.host.gain.GainModel;
import org.mvd265.internal.host.gain.StepObserver;

/** The presets as one table, whose columns follow {@link Preset}. {@link PresetTools} has their switches. */
public final class PresetParams {
    private static final double USUAL_BITS_PER_SAMPLE = 0.025;

    /** The longest run of pictures from one key picture to the next. */
    public final int gopSize;

    /** How many frames, from the last of a group on, are analysed before the group is coded. */
    public final int lookahead;

    /** Whether the lookahead weighs sub-sample, two-sided and intra costs, rather than the search's SADs alone. */
    public final boolean lookaheadCosts;

    /** How many pictures on either side the temporal filter draws on. */
    public final int filterReach;

    /** Temporal references in each list. */
    public final int references;

    /** Whether the analysis searches the motion of every view, rather than lend them the base view's. */
    public final boolean motionPerView;

    /** The analysis searches for disparity down to this temporal layer. Deeper ones borrow it. */
    public final int disparityLayers;

    /** log2 of the size of the blocks that inherit motion from another view or from the texture. */
    public final int log2SubPbSize;

    /** How many merge candidates are tried with a residual. */
    public final int mergeTrials;

    /** How many leading merge candidates, besides the best, are tried with the corrections of dependent views. */
    public final int correctedCandidates;

    /** How far the host looks around its best starting vector, in samples; 0 leaves it a local descent. */
    public final int searchRange;

    /** Whether texture takes that descent too. Else it starts from the best guess, and follows the gradients. */
    public final boolean walksDownhill;

    /** How it goes through that range. */
    public final SearchPattern searchPattern;

    /** How often a vector may move to where the gradients point. With none, it takes half-sample steps instead. */
    public final int gradientSteps;

    /** The quarter-sample steps after that: 1 along the axes, 2 also diagonally and in more references. */
    public final int subSampleSteps;

    /** How often one vector of a bi-predicted block is refined against the other. */
    public final int biIterations;

    /**
     * Of the best motion from one list and from both, the loser is tried too if it costs less than so many times more.
     */
    public final double rivalWithin;

    /** Whether each of two prediction blocks is searched anew, rather than refine what the unit's quarters found. */
    public final boolean searchesHalves;

    /**
     * Whether the halves of an 8x8 unit, which the device does not search, only choose between the unit's own motion
     * and merging. All halves then try every merge candidate.
     */
    public final boolean quickHalves;

    /** Added to a coefficient, in steps, before it is rounded down to the largest level that RDOQ weighs. */
    public final double rounding;

    /** A prediction that costs this many times the best one so far is not tried with a residual. */
    public final double residualWithin;

    /** Whether trials in predicted texture only estimate their levels, which leaves RDOQ to the winners. */
    public final boolean estimatesLevels;

    /** Scales the error below which a transform block is left empty untried. */
    public final double emptyBelow;

    /** How deep a transform tree may be. */
    public final int interTreeDepth;

    public final int intraTreeDepth;

    /** The spacing of the angular modes that are ranked first. */
    public final int intraModeStep;

    /** The same in intra slices of texture, which hold much of the stream. */
    public final int keyIntraModeStep;

    /** How many of the best ranked intra modes are tried with a residual. */
    public final int intraTrials;

    /** The same in intra slices of texture. */
    public final int keyIntraTrials;

    /** One wedgelet in so many is tried at first. */
    public final int wedgeletStride;

    /** Depth is judged by rendering down to this temporal layer, and by a model below it. */
    public final int renderedLayers;

    /** Whether three viewpoints towards each neighbour are rendered, rather than half the lines of one. */
    public final boolean rendersDensely;

    /** log2 of the bits per microsecond that a step of the search must be expected to save, at the usual density. */
    private final double gainThreshold;

    /** How much that rises with each doubling of the bits per sample. */
    private final double densitySlope;

    /** Added to that in depth. */
    public final double depthMargin;

    /** Added to it in intra slices, whose errors last longest. */
    public final double intraMargin;

    /** Whether the rule depth-skip is on unless it is switched off. */
    public final boolean depthSkip;

    /** How many temporal layers the quadtree limitation spares. */
    public final int freeLayers;

    /** Whether the search tries every mode at every size. */
    public final boolean exhaustive;

    /** Whether the device searches each picture against its references, and the host only checks its proposals. */
    public final boolean deviceSearch;

    /** Whether that search is the wider of its two forms. */
    public final boolean thoroughDevice;

    /** Scales the margin by which the device's split must win to be taken on trust. */
    public final double splitDoubt;

    public final GainModel gains;

    /** Present while a gain model is being fitted. */
    public final @Nullable StepObserver observer;

    /** What is asked of depth beyond its QP. */
    public final DepthGoal depthGoal;

    private final Set<EncoderTool> tools = EnumSet.noneOf(EncoderTool.class);
    private final int column;

    public PresetParams(EncoderSettings settings, Fitting fitting) {
        observer = fitting.observer();
        depthGoal = DepthGoal.of(settings);
        thoroughDevice = settings.preset() == Preset.GPU_SLOW;
        deviceSearch = thoroughDevice || settings.preset() == Preset.GPU;
        chooseTools(settings);
        column = settings.preset().ordinal();
        String model = pick("ultrafast", "fast", "medium", "slow", "slow", "slow", "gpu", "gpu-slow");
        gains = fitting.model() != null ? fitting.model() : GainModel.of(model);
        exhaustive = settings.preset() == Preset.REFERENCE;
        gopSize = settings.stated(EncoderOptions.GOP_SIZE).orElse(exhaustive ? 8 : 24);
        // In a hierarchy the nearest picture on each side leaves a second one nothing to add.
        boolean lowDelay = settings.structure() == Structure.LOW_DELAY || gopSize == 1;
        int more = lowDelay ? 2 : 1;
        int most = lowDelay ? 3 : 1;
        boolean depth = settings.format() == StreamFormat.HEVC_3D && uses(EncoderTool.VSO) && depthGoal.coarse();
        // In 3D-HEVC the other views take the base view's motion from its merge candidates.
        boolean plain = settings.format() != StreamFormat.HEVC_3D;
        // Without a hierarchy, the lowest temporal layers hold all pictures.
        int few = lowDelay ? 0 : 2;
        int some = plain || lowDelay ? 5 : 2;
        // Depth that is coded for rendering takes a third of the search for an eighth of the bits.
        double thrift = depth && !lowDelay ? 1.5 : 0;
        // In 3D-HEVC the other layers inherit a block's motion, so a better one is worth more.
        double least = plain ? 0.4 : 0.0;
        double quick = plain ? -1.4 : -2.9;
        double full = plain ? -2.9 : -4.75;
        // The device's costs tell more of skipped blocks, which fill 3D-HEVC's other layers, than of coded ones.
        double onGpu = plain ? -4.2 : -3.6;
        // spotless:off
        //                         ultrafast    fast  medium    slow veryslow reference      gpu gpu-slow
        // Structure and analysis
        lookahead           = pick(        1,      1,     24,     24,      24,        1,      24,      24);
        lookaheadCosts      = pick(    false,   true,   true,   true,    true,    false,    true,    true);
        filterReach         = pick(        1,      1,      2,      3,       3,        3,       3,       3);
        references          = pick(        1,      1,      1,   more,    most,        2,       1,    more);
        motionPerView       = pick(    false,  false,  plain,   true,    true,     true,   plain,    true);
        disparityLayers     = pick(        1,      2,   some,      5,       5,        5,    some,       5);
        // Merge and motion
        log2SubPbSize       = pick(        6,      5,      3,      3,       3,        3,       3,       3);
        mergeTrials         = pick(        1,      1,      1,      3,       4,        6,       1,       2);
        correctedCandidates = pick(        0,      0,      1,      2,       4,        6,       1,       2);
        searchRange         = pick(        0,      0,      0,      0,       2,       64,       0,       0);
        walksDownhill       = pick(    false,  false,  false,   true,    true,     true,   false,    true);
        gradientSteps       = pick(        2,      2,      2,      2,       3,        0,       2,       2);
        subSampleSteps      = pick(        0,      0,      0,      2,       2,        2,       0,       1);
        biIterations        = pick(        0,      1,      2,      3,       4,        2,       2,       3);
        searchesHalves      = pick(    false,  false,  false,   true,    true,     true,   false,   false);
        quickHalves         = pick(    false,  false,  false,  false,   false,    false,    true,   false);
        // Transform trees and intra modes
        rounding            = pick(     0.42,   0.42,   0.42,   0.46,    0.46,     0.46,    0.42,    0.46);
        estimatesLevels     = pick(     true,   true,   true,  false,   false,    false,    true,    true);
        rivalWithin         = pick(      1.0,    1.0,    1.0,   1.18,     1.4,      1.4,     1.0,    1.18);
        residualWithin      = pick(      1.0,    1.0,    1.1,    1.5,     3.0,      0.0,    1.04,    1.25);
        emptyBelow          = pick(      1.0,    1.0,    1.0,    1.0,     0.5,      0.0,     1.0,     1.0);
        interTreeDepth      = pick(        0,      0,      1,      2,       2,        2,       0,       1);
        intraTreeDepth      = pick(        0,      0,      0,      2,       2,        2,       0,       1);
        intraModeStep       = pick(        8,      4,      4,      2,       1,        1,       4,       2);
        keyIntraModeStep    = pick(        8,      2,      2,      2,       1,        1,       4,       2);
        intraTrials         = pick(        1,      1,      2,      3,       5,        4,       2,       3);
        keyIntraTrials      = pick(        1,      3,      8,     10,      12,        8,       5,       8);
        // Depth
        wedgeletStride      = pick(        7,      5,      3,      2,       1,        1,       3,       2);
        renderedLayers      = pick(        0,      0, few / 2,     4,       5,        2,       0, few + 1);
        rendersDensely      = pick(    false,  false,  false,   true,    true,     true,   false,   false);
        depthSkip           = pick(    false,  false,  depth,  false,   false,    false,   depth,   false);
        freeLayers          = pick(        2,      2,      2,      2,       2,        1,       2,       2);
        // Shortcuts
        gainThreshold       = pick(    least,  quick,   full,   -8.8,   -11.5,      0.0,   onGpu,    -5.0);
        densitySlope        = pick(      0.5,    0.5,    0.5,    0.0,     0.0,      0.0,     0.5,     0.0);
        depthMargin         = pick(      0.0,    0.0, thrift,    0.0,     0.0,      0.0,     0.0,     0.0);
        intraMargin         = pick(     -1.0,    0.0,    0.0,    0.0,     0.0,      0.0,    -1.0,    -1.0);
        splitDoubt          = pick(      0.0,    0.0,    0.0,    0.0,     0.0,      0.0,     1.0,     1.7);
        // spotless:on
        searchPattern = settings.get(EncoderOptions.MOTION_SEARCH);
    }

    private void chooseTools(EncoderSettings settings) {
        boolean predicted = settings.structure() != Structure.ALL_INTRA && settings.intraPeriod() != 1;
        boolean hierarchical = predicted && settings.structure() == Structure.RANDOM_ACCESS;
        for (EncoderTool tool : EncoderTool.values()) {
            boolean suits =
                    switch (tool) {
                        // One view tells nothing of where it will be seen from, so its depth is kept for its own
                        // values.
                        case VSO -> settings.views() > 1 && !depthGoal.samplewise();
                        case QUADTREE_PREDICTION -> uses(EncoderTool.VSO) && depthGoal.coarse();
                        case VSO_RENDERING -> uses(EncoderTool.VSO) && settings.views() > 1;
                        case DLT -> uses(EncoderTool.VSO);
                        case DBBP -> uses(EncoderTool.DEPTH_REFINEMENT) && uses(EncoderTool.RECTANGLES);
                        case LOOKAHEAD_QP, ADAPTIVE_GROUPS -> hierarchical;
                        case TEMPORAL_FILTER -> uses(EncoderTool.LOOKAHEAD_QP);
                        case WEIGHTED_PREDICTION -> predicted;
                        case DEBLOCKING_OFFSETS -> hierarchical && uses(EncoderTool.DEBLOCKING);
                        default -> true;
                    };
            if (settings.stated(tool).orElse(suits && PresetTools.has(settings.preset(), tool))) {
                tools.add(tool);
            }
        }
        require(EncoderTool.VSO_RENDERING, uses(EncoderTool.VSO) && settings.views() > 1, "vso and more than one view");
        require(
                EncoderTool.DBBP,
                uses(EncoderTool.DEPTH_REFINEMENT) && uses(EncoderTool.RECTANGLES),
                "depth-refinement and rectangles");
        require(EncoderTool.LOOKAHEAD_QP, hierarchical, "the random-access structure");
        require(EncoderTool.ADAPTIVE_GROUPS, hierarchical, "the random-access structure");
        require(EncoderTool.TEMPORAL_FILTER, uses(EncoderTool.LOOKAHEAD_QP), "lookahead-qp");
        require(EncoderTool.WEIGHTED_PREDICTION, predicted, "a structure other than all-intra");
        require(EncoderTool.DEBLOCKING_OFFSETS, uses(EncoderTool.DEBLOCKING), "deblocking");
    }

    private void require(EncoderTool tool, boolean condition, String what) {
        if (uses(tool) && !condition) {
            throw new IllegalArgumentException(tool.label() + " needs " + what);
        }
    }

    /**
     * The threshold in a scene that takes so many bits. Where they are plentiful, each is a smaller share of the
     * stream, and worth less time. Only a hierarchy's window is long enough to tell.
     */
    public double threshold(double bitsPerSample) {
        double doublings = StrictMath.log(bitsPerSample / USUAL_BITS_PER_SAMPLE) / StrictMath.log(2);
        return gainThreshold
                + (uses(EncoderTool.LOOKAHEAD_QP) ? densitySlope * Math.max(-2, Math.min(3, doublings)) : 0);
    }

    public boolean uses(EncoderTool tool) {
        return tools.contains(tool);
    }

    @SafeVarargs
    private <T> T pick(T... row) {
        return row[column];
    }
}
