package org.mvd265.internal.workflow.htm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;

/**
 * The layers that a configuration describes, and their files. HTM numbers the files by layer; its early versions
 * numbered them by view, and had keys of their own for depth.
 */
final class HtmLayers {
    private static final int DEPTH_BIT = 1;
    private static final int SPATIAL_BIT = 4;
    private static final Pattern NUMBERED_FILE = Pattern.compile("(?i)(Depth)?(Input|Recon)File_(0|[1-9]\\d?)");
    private static final Pattern NAMES_LAYERS =
            Pattern.compile("(?i).*(Input|Recon)File.*|Num(berOf)?(Views|Layers|CodedViews)|CodeDepth.*");

    private final HtmConfig config;
    private final boolean byView;
    private final boolean hasDepth;
    private final int count;
    private final boolean stated;
    private final List<String> spareKeys = new ArrayList<>();

    HtmLayers(HtmConfig config) throws InputException {
        this.config = config;
        byView = !isSet("NumberOfLayers") && (isSet("NumberOfViews") || isSet("CodeDepthMaps"));
        stated = byView || isSet("NumberOfLayers") || isSet("InputFile_0");
        int mask = config.integer("ScalabilityMask", 0);
        if ((mask & SPATIAL_BIT) != 0) {
            throw config.require("ScalabilityMask").refuse("is not supported; layers must be views or depth maps");
        }
        hasDepth = byView ? config.integer("CodeDepthMaps", 0) != 0 : (mask & DEPTH_BIT) != 0;
        String countKey = byView ? "NumberOfViews" : "NumberOfLayers";
        count = config.integer(countKey, 1) * (byView ? perView() : 1);
        if (count < 1 || count > Limits.MAX_VIEWS * perView() || count % perView() != 0) {
            throw config.require(countKey)
                    .refuse("must cover 1 to " + Limits.MAX_VIEWS + " views" + (hasDepth ? ", each with depth" : ""));
        }
        checkOrder();
        checkFiles();
    }

    /** False where the views are left to {@code --view}. */
    boolean areStated() {
        return stated;
    }

    boolean hasDepth() {
        return hasDepth;
    }

    List<ClipSpec.ViewFiles> views() throws InputException {
        List<ClipSpec.ViewFiles> views = new ArrayList<>();
        for (int layer = 0; stated && layer < count; layer += perView()) {
            views.add(new ClipSpec.ViewFiles(
                    config.require(key("InputFile", layer)).path(),
                    hasDepth ? config.require(key("InputFile", layer + 1)).path() : null));
        }
        return views;
    }

    Map<Integer, Path> reconFiles() throws InputException {
        Map<Integer, Path> files = new TreeMap<>();
        for (int layer = 0; layer < count; layer++) {
            HtmConfig.Entry file = config.take(key("ReconFile", layer));
            if (file != null) {
                files.put(layer, file.path());
            }
        }
        return files;
    }

    /** Says which files the stated number of layers leaves out, as it does in HTM. */
    Optional<String> spareFiles() {
        return spareKeys.isEmpty()
                ? Optional.empty()
                : Optional.of("the configuration has " + count + (count == 1 ? " layer" : " layers")
                        + ", which leaves out " + String.join(", ", spareKeys));
    }

    private void checkOrder() throws InputException {
        requireOrder("DepthFlag", layer -> layer % perView());
        requireOrder("ViewOrderIndex", layer -> layer / perView());
        HtmConfig.Entry ids = config.take("LayerIdInNuh");
        if (ids != null && !ids.value().equals("0")) {
            requireOrder("LayerIdInNuh", layer -> layer);
        }
        if (config.integer("NumberOfViews", count / perView()) != count / perView()) {
            throw config.require("NumberOfViews").refuse("contradicts NumberOfLayers");
        }
        if ((config.integer("CodeDepthMaps", hasDepth ? 1 : 0) != 0) != hasDepth) {
            throw config.require("CodeDepthMaps").refuse("contradicts ScalabilityMask");
        }
    }

    private void requireOrder(String key, IntUnaryOperator expected) throws InputException {
        HtmConfig.Entry entry = config.take(key);
        List<Integer> values = entry == null ? List.of() : entry.integers();
        for (int layer = 0; layer < Math.min(count, values.size()); layer++) {
            if (values.get(layer) != expected.applyAsInt(layer)) {
                throw config.require(key)
                        .refuse("is not supported; layers are numbered from 0, each texture before its depth");
            }
        }
    }

    /** Pictures that the user names must not be dropped, unless another key says so. */
    private void checkFiles() throws InputException {
        for (int layer = 0; layer < count; layer++) {
            config.take(key("InputFile", layer));
            config.take(key("ReconFile", layer));
        }
        for (HtmConfig.Entry entry : config.unused()) {
            Matcher file = NUMBERED_FILE.matcher(entry.key());
            if (file.matches()) {
                leaveOut(entry, file.group(1) != null);
            } else if (NAMES_LAYERS.matcher(entry.key()).matches()) {
                throw entry.refuse("is not supported; NumberOfLayers and InputFile_N say what is coded");
            }
        }
    }

    private void leaveOut(HtmConfig.Entry file, boolean isDepthKey) throws InputException {
        if (isDepthKey && !(byView && isSet("CodeDepthMaps"))) {
            throw file.refuse("needs CodeDepthMaps and NumberOfViews, in the place of NumberOfLayers");
        }
        String countKey = byView ? "NumberOfViews" : "NumberOfLayers";
        if (!isSet(countKey) && (hasDepth || !isDepthKey)) {
            throw file.refuse("needs " + countKey + ", which is 1 unless it is set");
        }
        config.take(file.key());
        spareKeys.add(file.key());
    }

    private String key(String kind, int layer) {
        return byView ? (layer % perView() == 1 ? "Depth" : "") + kind + "_" + layer / perView() : kind + "_" + layer;
    }

    private boolean isSet(String key) {
        return config.peek(key) != null;
    }

    private int perView() {
        return hasDepth ? 2 : 1;
    }
}
