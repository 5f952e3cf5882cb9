package org.mvd265.internal.workflow.htm;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.PublishedRule;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.RawFormat;
import org.mvd265.internal.workflow.video.Sampling;
import org.mvd265.internal.workflow.video.Size;

/** The encode that an HTM configuration describes. */
public final class HtmJob {
    /** Keys that would change what is coded, with the values at which they do not. */
    private static final Map<String, String> NEUTRAL = new TreeMap<>(Map.of(
            "FieldCoding AuxId CUTransquantBypassFlagForce SliceMode SliceSegmentMode RateControl ConfWinLeft"
                    + " ConfWinRight ConfWinTop ConfWinBottom ClipInputVideoToRec709Range",
            "0",
            "TemporalSubsampleRatio",
            "1",
            "CostMode",
            "lossy",
            "InputColourSpaceConvert",
            "UNCHANGED",
            "dQPFile QPIncrementFrame TargetEncLayerIdList",
            "unset"));

    private static final Map<String, EncoderTool> TOOLS = new TreeMap<>(Map.ofEntries(
            Map.entry("LoopFilterDisable", EncoderTool.DEBLOCKING),
            Map.entry("SAO", EncoderTool.SAO),
            Map.entry("SignHideFlag", EncoderTool.SIGN_HIDING),
            Map.entry("TMVPMode", EncoderTool.TMVP),
            Map.entry("AMP", EncoderTool.AMP),
            Map.entry("TransformSkip", EncoderTool.TRANSFORM_SKIP),
            Map.entry("IvMvPredFlag", EncoderTool.INTER_VIEW_MOTION),
            Map.entry("MpiFlag", EncoderTool.MOTION_INHERITANCE),
            Map.entry("IvResPredFlag", EncoderTool.ARP),
            Map.entry("IlluCompEnable", EncoderTool.ILLUMINATION),
            Map.entry("ViewSynthesisPredFlag", EncoderTool.VSP),
            Map.entry("DepthRefinementFlag", EncoderTool.DEPTH_REFINEMENT),
            Map.entry("DepthBasedBlkPartFlag", EncoderTool.DBBP),
            Map.entry("DepthIntraSkip", EncoderTool.DEPTH_INTRA_SKIP),
            Map.entry("IntraSdcFlag", EncoderTool.INTRA_SDC),
            Map.entry("InterSdcFlag", EncoderTool.INTER_SDC),
            Map.entry("IntraWedgeFlag", EncoderTool.WEDGELET),
            Map.entry("IntraContourFlag", EncoderTool.CONTOUR),
            Map.entry("DLT", EncoderTool.DLT),
            Map.entry("QtPredFlag", EncoderTool.QUADTREE_PREDICTION),
            Map.entry("VSO", EncoderTool.VSO)));

    private final HtmConfig config;
    private final HtmLayers layers;
    private final int inputBitDepth;

    /** 0 if the configuration leaves it to the input. */
    private final int bitDepth;

    /** Refuses a configuration that cannot be run without changing its meaning. */
    public HtmJob(HtmConfig config) throws InputException {
        this.config = config;
        for (Map.Entry<String, String> group : NEUTRAL.entrySet()) {
            for (String key : group.getKey().split(" ", -1)) {
                requireWords(key, group.getValue());
            }
        }
        layers = new HtmLayers(config);
        requireWords("ChromaFormatIDC", layers.hasDepth() ? "420|400|0" : "420|0");
        inputBitDepth = bitDepth("InputBitDepth");
        int internal = bitDepth("InternalBitDepth");
        bitDepth = internal == 0 ? inputBitDepth : internal;
        for (String key : List.of("InputBitDepthC", "MSBExtendedBitDepth", "MSBExtendedBitDepthC")) {
            requireWords(key, Math.max(8, inputBitDepth) + "|0");
        }
        for (String key : List.of("InternalBitDepthC", "OutputBitDepth", "OutputBitDepthC")) {
            requireWords(key, Math.max(8, bitDepth) + "|0");
        }
    }

    /** One for all layers, so with depth it is 8. It is 0 if it is not stated. */
    private int bitDepth(String key) throws InputException {
        requireWords(key, layers.hasDepth() ? "8|0" : "8|10|0");
        HtmConfig.Entry entry = config.peek(key);
        if (entry != null && entry.words().stream().distinct().count() > 1) {
            throw entry.refuse("must give all layers one bit depth");
        }
        return entry == null ? 0 : entry.integers().get(0);
    }

    /** The input. What the configuration leaves out, options may still state. */
    public ClipSpec clip() throws InputException {
        ClipSpec spec = new ClipSpec();
        spec.views = layers.views();
        if (config.take("SourceWidth") != null || config.take("SourceHeight") != null) {
            spec.size = new Size(
                    config.require("SourceWidth").integer(),
                    config.require("SourceHeight").integer());
        }
        HtmConfig.Entry rate = config.take("FrameRate");
        try {
            spec.rate = rate == null ? null : Ratio.parse(rate.value());
        } catch (IllegalArgumentException e) {
            throw config.require("FrameRate").refuse("is not a frame rate");
        }
        if (inputBitDepth > 8) {
            spec.pixelFormats = List.of(new RawFormat(Sampling.YUV420, inputBitDepth));
        }
        spec.firstFrame = config.integer("FrameSkip", 0);
        HtmConfig.Entry frames = config.take("FramesToBeEncoded");
        spec.frames = frames == null ? null : frames.integer();
        // The depth layers' layout is told from the files.
        requireWords("InputChromaFormat", layers.hasDepth() ? "420|400" : "420");
        boolean mayHaveDepth = layers.hasDepth() || !layers.areStated();
        HtmConfig.Entry cameras = mayHaveDepth ? config.take("CameraParameterFile") : null;
        spec.cameraFiles = cameras == null ? List.of() : List.of(cameras.path());
        spec.cameraNumbers = cameraNumbers(mayHaveDepth ? "BaseViewCameraNumbers" : "ViewId", spec.views.size());
        return spec;
    }

