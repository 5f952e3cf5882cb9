package org.mvd265.internal.host.tuning;

import org.mvd265.api.encode.Preset;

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

    public final boolean rectangles;

    /** How many levels a transform tree may have below its coding unit. */
    public final int interTreeDepth;

    public final int intraTreeDepth;

    /** The spacing of the angular modes that are ranked first. */
    public final int intraModeStep;

    /** How many of the best ranked intra modes are tried with a residual. */
    public final int intraTrials;

    /** Scales the thresholds of every shortcut; 0 turns them off. */
    public final double haste;

    private final int column;

    public Effort(Preset preset) {
        column = preset.ordinal();
        gopSize = (int) pick(12, 12, 12, 12, 12, 8);
        references = (int) pick(1, 1, 2, 2, 3, 2);
        mergeTrials = (int) pick(1, 1, 1, 2, 4, 6);
        searchRange = (int) pick(0, 0, 0, 0, 16, 64);
        subSampleLevel = (int) pick(1, 1, 1, 2, 2, 2);
        biIterations = (int) pick(0, 0, 1, 2, 2, 4);
        rectangles = pick(0, 0, 1, 1, 1, 1) > 0;
        interTreeDepth = (int) pick(0, 0, 1, 1, 2, 2);
        intraTreeDepth = (int) pick(0, 0, 0, 1, 2, 2);
        intraModeStep = (int) pick(8, 4, 4, 2, 1, 1);
        intraTrials = (int) pick(1, 1, 2, 3, 5, 8);
        haste = pick(4, 2, 1, 0.5, 0.2, 0);
    }

    private double pick(double... row) {
        return row[column];
    }
}
