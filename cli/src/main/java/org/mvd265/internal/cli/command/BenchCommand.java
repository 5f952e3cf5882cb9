package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.bench.projection.Projection;
import org.mvd265.internal.bench.projection.Projector;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.report.BenchResult;
import org.mvd265.internal.bench.report.DecisionMaps;
import org.mvd265.internal.bench.report.Machine;
import org.mvd265.internal.bench.report.Page;
import org.mvd265.internal.bench.report.Report;
import org.mvd265.internal.bench.report.Sheet;
import org.mvd265.internal.bench.speed.EncodeTime;
import org.mvd265.internal.bench.speed.EncodeTimer;
import org.mvd265.internal.bench.speed.KernelTime;
import org.mvd265.internal.bench.speed.KernelTimer;
import org.mvd265.internal.bench.speed.Scaling;
import org.mvd265.internal.bench.speed.ScalingMeter;
import org.mvd265.internal.bench.study.Checkpoint;
import org.mvd265.internal.bench.study.Study;
import org.mvd265.internal.cli.measure.FootageOptions;
import org.mvd265.internal.cli.measure.RdOptions;
import org.mvd265.internal.cli.measure.StudyOptions;
import org.mvd265.internal.cli.measure.TrialOptions;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.Table;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.Size;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Measures kernels, encodes and compression, and writes a report. */
@Command(
        name = "bench",
        header = "Measure speed and compression, and write a report.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Examples:",
            "  mvd265 bench",
            "  mvd265 bench --presets medium,gpu,slow,gpu-slow --size 1920x1088",
            "  mvd265 bench --no-speed --cores 2,16,32 --frames 97",
            "  mvd265 bench --rd --x265 medium -o report",
            "  mvd265 bench --rd --no-speed --try '--preset fast' --try '--preset fast --intra-period 8'",
            "  mvd265 bench --study methods --frames 9",
            "  mvd265 bench --compare before/bench.json after/bench.json",
            "",
            "Usage: mvd265 bench [OPTIONS]",
            "Without --view it takes the generated scene; without --frames, 25 frames."
        })
public final class BenchCommand implements Callable<Integer> {
    private static final Duration KERNEL_ROUND = Duration.ofMillis(250);
    private static final int MOST_CORES = 256;
    private static final Set<String> COMPARE_OPTIONS = Set.of("--compare", "--output", "--force");

    private static final Set<String> NOT_IN_A_STUDY =
            Set.of("--rd", "--project", "--cores", "--no-speed", "--backends", "--rounds", "--device", "--threads");

    @Spec
    private CommandSpec command;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for bench.json, bench.csv and bench.html. Default: bench-DATE-TIME.")
    private Path folder = Path.of(DatedName.of("bench"));

    @Option(names = "--force", description = "Replace those files if they exist.")
    private boolean force;

    @Option(names = "--compare", arity = "2", paramLabel = "JSON", description = "Only compare two earlier results.")
    private List<Path> compared = new ArrayList<>();

    @Mixin
    private TrialOptions trials;

    @Mixin
    private RdOptions rd;

    @Mixin
    private StudyOptions study;

    @Option(
            names = "--project",
            description = "Project the speed of a GPU from counted operations. It needs Oclgrind, and takes minutes.")
    private boolean project;

    @Option(
            names = "--cores",
            split = ",",
            paramLabel = "N",
            description = "Project the speed on so many cores, from the times of this machine's jobs.")
    private List<Integer> cores = new ArrayList<>();

    @Option(
            names = "--no-speed",
            description = "With --rd, --project or --cores: leave out the timing of kernels and back ends.")
    private boolean noSpeed;

    @Option(
            names = "--backends",
            split = ",",
            paramLabel = "NAME",
            description = "The back ends to time whole encodes on. Default: cpu, and opencl if there is a device.")
    private List<Backend> backends = new ArrayList<>();

    @Option(names = "--rounds", paramLabel = "N", description = "How often to time each; the best counts. Default: 2.")
    private int rounds = 2;

    @Option(names = "--device", paramLabel = "N", description = "The device. Default: a GPU, or else the first.")
    private int deviceIndex = Backends.ANY_DEVICE;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads. Default: one per processor.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private FootageOptions input;

    @Override
    public Integer call() throws IOException {
        check();
        Console console = Console.of(command);
        if (!compared.isEmpty()) {
            try (Outputs outputs = new Outputs(compared, force)) {
                publish(
                        Report.comparing(BenchResult.read(compared.get(0)), BenchResult.read(compared.get(1))),
                        outputs);
            }
            return ExitStatus.OK;
        }
        List<Tuning> tunings = trials.tunings(
                usualPresets(),
                settings -> settings.threads(threads).device(deviceIndex),
                rd.isWanted() || study.kind != null);
        Footage footage = input.load(console, new Size(640, 360), 25);
        tunings.forEach(tuning -> tuning.settingsFor(footage).build());
        try (Outputs outputs = new Outputs(input.files(), force)) {
            outputs.check(folder.resolve("bench.html"));
            outputs.check(folder.resolve("bench.csv"));
            var json = outputs.create(folder.resolve("bench.json"));
            BenchResult result = study.kind == null
                    ? measure(footage, tunings, console)
                    : study(study.kind, footage, tunings, console);
            result.write(json);
            publish(Report.of(result), outputs);
        }
        return ExitStatus.OK;
    }