    /** A sequence's file lists three cameras, of which a two-view job takes the first two. */
    private List<Double> cameraNumbers(String key, int views) throws InputException {
        HtmConfig.Entry numbers = config.take(key);
        if (numbers == null) {
            return List.of();
        }
        List<String> words = numbers.words();
        if (words.size() < views || !words.stream().allMatch(word -> word.matches("-?\\d{1,9}(\\.\\d+)?"))) {
            throw numbers.refuse("must hold a number for each of the " + views + " views");
        }
        return words.stream()
                .limit(layers.areStated() ? views : words.size())
                .map(Double::valueOf)
                .toList();
    }

    public @Nullable Path stream() throws InputException {
        HtmConfig.Entry file = config.take("BitstreamFile");
        return file == null ? null : file.path();
    }

    /** The files for reconstructed pictures, by layer. */
    public Map<Integer, Path> reconFiles() throws InputException {
        return layers.reconFiles();
    }

    /** Sets QPs, structure, hashes and tools, in settings that describe the clip. */
    public void applyTo(EncoderSettings.Builder settings) throws InputException {
        applyQps(settings);
        if (bitDepth != 0) {
            settings.bitDepth(bitDepth);
        }
        requireWords("SEIDecodedPictureHash", "0|1");
        settings.pictureHash(config.integer("SEIDecodedPictureHash", 0) == 1);
        applyStructure(settings);
        applyTools(settings);
    }

    /** A line that lists the keys which nothing so far has read, if there are any. */
    public Optional<String> notHonoured() {
        List<String> keys = config.unusedKeys();
        return keys.isEmpty()
                ? Optional.empty()
                : Optional.of("these keys are not honoured: " + String.join(", ", keys));
    }

    /** A line that names the files which lie beyond the configuration's layers, if there are any. */
    public Optional<String> spareFiles() {
        return layers.spareFiles();
    }

    private void applyQps(EncoderSettings.Builder settings) throws InputException {
        HtmConfig.Entry qp = config.take("QP");
        if (qp == null) {
            return;
        }
        EncoderSettings clip = settings.build();
        int perView = clip.format() == StreamFormat.HEVC_3D ? 2 : 1;
        List<Integer> values = qp.integers();
        // The list repeats over the layers.
        for (int layer = perView; layer < clip.views() * perView; layer++) {
            if (!values.get(layer % values.size()).equals(values.get(layer % perView % values.size()))) {
                throw qp.refuse("must give all textures one QP, and all depth maps one");
            }
        }
        settings.qp(values.get(0));
        if (perView == 2) {
            settings.depthQp(values.get(1 % values.size()));
        }
    }

    private void applyStructure(EncoderSettings.Builder settings) throws InputException {
        HtmConfig.Entry period = config.take("IntraPeriod");
        if (period != null) {
            settings.intraPeriod(Math.max(0, period.integer()));
        }
        HtmConfig.Entry first = config.peek("Frame1");
        boolean inOrder = first != null
                && first.words().size() > 1
                && first.words().get(1).equals("1");
        if (period != null && period.integer() == 1) {
            config.take("GOPSize");
            settings.structure(Structure.ALL_INTRA);
        } else if (inOrder || config.integer("GOPSize", 0) == 1) {
            settings.structure(Structure.LOW_DELAY);
        } else if (config.peek("GOPSize") != null) {
            settings.groupSize(config.integer("GOPSize", 0));
        }
    }

    /** Of a key with a value per layer, the first counts. */
    private void applyTools(EncoderSettings.Builder settings) throws InputException {
        for (Map.Entry<String, EncoderTool> tool : TOOLS.entrySet()) {
            HtmConfig.Entry entry = config.take(tool.getKey());
            if (entry != null) {
                boolean set = isOn(entry.key());
                settings.tool(tool.getValue(), set != tool.getKey().endsWith("Disable"));
            }
        }
        if (config.take("QTL") != null) {
            settings.rule(PublishedRule.QTL, isOn("QTL"));
        }
        applyPrerequisites(settings);
    }

    /** DBBP builds on tools that our faster presets lack. HTM has no key for one of them, which it always uses. */
    private void applyPrerequisites(EncoderSettings.Builder settings) throws InputException {
        if (isOn("DepthBasedBlkPartFlag")) {
            HtmConfig.Entry refinement = config.peek("DepthRefinementFlag");
            if (refinement != null && !isOn(refinement.key())) {
                throw refinement.refuse("needs DepthBasedBlkPartFlag 0 too, since HTM's decoder takes one for both");
            }
            settings.tool(EncoderTool.DEPTH_REFINEMENT, true);
            settings.tool(EncoderTool.RECTANGLES, true);
        }
    }

    private boolean isOn(String key) throws InputException {
        HtmConfig.Entry entry = config.peek(key);
        return entry != null && entry.integers().get(0) != 0;
    }

    private void requireWords(String key, String allowed) throws InputException {
        HtmConfig.Entry entry = config.take(key);
        if (entry != null && !entry.words().stream().allMatch(word -> word.matches(allowed))) {
            throw entry.refuse("is not supported; it must be " + allowed.replace("|", " or "));
        }
    }
}
