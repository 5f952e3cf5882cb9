package org.mvd265.api.encode;

/** The published fast-decision rules, which docs/methods.md describes. */
public enum PublishedRule {
    /** Texture in the far, even part of the scene is not split. */
    ROI_SPLIT("roi-split"),
    /** Depth that is cheap to skip, and whose texture is skipped, tries nothing else. */
    DEPTH_SKIP("depth-skip"),
    /** Homogeneous motion gets large units, and other motion small ones. */
    DEPTH_RANGE("depth-range"),
    /** Homogeneous motion is only skipped or merged. */
    EARLY_MERGE("early-merge"),
    /** Homogeneous motion gets a quarter of the search range. */
    SEARCH_RANGE("search-range"),
    /** Those three together. */
    HOMOGENEITY("homogeneity"),
    /** Depth is divided only where its texture is. */
    QTL("qtl"),
    /** Only where its texture is divided one level further. */
    QTL_MINUS_1("qtl-1"),
    /** A dependent view's texture is divided wherever its depth is. */
    QTI("qti"),
    /** Wherever its depth is divided one level further. */
    QTI_PLUS_1("qti+1");

    final String option;

    PublishedRule(String option) {
        this.option = option;
    }
}
