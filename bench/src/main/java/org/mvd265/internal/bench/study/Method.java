package org.mvd265.internal.bench.study;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.bench.common.Tuning;

/**
 * A published method, or a variant of one, with what its paper reports. The percentages are NaN where it has none.
 *
 * @param options as {@link Tuning#with} takes them
 * @param timeSaved of the whole encode
 * @param anchor the variant that it is set against, if that is not the baseline
 */
record Method(
        String name,
        String options,
        double timeSaved,
        double videoRate,
        double synthRate,
        @Nullable Method anchor) {
    private static final double NONE = Double.NaN;
    private static final String LITERAL = " homogeneity-guard=0 roi-split-guard=0 qtl-free-levels=0";
    static final String ZONAL = "motion-search=zonal";
    /** The name under which the audits are asked for. */
    static final String ASSUMPTIONS = "assumptions";

    private static final String PREDICTION = " quadtree-prediction";
    private static final String EXPERIMENTAL = PREDICTION + " experimental";

    // The papers' encoder, HTM, searches in zones, and its later versions limit the quadtree of depth by default.
    private static final Method ZONAL_SEARCH = new Method("zonal search", ZONAL);
    private static final Method STANDARD_QTL =
            new Method("qtl with prediction, literal", "qtl" + PREDICTION + LITERAL, 31, NONE, 0.4);

    private static final Method DEPTH_SKIP = new Method("depth-skip", "depth-skip", 13.4, NONE, 0.24);
    private static final Method SEARCH_RANGE =
            new Method("search-range, literal", "search-range" + LITERAL, 31.3, 0.84, 0.36);
    private static final Method HOMOGENEITY =
            new Method("homogeneity, literal", "homogeneity" + LITERAL, 56.6, 1.27, 0.52);

    static final List<Method> ALL = List.of(
            new Method("roi-split", "roi-split"),
            new Method("roi-split, literal", "roi-split" + LITERAL, 12.8, 2.3, NONE),
            new Method("depth-skip, threshold 100", "depth-skip depth-skip-threshold=100"),
            new Method("depth-skip, threshold 200", "depth-skip depth-skip-threshold=200"),
            DEPTH_SKIP,
            DEPTH_SKIP.on(STANDARD_QTL, "after qtl"),
            new Method("depth-skip, threshold 400", "depth-skip depth-skip-threshold=400"),
            new Method("depth-range, literal", "depth-range" + LITERAL, 30.9, 0.72, 0.29),
            new Method("early-merge, literal", "early-merge" + LITERAL, 17.2, 0.39, 0.14),
            SEARCH_RANGE,
            ZONAL_SEARCH,
            SEARCH_RANGE.on(ZONAL_SEARCH, "in a zonal search"),
            new Method("homogeneity", "homogeneity"),
            HOMOGENEITY,
            HOMOGENEITY.on(ZONAL_SEARCH, "in a zonal search"),
            new Method("qtl with prediction", "qtl" + PREDICTION),
            new Method("qtl, literal", "qtl" + LITERAL, 34, NONE, 0.7),
            STANDARD_QTL,
            new Method("qtl-1, literal", "qtl-1" + LITERAL),
            new Method("qtl-1 with prediction, literal", "qtl-1" + EXPERIMENTAL + LITERAL, 34, NONE, 1.1),
            new Method("qti", "qti", 10, 1.0, 0.9),
            new Method("qti with prediction", "qti" + EXPERIMENTAL, 5, 0.6, 0.5),
            new Method("qti+1", "qti+1"),
            new Method("qti+1 with prediction", "qti+1" + EXPERIMENTAL, 6, 0.0, 0.1),
            new Method("all together", "roi-split depth-skip homogeneity qtl" + PREDICTION));

    /** The full search, watched by the rules. QTI needs depth coded first, so it is watched in a second one. */
    static final List<Method> AUDITS = List.of(
            new Method("", "audit-rules roi-split depth-skip homogeneity qtl qtl-1 qtl-free-levels=0"),
            new Method(", literal", "audit-rules roi-split homogeneity qti qti+1" + LITERAL));

    /** The same on top of another variant, and against it. */
    private Method on(Method other, String words) {
        return new Method(name + ", " + words, other.options + " " + options, timeSaved, videoRate, synthRate, other);
    }

    /** Those of the names, and their anchors; all for no names. */
    static List<Method> named(List<String> names) {
        List<String> known = Stream.concat(ALL.stream().map(Method::name), Stream.of(ASSUMPTIONS))
                .toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "there is no method '" + name + "'; the names are " + String.join("; ", known));
            }
        }
        List<Method> asked = ALL.stream()
                .filter(method -> names.isEmpty() || names.contains(method.name))
                .toList();
        List<Method> anchors = asked.stream()
                .flatMap(method -> Stream.ofNullable(method.anchor))
                .toList();
        return ALL.stream()
                .filter(method -> asked.contains(method) || anchors.contains(method))
                .toList();
    }

    Method(String name, String options, double timeSaved, double videoRate, double synthRate) {
        this(name, options, timeSaved, videoRate, synthRate, null);
    }

    Method(String name, String options) {
        this(name, options, NONE, NONE, NONE);
    }
}
