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
    /** Only where its texture is divided once more. */
    QTL_MINUS_1("qtl-1"),
    /** A dependent view's texture is divided wherever its depth is. */
    QTI("qti"),
    /** Wherever its depth is divided once more. */
    QTI_PLUS_1("qti+1");

    final EncoderOption<Boolean> option;

    PublishedRule(String label) {
        option = EncoderOption.flag(label);
    }

    /** Its name in the command and in job files, such as {@code qti+1}. */
    @Override
    public String toString() {
        return option.name();
    }
}
