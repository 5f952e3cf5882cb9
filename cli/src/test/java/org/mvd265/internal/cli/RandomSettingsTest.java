package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.opentest4j.TestAbortedException;

/** Whatever the size, the views and the options, a stream decodes to the encoder's reconstruction. */
class RandomSettingsTest {
    private static final List<String> TOOLS = List.of(("deblocking sao sign-hiding tmvp amp transform-skip arp vsp"
                    + " inter-view-motion motion-inheritance illumination depth-intra-skip intra-sdc inter-sdc"
                    + " wedgelet contour dlt scene-cut")
            .split(" "));

    private Path folder;

    record Clip(int width, int height, int views, int frames) {}

    @BeforeTry
    void makeFolder() throws IOException {
        folder = Files.createTempDirectory("mvd265");
    }

    @AfterTry
    void removeFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted((a, b) -> b.compareTo(a)).toList()) {
                Files.delete(file);
            }
        }
    }

    @Property(tries = 40, seed = "265", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void aStreamDecodesToItsReconstruction(
            @ForAll("clips") Clip clip,
            @ForAll("settings") List<String> settings,
            @ForAll("switches") List<String> switches)
            throws IOException {
        Run.of("decode", encode(clip, settings, switches), "-o", folder).succeeded();
        for (int layer = 0; layer < 2 * clip.views; layer++) {
            String name = "layer_" + layer + ".yuv";
            assertThat(folder.resolve(name)).isNotEmptyFile().hasSameBinaryContentAs(recon().resolve(name));
        }
    }

    @AddLifecycleHook(NeedsHtm.class)
    @Property(tries = 40, seed = "163", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void htmDecodesAStreamToItsReconstruction(
            @ForAll("clips") Clip clip,
            @ForAll("settings") List<String> settings,
            @ForAll("switches") List<String> switches)
            throws IOException {
        Decoders.assertHtmDecodes(encode(clip, settings, switches), recon(), 2 * clip.views);
    }

    /** Within a property, an assumption that fails only discards a try. */
    static final class NeedsHtm implements SkipExecutionHook {
        @Override
        public SkipResult shouldBeSkipped(LifecycleContext context) {
            try {
                Decoders.assumeHtm();
                return SkipResult.doNotSkip();
            } catch (TestAbortedException e) {
                return SkipResult.skip(e.getMessage());
            }
        }
    }

    private Path encode(Clip clip, List<String> settings, List<String> switches) throws IOException {
        List<String> input = Sources.scene(folder, clip.width + "x" + clip.height, clip.views, clip.frames);
        Path stream = folder.resolve("out.bit");
        List<String> initialisation = clip.views > 1 && clip.frames % 3 == 0 ? List.of("--rule", "qti") : List.of();
        Run.of("encode", input, settings, switches, initialisation, "--recon", recon(), "-o", stream)
                .succeeded();
        return stream;
    }

    private Path recon() {
        return folder.resolve("recon");
    }

    @Provide
    Arbitrary<Clip> clips() {
        return Combinators.combine(between(1, 75), between(1, 50), between(1, 4), between(1, 10))
                .as((width, height, views, frames) -> new Clip(2 * width, 2 * height, views, frames));
    }

    @Provide
    Arbitrary<List<String>> settings() {
        return Combinators.combine(List.of(
                        option(
                                "--preset",
                                Arbitraries.of("ultrafast", "fast", "medium", "slow", "veryslow", "gpu", "gpu-slow")),
                        option("--structure", Arbitraries.of("random-access", "random-access", "low-delay")),
                        option("--qp", between(10, 51)),
                        option("--depth-qp", between(10, 51)),
                        option("--intra-period", between(0, 9)),
                        option("--threads", between(1, 3))))
                .as(Run::words);
    }

    @Provide
    Arbitrary<List<String>> switches() {
        Arbitrary<Set<String>> tools = Arbitraries.of(TOOLS).set().ofMaxSize(6);
        Arbitrary<Set<String>> rules = Arbitraries.of("roi-split", "depth-skip", "homogeneity", "qtl", "qtl-1")
                .set()
                .ofMaxSize(2);
        return Combinators.combine(tools, tools, rules)
                .as((on, off, chosen) -> Run.words(
                        each("--tool", on.stream()),
                        each("--no-tool", off.stream().filter(tool -> !on.contains(tool))),
                        each("--rule", chosen.stream())));
    }

    private static Arbitrary<Integer> between(int least, int most) {
        return Arbitraries.randomValue(random -> least + random.nextInt(most - least + 1));
    }

    private static Arbitrary<List<String>> option(String name, Arbitrary<?> values) {
        return values.map(value -> Run.words(name, value));
    }

    private static List<String> each(String option, Stream<String> values) {
        return values.flatMap(value -> Stream.of(option, value)).toList();
    }
}
