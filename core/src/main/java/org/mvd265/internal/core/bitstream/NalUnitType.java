package org.mvd265.internal.core.bitstream;

/** The values of nal_unit_type. */
public enum NalUnitType {
    TRAIL_N(0),
    TRAIL_R(1),
    TSA_N(2),
    TSA_R(3),
    STSA_N(4),
    STSA_R(5),
    RADL_N(6),
    RADL_R(7),
    RASL_N(8),
    RASL_R(9),
    BLA_W_LP(16),
    BLA_W_RADL(17),
    BLA_N_LP(18),
    IDR_W_RADL(19),
    IDR_N_LP(20),
    CRA(21),
    VPS(32),
    SPS(33),
    PPS(34),
    ACCESS_UNIT_DELIMITER(35),
    END_OF_SEQUENCE(36),
    END_OF_BITSTREAM(37),
    FILLER_DATA(38),
    PREFIX_SEI(39),
    SUFFIX_SEI(40),

    /** Any reserved or unspecified type. Decoders ignore these. */
    OTHER(63);

    public final int code;

    NalUnitType(int code) {
        this.code = code;
    }

    public static NalUnitType of(int code) {
        for (NalUnitType type : values()) {
            if (type.code == code) {
                return type;
            }
        }
        return OTHER;
    }

    public boolean isSlice() {
        return code <= CRA.code;
    }

    public boolean isIrap() {
        return code >= BLA_W_LP.code && code <= CRA.code;
    }

    public boolean isIdr() {
        return this == IDR_W_RADL || this == IDR_N_LP;
    }

    public boolean isRasl() {
        return this == RASL_N || this == RASL_R;
    }

    public boolean isLeading() {
        return code >= RADL_N.code && code <= RASL_R.code;
    }

    public boolean isSubLayerNonReference() {
        return code <= RASL_R.code && (code & 1) == 0;
    }

    public boolean isParameterSet() {
        return code >= VPS.code && code <= PPS.code;
    }
}
