package org.mvd265.internal.host.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.host.tuning.Options;

/** The rules that an encode has switched on, with their thresholds and how often each fired. Add new rules here. */
public final class RuleBook {
    public static final String NAMES =
            "roi-split, depth-skip, depth-range, early-merge, search-range, homogeneity, qtl, qtl-1";

    private final List<Entry> entries = new ArrayList<>();
    private final Options options;
    private final double homogeneousShare;
    private final double guardBits;
    private final boolean needsDepthStatistics;
    private final boolean needsHomogeneity;

    /** {@code maker} gives null for a picture that the rule does not apply to. */
    record Entry(String name, Function<Evidence, @Nullable Rule> maker, LongAdder asked, LongAdder fired) {}

    public RuleBook(Options options) {
        this.options = options;
        double skipThreshold = options.number("depth-skip-threshold", 300, 0, 100_000);
        homogeneousShare = options.number("homogeneity-threshold", 0.7, 0, 100);
        guardBits = options.number("homogeneity-guard", 4, 0, 1000);
        needsDepthStatistics = add("roi-split", false, RuleBook::roiSplit);
        add(
                "depth-skip",
                false,
                evidence -> forDepth(evidence, true, texture -> new DepthSkip(texture, skipThreshold)));
        add("qtl", false, evidence -> forDepth(evidence, false, texture -> new QuadtreeLimit(texture, 0)));
        add("qtl-1", false, evidence -> forDepth(evidence, false, texture -> new QuadtreeLimit(texture, 1)));
        boolean all = options.flag("homogeneity", false);
        int others = entries.size();
        add("depth-range", all, evidence -> byMotion(evidence, DepthRange::new));
        add("early-merge", all, evidence -> byMotion(evidence, EarlyMerge::new));
        add("search-range", all, evidence -> byMotion(evidence, NarrowSearch::new));
        needsHomogeneity = entries.size() > others;
    }

    private boolean add(String name, boolean byDefault, Function<Evidence, @Nullable Rule> maker) {
        return options.flag(name, byDefault) && entries.add(new Entry(name, maker, new LongAdder(), new LongAdder()));
    }

    private static @Nullable Rule roiSplit(Evidence evidence) {
        return evidence.texture() != null || evidence.depthStatistics() == null
                ? null
                : new RoiSplit(evidence.depthStatistics());
    }

    /** The standard's own limitation leaves out random access points, where depth is paid for once and for all. */
    private static @Nullable Rule forDepth(Evidence evidence, boolean always, Function<BlockMap, Rule> maker) {
        return evidence.texture() == null || (evidence.randomAccessPoint() && !always)
                ? null
                : maker.apply(evidence.texture());
    }

    private @Nullable Rule byMotion(Evidence evidence, Function<MotionClasses, Rule> maker) {
        return evidence.texture() != null || evidence.homogeneity() == null
                ? null
                : maker.apply(new MotionClasses(evidence.homogeneity(), homogeneousShare, guardBits));
    }

    public boolean needsDepthStatistics() {
        return needsDepthStatistics;
    }

    public boolean needsHomogeneity() {
        return needsHomogeneity;
    }

    public PictureRules rulesFor(Evidence evidence) {
        return new PictureRules(entries, evidence);
    }

    /** A line for each rule. */
    public List<String> report() {
        return entries.stream()
                .map(entry -> String.format(
                        Locale.ROOT,
                        "rule %s fired for %d of %d coding units (%.1f%%)",
                        entry.name,
                        entry.fired.sum(),
                        entry.asked.sum(),
                        100.0 * entry.fired.sum() / Math.max(1, entry.asked.sum())))
                .toList();
    }
}
