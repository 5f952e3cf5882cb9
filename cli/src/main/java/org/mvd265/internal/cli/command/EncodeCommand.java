package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.cli.encode.EncodeRun;
import org.mvd265.internal.cli.encode.OutputOptions;
import org.mvd265.internal.cli.measure.VerifyOptions;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.htm.HtmConfig;
import org.mvd265.internal.workflow.htm.HtmJob;
import org.mvd265.internal.workflow.options.FormatOptions;
import org.mvd265.internal.workflow.options.HtmOptions;
import org.mvd265.internal.workflow.options.InputOptions;
import org.mvd265.internal.workflow.options.MachineOptions;
import org.mvd265.internal.workflow.options.RuleJarOptions;
import org.mvd265.internal.workflow.options.TuningOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Encodes the user's files. */
@Command(
        name = "encode",
        header = "Encode views with depth as 3D-HEVC, or views without it as MV-HEVC.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Examples:",
            "  mvd265 encode --view t3.yuv d3.yuv --view t1.yuv d1.yuv --view t5.yuv d5.yuv \\",
            "      --size 1024x768 --fps 30 --cameras cameras.cfg --camera-numbers 3,1,5 --qp 30 -o out.mp4",
            "  mvd265 encode --view colour.mp4 depth.mp4 -o out.mp4",
            "  mvd265 encode --view colour.mp4 depth.mp4 --format mv-hevc -o spatial.mov",
            "  mvd265 encode --view rgb/%%d.png depth/%%d.png --depth-values distance \\",
            "      --max-depth-error 1 -o out.hevc",
            "  mvd265 encode --view left.y4m --view right.y4m -o stereo.mov",
            "  mvd265 encode -c baseCfg_3view+depth.cfg -c seqCfg_Balloons.cfg --QP='30 39'",
            "",
            "Usage: mvd265 encode --view TEXTURE [DEPTH] ... -o FILE [OPTIONS]"
        })
public final class EncodeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private InputOptions input;

    @Mixin
    private OutputOptions output;

    @Mixin
    private FormatOptions format;

    @Mixin
    private TuningOptions tuning;

    @Mixin
    private RuleJarOptions ruleJars;

    @Mixin
    private MachineOptions machine;

    @Mixin
    private VerifyOptions verify;

    @Mixin
    private HtmOptions htm;

    @Override
    public Integer call() throws IOException {
        Console console = Console.of(command);
        HtmConfig config = htm.read(command.commandLine());
        HtmJob job = config == null ? null : new HtmJob(config);
        ClipSpec spec = input.applyTo(job == null ? new ClipSpec() : job.clip());
        if (job != null) {
            output.defaultTo(job.stream(), job.reconFiles());
        }
        check(spec);
        try (Clip clip = format.open(spec, console::message);
                Outputs outputs = output.start(Stream.concat(clip.files().stream(), htm.files().stream())
                        .toList())) {
            EncoderSettings.Builder settings = ClipEncoder.settingsFor(clip.format());
            if (job != null) {
                job.applyTo(settings);
                job.spareFiles().ifPresent(console::message);
                job.notHonoured().ifPresent(console::message);
            }
            tuning.applyTo(settings);
            ruleJars.load().forEach(settings::rule);
            machine.applyTo(settings);
            EncodeRun.run(command, verify, clip, settings, output, outputs);
        }
        return ExitStatus.OK;
    }

    private void check(ClipSpec spec) {
        if (spec.views.isEmpty() || !output.hasStream()) {
            throw new ParameterException(command.commandLine(), "encode needs --view TEXTURE [DEPTH] and -o FILE");
        }
    }
}
