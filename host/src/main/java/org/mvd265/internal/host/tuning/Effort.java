package org.mvd265.internal.host.tuning;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.host.shortcut.GainModel;
import org.mvd265.internal.host.shortcut.StepObserver;

/** The presets as one table. Columns run from ultrafast to reference. */
public final class Effort {
    /** The longest run of pictures from one key picture to the next. */
    public final int gopSize;

    /** Temporal references in each list. */
    public final int references;

    /** How many merge candidates are tried with a residual. */
    public final int mergeTrials;

    /** How far the host looks around its best starting vector, in samples; 0 leaves it a local descent. */
    public final int searchRange;

    /** Sub-sample refinement: 1 steps along the axes, 2 adds diagonals and refines every reference. */
    public final int subSampleLevel;

    /** How often one vector of a bi-predicted block is refined against the other. */
    public final int biIterations;

    /** How many levels a transform tree may have below its coding unit. */
    public final int interTreeDepth;

    public final int intraTreeDepth;

    /** The spacing of the angular modes that are ranked first. */
    public final int intraModeStep;

    /** How many of the best ranked intra modes are tried with a residual. */
    public final int intraTrials;

    /** How many leading merge candidates, besides the best, are tried with the corrections of dependent views. */
    public final int correctedCandidates;

    /** One wedgelet in so many is tried at first. */
    public final int wedgeletStride;

    /** Whether the search takes no shortcut at all. */
    public final boolean exhaustive;

    public final GainModel gains;

    /** Present while a gain model is being fitted. */
    public final @Nullable StepObserver observer;

    /** log2 of the bits per microsecond that a step must be expected to save. */
    public final double haste;

    private final Set<Tool> tools = EnumSet.noneOf(Tool.class);
    private final int column;

    public Effort(Preset preset, Options options, GainModel gains, @Nullable StepObserver observer) {
        this.gains = gains;
        this.observer = observer;
        for (Tool tool : Tool.values()) {
            if (options.flag(tool.label(), tool.isIn(preset))) {
                tools.add(tool);
            }
        }
        column = preset.ordinal();
        gopSize = options.wholeNumber("gop-size", (int) pick(24, 24, 24, 24, 24, 8), 1, 32);
        references = (int) pick(1, 1, 2, 2, 3, 2);
        mergeTrials = (int) pick(1, 1, 1, 2, 4, 6);
        searchRange = (int) pick(0, 0, 0, 0, 16, 64);
        subSampleLevel = (int) pick(1, 1, 1, 2, 2, 2);
        biIterations = (int) pick(0, 0, 1, 2, 2, 4);

        interTreeDepth = (int) pick(0, 0, 1, 1, 2, 2);
        intraTreeDepth = (int) pick(0, 0, 0, 1, 2, 2);
        intraModeStep = (int) pick(8, 4, 4, 2, 1, 1);
        intraTrials = (int) pick(1, 1, 2, 3, 5, 8);
        correctedCandidates = (int) pick(0, 0, 1, 2, 4, 6);
        wedgeletStride = (int) pick(7, 5, 3, 2, 1, 1);
        exhaustive = preset == Preset.REFERENCE;
        haste = pick(-3, -4.5, -6.5, -8.5, -10, 0);
    }

    public boolean uses(Tool tool) {
        return tools.contains(tool);
    }

    private double pick(double... row) {
        return row[column];
    }
}
