package org.mvd265.internal.workflow.video;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.header.Vui;

/** How samples stand for colours, in the standard's codes, and what they were graded on. */
public record Colour(int primaries, int transfer, int matrix, int chromaLocation, HdrDescription hdr) {
    private static final int UNKNOWN = 2;
    static final int BT_709 = 1;
    /** The first of the wide gamuts, and also the code of its plain matrix. */
    static final int BT_2020 = 9;

    private static final int PQ = 16;
    private static final int HLG = 18;

    public static final Colour UNSTATED = new Colour(UNKNOWN, UNKNOWN, UNKNOWN, 0, HdrDescription.NONE);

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
                HdrDescription.NONE);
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
                HdrDescription.NONE);
    }

    public static int primariesNamed(String name) {
        return stated(name, PRIMARIES);
    }

    public static int transferNamed(String name) {
        return name.equals("pq") ? PQ : name.equals("hlg") ? HLG : stated(name, TRANSFERS);
    }

    /** Only the plain ones, since pictures may have to be converted to it. */
    public static int matrixNamed(String name) {
        return stated(
                name,
                IntStream.range(0, MATRICES.size())
                        .mapToObj(code -> LumaWeights.of(UNSTATED.withMatrix(code)) == null ? "-" : MATRICES.get(code))
                        .toList());
    }

    public static int chromaLocationNamed(String name) {
        return stated(name, CHROMA_LOCATIONS);
    }

    private static int stated(String name, List<String> names) {
        List<String> known = names.stream().filter(one -> !one.equals("-")).toList();
        if (!known.contains(name)) {
            throw new IllegalArgumentException("'" + name + "' is not one of " + String.join(", ", known));
        }
        return names.indexOf(name);
    }

    private static int code(@Nullable String name, List<String> names) {
        return name == null ? UNKNOWN : known(names.indexOf(name), names);
    }

    private static int known(int code, List<String> names) {
        return code > 0 && code < names.size() && !names.get(code).equals("-") ? code : UNKNOWN;
    }

    public String matrixName() {
        return matrix == BT_709 ? "BT.709" : MATRICES.get(matrix);
    }

    Colour withMatrix(int value) {
        return new Colour(primaries, transfer, value, chromaLocation, hdr);
    }

    Colour with(HdrDescription value) {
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
        return isHdr(transfer);
    }

    public static boolean isHdr(int transfer) {
        return transfer == PQ || transfer == HLG;
    }
}
