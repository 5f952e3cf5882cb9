package org.mvd265.internal.cli.encode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.cli.measure.VerifyOptions;
import org.mvd265.internal.host.engine.Probe;
import org.mvd265.internal.workflow.chunk.Chunks;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ProgressBar;
import org.mvd265.internal.workflow.depth.DepthErrors;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.encode.MeasuredClip;
import org.mvd265.internal.workflow.encode.StatsWriter;
import org.mvd265.internal.workflow.encode.Totals;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.job.FileEncoder;
import org.mvd265.internal.workflow.maps.MapWriter;
import org.mvd265.internal.workflow.options.PictureHashKind;
import org.mvd265.internal.workflow.video.FrameWriter;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** One encode as the user sees it: files, progress and a summary. */
public final class EncodeRun implements EncoderListener {
    private final Console console;
    private final Map<Integer, FrameWriter> recon = new HashMap<>();
    private final @Nullable StatsWriter stats;
    private final @Nullable MapWriter maps;
    private final @Nullable DepthErrors depthErrors;
    private final ProgressBar progress;

    private EncodeRun(Console console, Clip clip, OutputOptions options, Outputs outputs) throws IOException {
        ClipFormat format = clip.format();
        maps = options.maps.writer(format, () -> options.start(clip.files()));
        this.console = console;
        for (int layer = 0; layer < format.layers(); layer++) {
            Path file = options.reconFile(layer);
            if (file != null) {
                recon.put(layer, FrameWriter.raw(outputs.create(file)));
            }
        }
        Path statsFile = options.stats;
        stats = statsFile == null
                ? null
                : new StatsWriter(
                        outputs.create(statsFile), format, statsFile.toString().matches("(?is).*\\.json"));
        depthErrors = format.depth() == null ? null : new DepthErrors(format.depth());
        progress = new ProgressBar(console, format.frames());
    }

    /** Encodes the clip, and commits the outputs with whatever else the caller has put among them. */
    public static void run(
            CommandSpec command,
            VerifyOptions verify,
            Clip clip,
            EncoderSettings.Builder settings,
            OutputOptions options,
            Outputs outputs)
            throws IOException {
        if (options.hash != null) {
            settings.pictureHash(options.hash == PictureHashKind.MD5);
        }
        long start = System.nanoTime();
        EncodeRun run;
        Totals totals;
        EncoderStatistics statistics;
        try (Console console = Console.of(command);
                FileEncoder file = new FileEncoder(clip.format(), options.writer(clip, outputs, console))) {
            run = new EncodeRun(console, clip, options, outputs);
            MapWriter maps = run.maps;
            EncoderSettings complete = settings.reconstruction(!run.recon.isEmpty() || run.depthErrors != null)
                    .build();
            ClipEncoder.checkBitDepth(clip.format(), complete, console::message);
            ClipEncoder.Opener opener = (wanted, listener) -> verify.open(wanted, listener, Probe.ofMaps(maps));
            Chunks chunks = options.chunks(opener, complete);
            Clip read = run.depthErrors == null ? clip : new MeasuredClip(clip, run.depthErrors);
            statistics = file.encode(opener, read, complete, chunks, run);
            totals = file.totals();
            if (run.stats != null) {
                run.stats.finish();
            }
            outputs.commit();
            if (chunks != null) {
                chunks.delete();
            }
        }
        CommandLine line = command.commandLine();
        Summary summary =
                new Summary(options.usesStandardOutput() ? line.getErr() : line.getOut(), clip.format(), totals);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (options.summary == OutputOptions.SummaryStyle.TABLE
                || options.summary == OutputOptions.SummaryStyle.STAGES) {
            summary.printTable(statistics, run.depthErrors == null ? List.of() : run.depthErrors.lines(), seconds);
            if (options.summary == OutputOptions.SummaryStyle.STAGES) {
                summary.printStages(statistics);
            }
        } else if (options.summary == OutputOptions.SummaryStyle.HTM) {
            summary.printAsHtm(seconds);
        }
    }

    @Override
    public void accessUnit(AccessUnit unit) throws IOException {
        if (stats != null) {
            stats.add(unit);
        }
        progress.advance(1);
    }

    @Override
    public void reconstruction(int layer, int frame, Frame picture) throws IOException {
        FrameWriter writer = recon.get(layer);
        if (writer != null) {
            writer.write(picture);
        }
        if (depthErrors != null && picture.planeCount() == 1) {
            depthErrors.measure(layer / 2, frame, picture);
        }
    }

    @Override
    public void message(String line) {
        console.message(line);
    }
}
