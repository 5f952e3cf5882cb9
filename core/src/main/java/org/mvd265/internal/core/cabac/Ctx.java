package org.mvd265.internal.core.cabac;

import java.util.ArrayList;
import java.util.List;

/** The first context index of each syntax element, with the standard's initValues for initType 0, 1 and 2. */
public final class Ctx {
    private static final List<int[]> INIT_VALUES = new ArrayList<>();

    public static final int SAO_MERGE_FLAG = same(153);
    public static final int SAO_TYPE_IDX = byType(200, 185, 160);
    public static final int SPLIT_CU_FLAG = byType(139, 141, 157, 107, 139, 126, 107, 139, 126);
    public static final int CU_TRANSQUANT_BYPASS_FLAG = same(154);
    public static final int CU_SKIP_FLAG = same(197, 185, 201);
    public static final int PRED_MODE_FLAG = byType(154, 149, 134);
    public static final int PART_MODE = byType(184, 154, 154, 154, 154, 139, 154, 154, 154, 139, 154, 154);
    public static final int PREV_INTRA_LUMA_PRED_FLAG = byType(184, 154, 183);
    public static final int INTRA_CHROMA_PRED_MODE = byType(63, 152, 152);
    public static final int RQT_ROOT_CBF = same(79);
    public static final int MERGE_FLAG = byType(154, 110, 154);
    public static final int MERGE_IDX = byType(154, 122, 137);
    public static final int INTER_PRED_IDC = same(95, 79, 63, 31, 31);
    public static final int REF_IDX = same(153, 153);
    public static final int MVP_FLAG = same(168);
    public static final int ABS_MVD_GREATER0_FLAG = byType(154, 140, 169);
    public static final int ABS_MVD_GREATER1_FLAG = same(198);
    public static final int SPLIT_TRANSFORM_FLAG = byType(153, 138, 138, 124, 138, 94, 224, 167, 122);
    public static final int CBF_LUMA = byType(111, 141, 153, 111, 153, 111);
    public static final int CBF_CHROMA = byType(94, 138, 182, 154, 149, 107, 167, 154, 149, 92, 167, 154);
    public static final int CU_QP_DELTA_ABS = same(154, 154);
    public static final int TRANSFORM_SKIP_FLAG = same(139, 139);
    public static final int LAST_SIG_COEFF_X_PREFIX = lastSigCoeffPrefix();
    public static final int LAST_SIG_COEFF_Y_PREFIX = lastSigCoeffPrefix();
    public static final int CODED_SUB_BLOCK_FLAG = byType(91, 171, 134, 141, 121, 140, 61, 154, 121, 140, 61, 154);
    public static final int SIG_COEFF_FLAG = byType(
            111, 111, 125, 110, 110, 94, 124, 108, 124, 107, 125, 141, 179, 153, 125, 107, 125, 141, 179, 153, 125, 107,
            125, 141, 179, 153, 125, 140, 139, 182, 182, 152, 136, 152, 136, 153, 136, 139, 111, 136, 139, 111, 155,
            154, 139, 153, 139, 123, 123, 63, 153, 166, 183, 140, 136, 153, 154, 166, 183, 140, 136, 153, 154, 166, 183,
            140, 136, 153, 154, 170, 153, 123, 123, 107, 121, 107, 121, 167, 151, 183, 140, 151, 183, 140, 170, 154,
            139, 153, 139, 123, 123, 63, 124, 166, 183, 140, 136, 153, 154, 166, 183, 140, 136, 153, 154, 166, 183, 140,
            136, 153, 154, 170, 153, 138, 138, 122, 121, 122, 121, 167, 151, 183, 140, 151, 183, 140);
    public static final int COEFF_ABS_LEVEL_GREATER1_FLAG = byType(
            140, 92, 137, 138, 140, 152, 138, 139, 153, 74, 149, 92, 139, 107, 122, 152, 140, 179, 166, 182, 140, 227,
            122, 197, 154, 196, 196, 167, 154, 152, 167, 182, 182, 134, 149, 136, 153, 121, 136, 137, 169, 194, 166,
            167, 154, 167, 137, 182, 154, 196, 167, 167, 154, 152, 167, 182, 182, 134, 149, 136, 153, 121, 136, 122,
            169, 208, 166, 167, 154, 152, 167, 182);
    public static final int COEFF_ABS_LEVEL_GREATER2_FLAG =
            byType(138, 153, 136, 167, 152, 152, 107, 167, 91, 122, 107, 167, 107, 167, 91, 107, 107, 167);

    public static final int SKIP_INTRA_FLAG = same(185);
    public static final int SKIP_INTRA_MODE_IDX = same(137);
    public static final int NO_DIM_FLAG = byType(155, 141, 154);
    public static final int DEPTH_INTRA_MODE_IDX_FLAG = same(154);
    public static final int DBBP_FLAG = same(154);
    public static final int DC_ONLY_FLAG = same(154);
    public static final int IV_RES_PRED_WEIGHT_IDX = same(162, 153, 162);
    public static final int ILLU_COMP_FLAG = same(154);
    public static final int DEPTH_DC_PRESENT_FLAG = byType(64, 0, 0);
    public static final int DEPTH_DC_ABS = same(154);

    public static final int COUNT = INIT_VALUES.size();

    private Ctx() {}

    static int initValue(int ctx, int initType) {
        return INIT_VALUES.get(ctx)[initType];
    }

    private static int lastSigCoeffPrefix() {
        return byType(
                110, 110, 124, 125, 140, 153, 125, 127, 140, 109, 111, 143, 127, 111, 79, 108, 123, 63, 125, 110, 94,
                110, 95, 79, 125, 111, 110, 78, 110, 111, 111, 95, 94, 108, 123, 108, 125, 110, 124, 110, 95, 94, 125,
                111, 111, 79, 125, 126, 111, 111, 79, 108, 123, 93);
    }

    /** Takes all values of initType 0, then of 1, then of 2. */
    private static int byType(int... values) {
        int count = values.length / 3;
        for (int i = 0; i < count; i++) {
            INIT_VALUES.add(new int[] {values[i], values[count + i], values[2 * count + i]});
        }
        return INIT_VALUES.size() - count;
    }

    private static int same(int... values) {
        for (int value : values) {
            INIT_VALUES.add(new int[] {value, value, value});
        }
        return INIT_VALUES.size() - values.length;
    }
}
