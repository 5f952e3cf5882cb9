package org.mvd265.api.encode;

import static org.mvd265.api.encode.EncoderOption.choice;
import static org.mvd265.api.encode.EncoderOption.flag;
import static org.mvd265.api.encode.EncoderOption.number;
import static org.mvd265.api.encode.EncoderOption.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvd265.api.media.AmbientViewing;
import org.mvd265.api.media.ContentLight;
import org.mvd265.api.media.MasteringDisplay;
import org.mvd265.internal.core.roi.GaussianBank;

/** The options that the command, job files and the library share, in the order of the command's help. */
public final class EncoderOptions {
    private static final List<EncoderOption<?>> ALL = new ArrayList<>();

    /** Above every level of HEVC, and in bits still an int. */
    private static final int MOST_KILOBITS = 2_000_000;

    public static final EncoderOption<Integer> QP =
            add(whole("qp", 0, 51, 30), "QP", "Texture quality, from 0 (best) to 51. Default: 30.");
    public static final EncoderOption<Integer> DEPTH_QP = add(
            whole("depth-qp", 0, 51), "QP", "Depth quality. Default: paired with --qp as 25/34, 30/39, 35/42, 40/45.");
    public static final EncoderOption<Preset> PRESET = add(
            choice("preset", Preset.MEDIUM),
            "NAME",
            "How hard to search: ultrafast, fast, medium (default), slow, veryslow or reference."
                    + " With a GPU: gpu, which compresses like medium, or gpu-slow, like slow.");
    public static final EncoderOption<Integer> INTRA_PERIOD = add(
            whole("intra-period", 0, Integer.MAX_VALUE, 24),
            "N",
            "Frames between random access points; 0 for the first alone. Default: 24.");
    public static final EncoderOption<Structure> STRUCTURE = add(
            choice("structure", Structure.RANDOM_ACCESS), "NAME", "random-access (default), low-delay or all-intra.");
    public static final EncoderOption<Integer> GOP_SIZE =
            add(whole("gop-size", 1, 32), "N", "Most frames between key pictures. Default: the preset's.");

    public static final EncoderOption<Integer> BIT_DEPTH = add(
            whole("bit-depth", 8, 10, 8),
            "BITS",
            "8 or 10 bits a sample of texture. Default: 10 for a source of over 8, except in 3D-HEVC, which has 8.");
    public static final EncoderOption<MasteringDisplay> MASTER_DISPLAY = add(
            new EncoderOption<>("master-display", MasteringDisplay.class, MasteringDisplay::parse),
            "DISPLAY",
            "HDR's mastering display, as G(x,y)B(x,y)R(x,y)WP(x,y)L(max,min) in 1/50000 and 1/10000 cd/m2."
                    + " Default: the source's.");
    public static final EncoderOption<ContentLight> MAX_CLL = add(
            new EncoderOption<>("max-cll", ContentLight.class, ContentLight::parse),
            "CLL,FALL",
            "HDR's brightest sample and brightest frame, in cd/m2. Default: the source's.");
    public static final EncoderOption<AmbientViewing> AMBIENT_VIEWING = add(
            new EncoderOption<>("ambient-viewing", AmbientViewing.class, AmbientViewing::parse),
            "LIGHT,X,Y",
            "The light that HDR is to be seen in, in 1/10000 lux, and its colour in 1/50000. Default: the source's.");

    public static final EncoderOption<Integer> BITRATE = add(
            kilobits("bitrate").byDefault(0),
            "KBIT/S",
            "Mean rate of all layers together, such as 800, 800k or 8M, instead of a constant QP.");
    public static final EncoderOption<Integer> PASSES =
            add(whole("passes", 1, 2, 1), "N", "2 reads the input twice, to meet --bitrate closely. Default: 1.");
    public static final EncoderOption<Integer> MAX_BITRATE =
            add(kilobits("max-bitrate").byDefault(0), "KBIT/S", "The rate at which a player's buffer fills.");
    public static final EncoderOption<Integer> BUFFER_SIZE =
            add(kilobits("buffer-size"), "KBIT", "The size of that buffer. Default: one second.");

