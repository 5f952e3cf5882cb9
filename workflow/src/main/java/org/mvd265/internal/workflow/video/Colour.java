package org.mvd265.internal.workflow.video;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.header.Vui;

/** How samples stand for colours, in the standard's codes. */
public record Colour(int primaries, int transfer, int matrix) {
    private static final int UNKNOWN = 2;
    private static final int BT_709 = 1;
    private static final int PQ = 16;
    private static final int HLG = 18;

    public static final Colour UNSTATED = new Colour(UNKNOWN, UNKNOWN, UNKNOWN);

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

    private static List<String> names(String text) {
        return List.of(text.split(" "));
    }

    /** Reserved codes become unknown. */
    static Colour of(Vui vui) {
        return new Colour(
                known(vui.colourPrimaries, PRIMARIES),
                known(vui.transferCharacteristics, TRANSFERS),
                known(vui.matrixCoeffs, MATRICES));
    }

    /** From the names that {@code ffprobe} gives. */
    static Colour named(@Nullable String primaries, @Nullable String transfer, @Nullable String matrix) {
        return new Colour(code(primaries, PRIMARIES), code(transfer, TRANSFERS), code(matrix, MATRICES));
    }

    private static int code(@Nullable String name, List<String> names) {
        return name == null ? UNKNOWN : known(names.indexOf(name), names);
    }

    private static int known(int code, List<String> names) {
        return code > 0 && code < names.size() && !names.get(code).equals("-") ? code : UNKNOWN;
    }

    Colour withBt709Matrix() {
        return new Colour(primaries, transfer, BT_709);
    }

    public boolean isHdr() {
        return transfer == PQ || transfer == HLG;
    }
}
