package org.mvd265.internal.bench.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mvd265.internal.bench.common.Tuning;

/**
 * A published method, or a variant of one, with what its paper reports. The percentages are NaN where it has none.
 *
 * @param options as {@link Tuning#with} takes them
 * @param timeSaved of the whole encode
 */
record Method(String name, String options, double timeSaved, double videoRate, double synthRate) {
    private static final double NONE = Double.NaN;
    private static final String LITERAL = " homogeneity-guard=0 roi-split-guard=0 qtl-free-levels=0";
    static final String ZONAL = "motion-search=zonal";
    /** The name under which the audits are asked for. */
    static final String ASSUMPTIONS = "assumptions";

    private static final String PREDICTION = " quadtree-prediction";
    private static final String EXPERIMENTAL = PREDICTION + " experimental";

    static final List<Method> ALL = List.of(
            new Method("roi-split", "roi-split"),
            new Method("roi-split, literal", "roi-split" + LITERAL, 12.8, 2.3, NONE),
            new Method("depth-skip, threshold 100", "depth-skip depth-skip-threshold=100"),
            new Method("depth-skip, threshold 200", "depth-skip depth-skip-threshold=200"),
            new Method("depth-skip", "depth-skip", 13.4, NONE, 0.24),
            new Method("depth-skip, threshold 400", "depth-skip depth-skip-threshold=400"),
            new Method("depth-range, literal", "depth-range" + LITERAL, 30.9, NONE, NONE),
            new Method("early-merge, literal", "early-merge" + LITERAL, 17.2, NONE, NONE),
            new Method("search-range, literal", "search-range" + LITERAL, 31.3, NONE, NONE),
            new Method("zonal search", ZONAL),
            new Method("search-range, literal, in a zonal search", ZONAL + " search-range" + LITERAL, 31.3, NONE, NONE),
            new Method("homogeneity", "homogeneity"),
            new Method("homogeneity, literal", "homogeneity" + LITERAL, 56.6, 1.27, 0.52),
            new Method("qtl with prediction", "qtl" + PREDICTION),
            new Method("qtl, literal", "qtl" + LITERAL, 34, NONE, 0.7),
            new Method("qtl with prediction, literal", "qtl" + PREDICTION + LITERAL, 31, NONE, 0.4),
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

    /** The variant that it is set against, if that is not the baseline. */
    Optional<Method> anchor() {
        return ALL.stream()
                .filter(other -> other.options.equals(ZONAL) && options.startsWith(ZONAL + " "))
                .findFirst();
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
        List<Method> anchors =
                asked.stream().flatMap(method -> method.anchor().stream()).toList();
        return ALL.stream()
                .filter(method -> asked.contains(method) || anchors.contains(method))
                .toList();
    }

    Method(String name, String options) {
        this(name, options, NONE, NONE, NONE);
    }
}
