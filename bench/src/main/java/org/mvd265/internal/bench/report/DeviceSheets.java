package org.mvd265.internal.bench.report;

import static org.mvd265.internal.bench.report.Sheet.figure;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.bench.speed.DeviceLoad;
import org.mvd265.internal.bench.speed.EncodeTime;

/** The tables of what a device did during whole encodes. */
final class DeviceSheets {
    private DeviceSheets() {}

    static Sheet balance(BenchResult result) {
        List<List<String>> rows = new ArrayList<>();
        for (EncodeTime time : result.encodes()) {
            DeviceLoad load = time.device();
            if (load != null) {
                rows.add(List.of(
                        time.settings(),
                        figure(100 * load.hostWaitSeconds() / time.seconds(), 1),
                        figure(100 * load.idleSeconds() / time.seconds(), 1),
                        figure(load.peakBytes() >> 20, 0)));
            }
        }
        return new Sheet(
                "Host and device",
                "The host waits when a thread has no job while the device works, and the device when no kernel runs.",
                1,
                List.of("settings", "host waits %", "device waits %", "device memory MiB"),
                rows);
    }

    static Sheet commands(BenchResult result) {
        double frames = result.input().frames();
        List<List<String>> rows = new ArrayList<>();
        for (EncodeTime time : result.encodes()) {
            DeviceLoad load = time.device();
            for (DeviceLoad.Commands commands : load == null ? List.<DeviceLoad.Commands>of() : load.commands()) {
                rows.add(List.of(
                        time.settings(),
                        commands.name(),
                        figure(commands.count() / frames, 1),
                        figure(1000 * commands.seconds() / frames, 3),
                        figure(commands.bytes() > 0 ? commands.bytes() / frames / 1e6 : Double.NaN, 1)));
            }
        }
        return new Sheet(
                "The device's work",
                "For each frame, by profiling events. Pictures run side by side, so their times overlap.",
                2,
                List.of("settings", "kernel or transfer", "commands", "milliseconds", "MB"),
                rows);
    }
}
