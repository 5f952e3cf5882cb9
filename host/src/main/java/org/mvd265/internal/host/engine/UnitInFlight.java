package org.mvd265.internal.host.engine;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.host.coding.PictureBuffers;
import org.mvd265.internal.host.coding.PictureJobs;
import org.mvd265.internal.host.coding.SlicePacker.Packed;
import org.mvd265.internal.host.lookahead.PlannedInstant;

/** An access unit from the submission of its jobs until nothing refers to it. Lists are by layer. */
final class UnitInFlight {
    final PlannedInstant instant;
    final List<Picture> pictures = new ArrayList<>();
    final List<PictureJobs> jobs = new ArrayList<>();
    final List<PictureBuffers> buffers = new ArrayList<>();

    /** Filled by each picture's last job. */
    final Packed[] results;

    UnitInFlight(PlannedInstant instant, int layers) {
        this.instant = instant;
        results = new Packed[layers];
    }
}
