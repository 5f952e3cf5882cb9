package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** video_parameter_set_rbsp(). */
public final class VpsSyntax {
    private static final int MAX_LAYER_SETS = 1024;

    private VpsSyntax() {}

    public static Vps read(byte[] rbsp) {
        Vps vps = new Vps();
        BitReader in = new BitReader(rbsp);
        codeBase(in, vps);
        try {
            codeExtensions(in, vps);
        } catch (BitstreamException e) {
            Vps base = new Vps();
            codeBase(new BitReader(rbsp), base);
            base.extensionProblem = e.getMessage();
            return base;
        }
        return vps;
    }

    public static byte[] write(Vps vps) {
        BitWriter out = new BitWriter();
        codeBase(out, vps);
        codeExtensions(out, vps);
        return out.toByteArray();
    }

    private static void codeBase(SyntaxCoder io, Vps vps) {
        vps.vpsVideoParameterSetId = io.u(4, vps.vpsVideoParameterSetId);
        vps.vpsBaseLayerInternalFlag = io.flag(vps.vpsBaseLayerInternalFlag);
        vps.vpsBaseLayerAvailableFlag = io.flag(vps.vpsBaseLayerAvailableFlag);
        vps.vpsMaxLayersMinus1 = io.index("vps_max_layers_minus1", vps.vpsMaxLayersMinus1, Vps.MAX_LAYERS);
        vps.vpsMaxSubLayersMinus1 =
                io.index("vps_max_sub_layers_minus1", vps.vpsMaxSubLayersMinus1, SubLayerOrdering.MAX_SUB_LAYERS);
        vps.vpsTemporalIdNestingFlag = io.flag(vps.vpsTemporalIdNestingFlag);
        io.u(16, 0xffff);
        vps.profileTierLevels.get(0).code(io, vps.vpsMaxSubLayersMinus1);
        vps.ordering.code(io, vps.vpsMaxSubLayersMinus1);
        vps.vpsMaxLayerId = io.u(6, vps.vpsMaxLayerId);
        int layerSets = io.ue("vps_num_layer_sets_minus1", vps.layerSets.size() - 1, MAX_LAYER_SETS - 1) + 1;
        SyntaxCoder.grow(vps.layerSets, layerSets, () -> 0L);
        for (int i = 1; i < layerSets; i++) {
            vps.layerSets.set(i, io.flags(vps.vpsMaxLayerId + 1, vps.layerSets.get(i)));
        }
        vps.timing.code(io);
        if (vps.timing.presentFlag) {
            vps.vpsNumHrdParameters = io.ue("vps_num_hrd_parameters", vps.vpsNumHrdParameters, layerSets);
            vps.hrdParameters = io.verbatim(vps.hrdParameters, in -> skipHrdParameters(in, vps));
        }
    }

    private static void skipHrdParameters(BitReader in, Vps vps) {
        HrdSkipper hrd = new HrdSkipper();
        for (int i = 0; i < vps.vpsNumHrdParameters; i++) {
            in.skipCodes(1);
            hrd.skip(in, i == 0 || in.flag(), vps.vpsMaxSubLayersMinus1);
        }
    }

    private static void codeExtensions(SyntaxCoder io, Vps vps) {
        vps.vpsExtensionFlag = io.flag(vps.vpsExtensionFlag);
        if (vps.vpsExtensionFlag) {
            io.alignWith(true);
            new VpsExtensionSyntax(io, vps).code();
            vps.vpsExtension2Flag = io.flag(vps.vpsExtension2Flag);
        }
        if (vps.vpsExtension2Flag) {
            code3dExtension(io, vps);
            vps.vpsExtension3Flag = io.flag(vps.vpsExtension3Flag);
        }
        if (vps.vpsExtension3Flag) {
            vps.extensionData = io.verbatim(vps.extensionData, BitReader::skipToTrailingBits);
        }
        io.trailingBits();
    }

    private static void code3dExtension(SyntaxCoder io, Vps vps) {
        vps.vps3dExtensionFlag = io.flag(vps.vps3dExtensionFlag);
        if (vps.vps3dExtensionFlag) {
            io.alignWith(true);
            vps.cpPrecision = io.ue("cp_precision", vps.cpPrecision, 7);
            for (VpsView view : vps.views.subList(1, vps.views.size())) {
                view.codeCameras(io);
            }
        }
    }
}
