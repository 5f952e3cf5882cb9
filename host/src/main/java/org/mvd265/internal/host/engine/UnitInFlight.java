package org.mvd265.internal.host.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.host.coding.PictureBuffers;
import org.mvd265.internal.host.coding.PictureJobs;
import org.mvd265.internal.host.coding.SlicePacker.Packed;
import org.mvd265.internal.host.lookahead.PlannedAu;
import org.mvd265.internal.host.lookahead.SourcePicture;

/** An access unit from the submission of its jobs until nothing refers to it. Lists are by layer. */
final class UnitInFlight {
    final PlannedAu au;
    final List<Picture> pictures = new ArrayList<>();
    final List<PictureBuffers> buffers = new ArrayList<>();

    /** Filled in the order of the search. */
    final PictureJobs[] jobs;

    /** Filled by each picture's last job. */
    final Packed[] results;

    /** Likewise, if the listener wants the reconstruction. */
    final Frame[] cropped;

    /** For the user, about the first unit's depth. Set by its base picture's last job. */
    List<String> warnings = List.of();

    UnitInFlight(PlannedAu au, int layers) {
        this.au = au;
        jobs = new PictureJobs[layers];
        cropped = new Frame[layers];
        results = new Packed[layers];
    }

    SourcePicture source(Picture picture) {
        return au.source().views().get(picture.viewIdx);
    }

    /** The source samples of one of its pictures. */
    Frame samples(Picture picture) {
        return picture.format.hasChroma()
                ? source(picture).original.exact()
                : Objects.requireNonNull(source(picture).depth);
    }
}
