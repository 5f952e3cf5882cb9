package org.mvd265.internal.host.lookahead;

import org.mvd265.internal.host.plan.PicturePlan;

/** An access unit with its place in the picture structure. */
public record PlannedAu(SourceAu source, PicturePlan plan) {}
