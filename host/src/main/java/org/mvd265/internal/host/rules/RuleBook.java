package org.mvd265.internal.host.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.rule.DecisionRule;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.host.tuning.Options;

/** The rules that an encode has switched on, with their thresholds and how often each fired. Add new rules here. */
public final class RuleBook {
    public static final String NAMES =
            "roi-split, depth-skip, depth-range, early-merge, search-range, homogeneity, qtl, qtl-1, qti, qti+1";

    private final List<Entry> entries = new ArrayList<>();
    private final Options options;
    private final double homogeneousShare;
    private final Guard motionGuard;
    private final Guard roiGuard;
    private final int freeLevels;
    private final boolean audited;
    private final boolean hasOwn;

    /** {@code maker} gives null for a picture that the rule does not apply to. */
    record Entry(
            String name, Function<Evidence, @Nullable Rule> maker, LongAdder asked, LongAdder fired, LongAdder right) {
        Entry(String name, Function<Evidence, @Nullable Rule> maker) {
            this(name, maker, new LongAdder(), new LongAdder(), new LongAdder());
        }
    }

    /** What a preset does unless the options say otherwise. */
    public record Defaults(boolean depthSkip, int freeLevels) {}

    public RuleBook(Options options, Defaults defaults, List<DecisionRule> own) {
        this.options = options;
        double skipThreshold = options.number("depth-skip-threshold", 300, 0, 100_000);
        homogeneousShare = options.number("homogeneity-threshold", 0.7, 0, 100);
        motionGuard = new Guard(options.number("homogeneity-guard", 6, 0, 1000));
        roiGuard = new Guard(options.number("roi-split-guard", 12, 0, 1000));
        freeLevels = options.wholeNumber("qtl-free-levels", defaults.freeLevels, 0, 6);
        audited = options.flag("audit-rules", false);
        add("roi-split", false, this::roiSplit);
        add(
                "depth-skip",
                defaults.depthSkip,
                evidence -> forDepth(evidence, texture -> new DepthSkip(texture, skipThreshold)));
        add("qtl", false, evidence -> limit(evidence, 0));
        add("qtl-1", false, evidence -> limit(evidence, 1));
        add("qti", false, evidence -> start(evidence, 0));
        add("qti+1", false, evidence -> start(evidence, 1));
        boolean all = options.flag("homogeneity", false);
        add("depth-range", all, evidence -> byMotion(evidence, DepthRange::new));
        add("early-merge", all, evidence -> byMotion(evidence, EarlyMerge::new));
        add("search-range", all, evidence -> byMotion(evidence, NarrowSearch::new));
        own.forEach(this::add);
        hasOwn = !own.isEmpty();
        if (audited && entries.isEmpty()) {
            throw new IllegalArgumentException("--audit-rules needs a rule");
        }
    }

    private void add(String name, boolean byDefault, Function<Evidence, @Nullable Rule> maker) {
        if (options.flag(name, byDefault)) {
            entries.add(new Entry(name, maker));
        }
    }

    private void add(DecisionRule rule) {
        String name = String.valueOf(rule.name());
        if (!name.matches("[a-z0-9-]+") || List.of(NAMES.split(", ")).contains(name) || has(name)) {
            throw new IllegalArgumentException(
                    "the rule '" + name + "' needs a name of its own, in lower-case letters, digits and hyphens");
        }
        entries.add(new Entry(name, evidence -> new OwnRule(rule, evidence)));
    }

    private @Nullable Rule roiSplit(Evidence evidence) {
        return evidence.depth() || evidence.depthStatistics() == null
                ? null
                : new RoiSplit(new RoiClasses(evidence.depthStatistics()), roiGuard);
    }

    private static @Nullable Rule forDepth(Evidence evidence, Function<BlockMap, Rule> maker) {
        return evidence.depth() && evidence.otherComponent() != null ? maker.apply(evidence.otherComponent()) : null;
    }

    /** Whether depth is spared the limitation, as in a picture whose errors many others would inherit. */
    public boolean sparesDepth(int level) {
        return level < freeLevels;
    }

    /** The standard's own limitation leaves out random access points. */
    private @Nullable Rule limit(Evidence evidence, int levels) {
        return evidence.randomAccessPoint() || sparesDepth(evidence.level())
                ? null
                : forDepth(evidence, texture -> new QuadtreeLimit(texture, levels));
    }

    private static @Nullable Rule start(Evidence evidence, int levels) {
        return evidence.depth() || evidence.otherComponent() == null
                ? null
                : new QuadtreeStart(evidence.otherComponent(), levels);
    }

    /** The paper narrows texture only. Depth moves with its texture, so the guarded rules take it in too. */
    private @Nullable Rule byMotion(Evidence evidence, Function<MotionClasses, Rule> maker) {
        return (evidence.depth() && !motionGuard.isOn()) || evidence.homogeneity() == null
                ? null
                : maker.apply(motionClasses(evidence.homogeneity()));
    }

    public MotionClasses motionClasses(Homogeneity homogeneity) {
        return new MotionClasses(homogeneity, homogeneousShare, motionGuard);
    }

    /** Whether any of the named rules is on. */
    public boolean has(String... names) {
        return entries.stream().anyMatch(entry -> List.of(names).contains(entry.name));
    }

    /** Whether the rules are only watched. */
    public boolean isAudited() {
        return audited;
    }

    public boolean needsDepthStatistics() {
        return hasOwn || has("roi-split");
    }

    public boolean needsHomogeneity() {
        return hasOwn || has("depth-range", "early-merge", "search-range");
    }

    public PictureRules rulesFor(Evidence evidence) {
        return new PictureRules(entries, evidence, audited);
    }

    public List<RuleCount> counts() {
        return entries.stream()
                .map(entry -> new RuleCount(entry.name, entry.asked.sum(), entry.fired.sum(), entry.right.sum()))
                .toList();
    }

    /** A line for each rule. */
    public List<String> report() {
        String line = audited
                ? "rule %s would have fired for %d of %d chosen coding units (%.1f%%), rightly in %.1f%% of those"
                : "rule %s fired for %d of %d coding units (%.1f%%)";
        return counts().stream()
                .map(count -> String.format(
                        Locale.ROOT,
                        line,
                        count.name(),
                        count.fired(),
                        count.asked(),
                        count.firedPercent(),
                        count.rightPercent()))
                .toList();
    }
}