    public static final EncoderOption<RoiFilter.Region> ROI_FILTER = add(
            choice("roi-filter", RoiFilter.Region.class),
            "METHOD",
            "Smooth the background to save bits. depth keeps what is near; depth+skin keeps faces too.");
    public static final EncoderOption<Double> ROI_BLUR = add(
            number("roi-blur", 0, GaussianBank.MAX_SIGMA).byDefault(4.0),
            "SIGMA",
            "The strongest smoothing, up to 6 samples; 0 only measures the region. Default: 4.");
    public static final EncoderOption<Double> ROI_BACKGROUND = add(
            number("roi-background", 0, 100),
            "PERCENT",
            "How much of the picture counts as far; 33 is the published method. Default: chosen from the scene.");
    public static final EncoderOption<Double> ROI_QP_OFFSET = add(
            number("roi-qp-offset", 0, 18),
            "STEPS",
            "How much more coarsely the background is coded, up to 18. Default: 6; 0 with --roi-background or"
                    + " --roi-blur 0.");

    public static final EncoderOption<SearchPattern> MOTION_SEARCH = add(
            choice("motion-search", SearchPattern.GUIDED),
            "PATTERN",
            "For the preset reference: guided (default), or as in the papers' encoders, zonal or full.");
    public static final EncoderOption<Double> DEPTH_SKIP_THRESHOLD =
            add(number("depth-skip-threshold", 0, 100_000).byDefault(300.0), "COST", "For depth-skip. Default: 300.");
    public static final EncoderOption<Double> HOMOGENEITY_THRESHOLD = add(
            number("homogeneity-threshold", 0, 100).byDefault(0.7), "SHARE", "Of the picture's mean. Default: 0.7.");
    public static final EncoderOption<Double> HOMOGENEITY_GUARD =
            add(number("homogeneity-guard", 0, 1000).byDefault(6.0), "BITS", "0 gives the literal rules. Default: 6.");
    public static final EncoderOption<Double> ROI_SPLIT_GUARD =
            add(number("roi-split-guard", 0, 1000).byDefault(12.0), "BITS", "0 gives the literal rule. Default: 12.");
    public static final EncoderOption<Integer> QTL_FREE_LAYERS = add(
            whole("qtl-free-levels", 0, 6),
            "N",
            "How many temporal layers, from the key pictures on, qtl spares. Default: 2; 1 in reference.");
    public static final EncoderOption<Boolean> AUDIT_RULES = add(
            flag("audit-rules", false), "", "Do not apply the rules, but report how often each would have been right.");
    public static final EncoderOption<Boolean> EXPERIMENTAL = add(
            flag("experimental", false),
            "",
            "Allow quadtree prediction for qtl-1, qti and qti+1. The stream is then not 3D-HEVC.");

    private EncoderOptions() {}

    /** All of the above. Each tool and each rule has a switch besides. */
    public static List<EncoderOption<?>> all() {
        return List.copyOf(ALL);
    }

    static EncoderOption<?> named(String name) {
        List<EncoderOption<?>> known = new ArrayList<>(ALL);
        Stream.of(EncoderTool.values()).forEach(tool -> known.add(tool.option));
        Stream.of(PublishedRule.values()).forEach(rule -> known.add(rule.option));
        return known.stream()
                .filter(option -> option.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no tool, rule or option " + name
                        + "; the names are "
                        + known.stream().map(EncoderOption::name).collect(Collectors.joining(", "))));
    }

    private static <T> EncoderOption<T> add(EncoderOption<T> option, String label, String help) {
        ALL.add(option);
        return option.help(label, help);
    }

    /** Reads kilobits, bare or with k, and megabits with M. */
    private static EncoderOption<Integer> kilobits(String name) {
        return new EncoderOption<>(name, Integer.class, text -> {
            if (text.matches("\\d+[kK]?|\\d+(\\.\\d{1,3})?[mM]")) {
                double kilobits = Double.parseDouble(text.replaceAll("[kK]", "").replaceAll("[mM]", "e3"));
                if (kilobits <= MOST_KILOBITS) {
                    return (int) kilobits;
                }
            }
            throw new IllegalArgumentException(
                    "'" + text + "' is not a number of kilobits up to " + MOST_KILOBITS + ", such as 800, 800k or 8M");
        });
    }
}
