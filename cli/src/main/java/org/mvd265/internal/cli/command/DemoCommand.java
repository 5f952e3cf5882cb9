package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.SceneClip;
import org.mvd265.internal.cli.encode.EncodeRun;
import org.mvd265.internal.cli.encode.OutputOptions;
import org.mvd265.internal.cli.measure.VerifyOptions;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.options.MachineOptions;
import org.mvd265.internal.workflow.options.TuningOptions;
import org.mvd265.internal.workflow.video.Size;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Encodes the generated scene. */
@Command(
        name = "demo",
        header = "Generate a moving scene with depth, encode it, and print the result.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Examples:",
            "  mvd265 demo",
            "  mvd265 demo --size 1280x720 --preset fast -o demo.mp4",
            "  mvd265 demo --source scene",
            "",
            "Usage: mvd265 demo [OPTIONS]"
        })
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--size", paramLabel = "WxH", description = "The picture size. Default: 640x360.")
    private Size size = new Size(640, 360);

    @Option(names = "--views", paramLabel = "N", description = "How many views. Default: 3.")
    private int views = 3;

    @Option(names = "--frames", paramLabel = "N", description = "How many frames. Default: 25.")
    private int frames = 25;

    @Option(names = "--source", paramLabel = "DIR", description = "Also write the scene, as Y4M and a camera file.")
    private @Nullable Path source;

    @Mixin
    private OutputOptions output;

    @Mixin
    private TuningOptions tuning;

    @Mixin
    private MachineOptions machine;

    @Mixin
    private VerifyOptions verify;

    @Override
    public Integer call() throws IOException {
        Limits.checkSize("--size", size.width(), size.height(), 1, 1);
        if (frames < 1 || views < 1 || views > Limits.MAX_VIEWS) {
            throw new IllegalArgumentException(
                    "--frames must be at least 1, and --views from 1 to " + Limits.MAX_VIEWS);
        }
        try (SceneClip clip = new SceneClip(new Scene(size.width(), size.height(), views), frames);
                Outputs outputs = output.start(List.of())) {
            EncoderSettings.Builder settings = ClipEncoder.settingsFor(clip.format());
            tuning.applyTo(settings);
            machine.applyTo(settings);
            if (source != null) {
                clip.save(source, outputs);
            }
            EncodeRun.run(command, verify, clip, settings, output, outputs);
        }
        return ExitStatus.OK;
    }
}
