package org.mvd265.internal.host.lookahead;

import org.mvd265.internal.host.plan.PicturePlan;

/** An instant with its place in the picture structure. */
public record PlannedInstant(Instant source, PicturePlan plan) {}
