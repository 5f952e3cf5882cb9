package org.mvd265.internal.host.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.PublishedRule;
import org.mvd265.api.rule.DecisionRule;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.picture.BlockMap;

/** The rules that an encode has switched on, with their thresholds and how often each fired. Add new rules here. */
public final class RuleBook {
    private final List<Entry> entries = new ArrayList<>();
    private final EncoderSettings settings;
    private final double homogeneousShare;
    private final Guard motionGuard;
    private final Guard roiGuard;
    private final int freeLayers;
    private final boolean audited;
    private final boolean hasOwn;

    /** {@code maker} gives null for a picture that the rule does not apply to. */
    record Entry(
            String name, Function<Evidence, @Nullable Rule> maker, LongAdder asked, LongAdder fired, LongAdder right) {
        Entry(String name, Function<Evidence, @Nullable Rule> maker) {
            this(name, maker, new LongAdder(), new LongAdder(), new LongAdder());
        }
    }

    /** What a preset does unless the settings say otherwise. */
    public record Defaults(boolean depthSkip, int freeLayers) {}

    public RuleBook(EncoderSettings settings, Defaults defaults) {
        this.settings = settings;
        double skipThreshold = settings.get(EncoderOptions.DEPTH_SKIP_THRESHOLD);
        homogeneousShare = settings.get(EncoderOptions.HOMOGENEITY_THRESHOLD);
        motionGuard = new Guard(settings.get(EncoderOptions.HOMOGENEITY_GUARD));
        roiGuard = new Guard(settings.get(EncoderOptions.ROI_SPLIT_GUARD));
        freeLayers = settings.stated(EncoderOptions.QTL_FREE_LAYERS).orElse(defaults.freeLayers);
        audited = settings.get(EncoderOptions.AUDIT_RULES);
        add(PublishedRule.ROI_SPLIT, false, this::roiSplit);
        add(
                PublishedRule.DEPTH_SKIP,
                defaults.depthSkip,
                evidence -> forDepth(evidence, texture -> new DepthSkip(texture, skipThreshold)));
        add(PublishedRule.QTL, false, evidence -> limit(evidence, 0));
        add(PublishedRule.QTL_MINUS_1, false, evidence -> limit(evidence, 1));
        add(PublishedRule.QTI, false, evidence -> start(evidence, 0));
        add(PublishedRule.QTI_PLUS_1, false, evidence -> start(evidence, 1));
        boolean all = settings.stated(PublishedRule.HOMOGENEITY).orElse(false);
        add(PublishedRule.DEPTH_RANGE, all, evidence -> byMotion(evidence, DepthRange::new));
        add(PublishedRule.EARLY_MERGE, all, evidence -> byMotion(evidence, EarlyMerge::new));
        add(PublishedRule.SEARCH_RANGE, all, evidence -> byMotion(evidence, NarrowSearch::new));
        settings.ownRules().forEach(this::add);
        hasOwn = !settings.ownRules().isEmpty();
        if (audited && entries.isEmpty()) {
            throw new IllegalArgumentException("--audit-rules needs a rule");
        }
    }

    private void add(PublishedRule rule, boolean byDefault, Function<Evidence, @Nullable Rule> maker) {
        if (settings.stated(rule).orElse(byDefault)) {
            entries.add(new Entry(rule.toString(), maker));
        }
    }

    private void add(DecisionRule rule) {
        String name = String.valueOf(rule.name());
        boolean taken = has(name)
                || Stream.of(PublishedRule.values())
                        .anyMatch(published -> published.toString().equals(name));
        if (taken || !name.matches("[a-z0-9-]+")) {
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
    public boolean sparesDepth(int temporalLayer) {
        return temporalLayer < freeLayers;
    }

    /** The standard's own limitation leaves out random access points. */
    private @Nullable Rule limit(Evidence evidence, int depthOffset) {
        return evidence.randomAccessPoint() || sparesDepth(evidence.temporalLayer())
                ? null
                : forDepth(evidence, texture -> new QuadtreeLimit(texture, depthOffset));
    }

    private static @Nullable Rule start(Evidence evidence, int depthOffset) {
        return evidence.depth() || evidence.otherComponent() == null
                ? null
                : new QuadtreeStart(evidence.otherComponent(), depthOffset);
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

    /** Whether any of the rules is on. */
    public boolean has(PublishedRule... rules) {
        return Stream.of(rules).anyMatch(rule -> has(rule.toString()));
    }

    private boolean has(String name) {
        return entries.stream().anyMatch(entry -> entry.name.equals(name));
    }

    /** Whether the rules are only watched. */
    public boolean isAudited() {
        return audited;
    }

    public boolean needsDepthStatistics() {
        return hasOwn || has(PublishedRule.ROI_SPLIT);
    }

    public boolean needsHomogeneity() {
        return hasOwn || has(PublishedRule.DEPTH_RANGE, PublishedRule.EARLY_MERGE, PublishedRule.SEARCH_RANGE);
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
