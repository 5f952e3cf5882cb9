package org.mvd265.internal.bench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.workflow.file.ReaderThreads;

/**
 * Runs encodes at the same time, on one thread each, and takes the processor time of each. The system shares the cores
 * out in milliseconds, so whatever slows the machine meanwhile slows them all alike.
 */
final class SideBySide {
    private SideBySide() {}

    /** The seconds of each result are processor time. */
    static List<Encode> run(Footage footage, List<EncoderSettings> settings) throws IOException {
        try (ReaderThreads threads = new ReaderThreads("mvd265-study")) {
            List<ReaderThreads.Read<Encode>> running = settings.stream()
                    .map(each -> threads.start(() -> Encode.byProcessorTime(footage, alone(each), Fitting.NONE)))
                    .toList();
            List<Encode> encodes = new ArrayList<>();
            for (ReaderThreads.Read<Encode> encode : running) {
                encodes.add(encode.result());
            }
            return encodes;
        }
    }

    private static EncoderSettings alone(EncoderSettings settings) {
        return settings.toBuilder()
                .threads(1)
                .backend(Backend.CPU)
                .device(Backends.ANY_DEVICE)
                .build();
    }
}
