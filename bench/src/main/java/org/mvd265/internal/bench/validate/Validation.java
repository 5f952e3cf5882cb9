package org.mvd265.internal.bench.validate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.bench.validate.ValidationReport.Check;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.testvectors.golden.GoldenEncode;
import org.mvd265.internal.workflow.encode.ClipEncoder;

/** Checks one device, group by group. A device that fails is a failed check, like one that gives a wrong value. */
public final class Validation {
    /** One that divides nothing, a warp, and a wavefront. */
    private static final int[] GROUP_SIZES = {7, 32, 64};

    private static final long PROGRESS_NANOS = 5_000_000_000L;

    private final Device device;
    private final DeviceOptions options;
    private final CaseFolder cases;
    private final Consumer<String> progress;
    private final List<Check> checks = new ArrayList<>();

    /** A wrong kernel fails on most cases, and one saved case of each is enough. */
    private final Set<KernelKind> saved = EnumSet.noneOf(KernelKind.class);

    /** Returns what is wrong, if anything. */
    private interface Trial {
        Optional<String> run() throws IOException;
    }

    public Validation(Device device, DeviceOptions options, CaseFolder cases, Consumer<String> progress) {
        this.progress = progress;
        this.device = device;
        this.options = options;
        this.cases = cases;
    }

    /** Runs each case on the device and on the scalar reference. */
    public void kernels(String group, List<KernelCase> inputs) throws IOException {
        kernels(group, inputs, options);
    }

    /** Runs a few cases at other sizes of work-group than the device would get, and in split launches. */
    public void launchShapes() throws IOException {
        for (int size : GROUP_SIZES) {
            kernels("work-groups of " + size, Cases.small(), options.withGroupSize(size));
        }
        kernels("split launches", Cases.small(), options.withGroupsPerLaunch(1));
    }

    /** Encodes on the device and on the CPU's two back ends, and compares the streams. */
    public void encodes(Footage footage) throws IOException {
        for (Preset preset : List.of(Preset.MEDIUM, Preset.GPU)) {
            encodes(
                    footage,
                    ClipEncoder.settingsFor(footage.format()).preset(preset).build());
        }
    }

    private void encodes(Footage footage, EncoderSettings settings) throws IOException {
        String name = settings.preset().name().toLowerCase(Locale.ROOT) + ", " + footage.description();
        progress.accept("whole encodes: " + name);
        String expected =
                Encode.of(footage, settings, Placements.of(Backend.SCALAR)).sha256();
        check(
                "whole encodes",
                "cpu: " + name,
                () -> compare(
                        expected,
                        Encode.of(footage, settings, Placements.of(Backend.CPU)).sha256()));
        check("whole encodes", "opencl: " + name, () -> {
            Placement verified =
                    Placements.wrap(Placements.on(device, options), inner -> new Verifier(inner, cases).analyzer());
            return compare(expected, Encode.of(footage, settings, verified).sha256());
        });
    }

    /** Repeats on the device the encodes whose hashes are known. */
    public void goldenHashes() throws IOException {
        for (GoldenEncode golden : GoldenEncode.all()) {
            progress.accept("golden hashes: " + golden.name());
            check(
                    "golden hashes",
                    golden.name(),
                    () -> compare(golden.sha256(), Golden.sha256(golden, Placements.on(device, options))));
        }
    }

    public ValidationReport report() {
        return new ValidationReport(device.name(), device.driver(), List.copyOf(checks));
    }

    private void kernels(String group, List<KernelCase> inputs, DeviceOptions chosen) throws IOException {
        progress.accept(group + ": " + inputs.size() + " checks");
        long told = System.nanoTime();
        try (KernelCheck kernels = new KernelCheck(device, chosen)) {
            for (int done = 0; done < inputs.size(); done++) {
                if (System.nanoTime() - told > PROGRESS_NANOS) {
                    progress.accept(group + ": " + done + " of " + inputs.size() + " done");
                    told = System.nanoTime();
                }
                KernelCase input = inputs.get(done);
                check(group, input.kernel() + ": " + input.picture(), () -> kernels.run(input)
                        .map(mismatch -> describe(mismatch, KernelCheck.shrink(mismatch, kernels::run))));
            }
        } catch (DeviceException e) {
            checks.add(new Check(group, "building the kernels", 0, e.getMessage()));
        }
    }

    private String describe(Mismatch mismatch, KernelCase smallCase) {
        return saved.add(smallCase.kernel()) ? cases.save(mismatch, smallCase) : mismatch.message();
    }

    private static Optional<String> compare(String expected, String actual) {
        return expected.equals(actual)
                ? Optional.empty()
                : Optional.of("the stream differs: expected SHA-256 " + expected + ", actual " + actual);
    }

    private void check(String group, String name, Trial trial) throws IOException {
        long start = System.nanoTime();
        String failure;
        try {
            failure = trial.run().orElse(null);
        } catch (DeviceException e) {
            failure = String.valueOf(e.getMessage());
        }
        checks.add(new Check(group, name, (System.nanoTime() - start) / 1e9, failure));
    }
}
