package org.mvd265.internal.workflow.video;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.mp4.DolbyVision;

/** One entry of a {@code side_data_list} of {@code ffprobe}. Its type says which fields it has; the others are 0. */
record SideData(@Nullable String sideDataType, int dvProfile, int dvBlSignalCompatibilityId) {
    static Optional<SideData> find(@Nullable List<SideData> list, String type) {
        return Stream.ofNullable(list)
                .flatMap(List::stream)
                .filter(data -> type.equals(data.sideDataType))
                .findFirst();
    }

    DolbyVision dolbyVision() {
        return new DolbyVision(dvProfile, dvBlSignalCompatibilityId);
    }
}
