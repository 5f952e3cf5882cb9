package org.mvd265.internal.workflow.video;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.header.Vui;
import org.mvd265.internal.workflow.mp4.HdrMetadata;

/** How samples stand for colours, in the standard's codes, and what they were graded on. */
public record Colour(int primaries, int transfer, int matrix, int chromaLocation, HdrMetadata hdr) {
    private static final int UNKNOWN = 2;
    private static final int BT_709 = 1;
    /** The first of the wide gamuts. */
    private static final int BT_2020 = 9;

    private static final int PQ = 16;
    private static final int HLG = 18;

    public static final Colour UNSTATED = new Colour(UNKNOWN, UNKNOWN, UNKNOWN, 0, HdrMetadata.NONE);

    // FFmpeg's names, each at the place of its code.
    private static final List<String> PRIMARIES =
            names("- bt709 - - bt470m bt470bg smpte170m smpte240m film bt2020 smpte428"
                    + " smpte431 smpte432 - - - - - - - - - ebu3213");
    private static final List<String> TRANSFERS =
            names("- bt709 - - bt470m bt470bg smpte170m smpte240m linear log100 log316"
                    + " iec61966-2-4 bt1361e iec61966-2-1 bt2020-10 bt2020-12 smpte2084 smpte428 arib-std-b67");
    private static final List<String> MATRICES =
            names("- bt709 - - fcc bt470bg smpte170m smpte240m ycgco bt2020nc bt2020c"
                    + " smpte2085 chroma-derived-nc chroma-derived-c ictcp");

    private static final List<String> CHROMA_LOCATIONS = names("left center topleft top bottomleft bottom");

    private static List<String> names(String text) {
        return List.of(text.split(" "));
    }

    /** Reserved codes become unknown. */
    static Colour of(Vui vui, int chromaLocation) {
        return new Colour(
                known(vui.colourPrimaries, PRIMARIES),
                known(vui.transferCharacteristics, TRANSFERS),
                known(vui.matrixCoeffs, MATRICES),
                chromaLocation >= 0 && chromaLocation < CHROMA_LOCATIONS.size() ? chromaLocation : 0,
                HdrMetadata.NONE);
    }

    /** From the names that {@code ffprobe} gives. */
    static Colour named(
            @Nullable String primaries,
            @Nullable String transfer,
            @Nullable String matrix,
            @Nullable String chromaLocation) {
        return new Colour(
                code(primaries, PRIMARIES),
                code(transfer, TRANSFERS),
                code(matrix, MATRICES),
                Math.max(0, CHROMA_LOCATIONS.indexOf(String.valueOf(chromaLocation))),
                HdrMetadata.NONE);
    }

    private static int code(@Nullable String name, List<String> names) {
        return name == null ? UNKNOWN : known(names.indexOf(name), names);
    }

    private static int known(int code, List<String> names) {
        return code > 0 && code < names.size() && !names.get(code).equals("-") ? code : UNKNOWN;
    }

    Colour withBt709Matrix() {
        return new Colour(primaries, transfer, BT_709, chromaLocation, hdr);
    }

    Colour with(HdrMetadata value) {
        return new Colour(primaries, transfer, matrix, chromaLocation, value);
    }

    /**
     * Whether both state their light, and so differently that no change of range or matrix makes one into the other.
     */
    boolean clashesWith(Colour other) {
        boolean light = differ(transfer, other.transfer) && (isHdr() || other.isHdr());
        boolean gamut = differ(primaries, other.primaries) && Math.max(primaries, other.primaries) >= BT_2020;
        return light
                || gamut
                || (differ(matrix, other.matrix) && (LumaWeights.of(this) == null || LumaWeights.of(other) == null));
    }

    private static boolean differ(int code, int other) {
        return code != other && code != UNKNOWN && other != UNKNOWN;
    }

    public boolean isHdr() {
        return transfer == PQ || transfer == HLG;
    }
}