    private List<Preset> usualPresets() {
        if (study.kind == null) {
            return !rd.isWanted() && !noSpeed && hasGpu()
                    ? List.of(Preset.GPU, Preset.GPU_SLOW, Preset.MEDIUM, Preset.SLOW)
                    : List.of(Preset.MEDIUM, Preset.FAST, Preset.ULTRAFAST);
        }
        return List.of(
                study.kind == Study.Kind.METHODS || study.kind == Study.Kind.RULES ? Preset.REFERENCE : Preset.MEDIUM);
    }

    private boolean hasGpu() {
        try {
            return Backends.device(deviceIndex).isGpu();
        } catch (DeviceException e) {
            // Measuring says why.
            return false;
        }
    }

    private void check() throws IOException {
        var given = command.commandLine().getParseResult();
        if (!compared.isEmpty()
                && (compared.size() > 2
                        || !given.matchedOptions().stream()
                                .allMatch(option -> COMPARE_OPTIONS.contains(option.longestName())))) {
            throw new IllegalArgumentException("--compare takes two results, and no other option but -o and --force");
        }
        boolean rounded = given.hasMatchedOption("--rounds") && cores.isEmpty();
        if (noSpeed && (!(rd.isWanted() || project || !cores.isEmpty()) || !backends.isEmpty() || rounded)) {
            throw new IllegalArgumentException(
                    "--no-speed needs --rd, --project or --cores, excludes --backends, and takes --rounds only with"
                            + " --cores");
        }
        if (cores.stream().anyMatch(count -> count < 1 || count > MOST_CORES)) {
            throw new IllegalArgumentException("--cores takes numbers from 1 to " + MOST_CORES);
        }
        study.check(given);
        if (study.kind != null && NOT_IN_A_STUDY.stream().anyMatch(given::hasMatchedOption)) {
            throw new IllegalArgumentException("--study runs its encodes on the CPU, a thread each, so it excludes "
                    + String.join(", ", new TreeSet<>(NOT_IN_A_STUDY)));
        }
        if (rounds < 1) {
            throw new IllegalArgumentException("--rounds must be at least 1");
        }
        if (project) {
            Projector.check();
        }
        rd.check();
    }

    private BenchResult measure(Footage footage, List<Tuning> tunings, Console console) throws IOException {
        Device device = device(console);
        List<RdCurve> curves = rd.measure(footage, tunings, console::message);
        List<EncodeTime> encodes = List.of();
        List<KernelTime> kernels = List.of();
        if (!noSpeed) {
            List<Backend> available = device == null ? List.of(Backend.CPU) : List.of(Backend.CPU, Backend.OPENCL);
            encodes = new EncodeTimer(footage, rounds, console::message)
                    .measure(tunings, backends.isEmpty() ? available : backends);
            console.message("timing the kernels");
            kernels = new KernelTimer(footage, KERNEL_ROUND.multipliedBy(rounds)).measure(device);
        }
        List<Projection> projections = new ArrayList<>();
        for (Tuning tuning : project ? tunings : List.<Tuning>of()) {
            console.message("counting the operations of " + tuning.name());
            projections.add(Projector.project(footage, tuning, Backends.device(deviceIndex)));
        }
        List<Scaling> scaling = new ArrayList<>();
        for (int i = 0; i < tunings.size() && !cores.isEmpty(); i++) {
            scaling.addAll(new ScalingMeter(footage, cores, rounds, console::message)
                    .measure(tunings.get(i), project ? projections.get(i) : null));
        }
        List<BenchResult.Picture> maps = DecisionMaps.of(footage, tunings.get(0));
        var machine = Machine.describe(command.version()[0], threads, device);
        return new BenchResult(
                BenchResult.Input.of(footage),
                machine,
                kernels,
                encodes,
                curves,
                maps,
                List.of(),
                projections,
                scaling);
    }

    private BenchResult study(Study.Kind kind, Footage footage, List<Tuning> tunings, Console console)
            throws IOException {
        Checkpoint checkpoint = study.checkpoint(folder, force, footage, console::message);
        Study.Findings found = Study.run(study.plan(kind, tunings), footage, checkpoint, console::message);
        var machine = Machine.describe(command.version()[0], 1, null);
        return new BenchResult(
                BenchResult.Input.of(footage),
                machine,
                List.of(),
                List.of(),
                found.curves(),
                List.of(),
                found.sheets(),
                List.of(),
                List.of());
    }

    private @Nullable Device device(Console console) {
        try {
            return Backends.device(deviceIndex);
        } catch (DeviceException e) {
            if (deviceIndex != Backends.ANY_DEVICE || backends.contains(Backend.OPENCL)) {
                throw e;
            }
            console.message("measuring the CPU only, since " + e.getMessage());
            return null;
        }
    }

    private void publish(Report report, Outputs outputs) throws IOException {
        Path page = folder.resolve("bench.html");
        outputs.create(folder.resolve("bench.csv")).write(report.csv().getBytes(StandardCharsets.UTF_8));
        outputs.create(page).write(Page.of(report).getBytes(StandardCharsets.UTF_8));
        outputs.commit();
        PrintWriter out = command.commandLine().getOut();
        for (Sheet sheet : report.sheets()) {
            out.println((sheet.title() + ". " + sheet.note()).strip());
            Table table = new Table(sheet.textColumns(), sheet.headings().toArray(String[]::new));
            sheet.rows().forEach(row -> table.add(row.toArray()));
            table.print(out);
            out.println();
        }
        out.flush();
        Console.of(command).message("the report is " + page);
    }
}
