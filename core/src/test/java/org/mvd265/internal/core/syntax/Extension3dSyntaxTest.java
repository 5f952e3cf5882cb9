package org.mvd265.internal.core.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.cabac.CabacWriter;
import org.mvd265.internal.core.depth.Wedgelets;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.Tools3d;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.OtherLayers;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.RefView;
import org.mvd265.internal.core.picture.Slice;

/** What the writer makes of random 3D coding units, the reader, which HTM's streams have proved, reads back. */
class Extension3dSyntaxTest {
    private static final int UNITS = 4000;

    private final Random random = new Random(8);
    private final Availability availability = new Availability();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void codingUnitsReadBack(boolean depth) {
        Slice slice = slice(depth);
        availability.enter(slice, 0);
        for (int i = 0; i < UNITS; i++) {
            CodingUnit sent = randomUnit(slice);
            CabacWriter writer = new CabacWriter();
            writer.start(1, 30);
            new CodingUnitWriter(availability).write(writer, slice, sent);
            writer.endOfSlice(true);
            CabacReader in = new CabacReader();
            in.contexts.initialize(1, 30);
            in.start(writer.toBytes(), 0);
            CodingUnit got = new CodingUnit(sent.log2Size).reset(0, 0);
            got.mayCodeQpDelta = true;
            new CodingUnitReader(in, availability).read(slice, got);
            assertThat(describe(got)).isEqualTo(describe(sent));
            assertThat(in.terminate()).isTrue();
            assertThat(in.bytePosition()).isEqualTo(writer.toBytes().length);
        }
    }

    private static List<Object> describe(CodingUnit cu) {
        return List.of(
                List.of(cu.packed(), cu.skipIntra, cu.skipIntraModeIdx, cu.dcOnly, cu.qpDelta),
                List.of(cu.residualWeightIdx, cu.illuminationCompensation, cu.depthPartitioning),
                Arrays.toString(cu.intraModes) + Arrays.toString(cu.wedgeletIdxs) + Arrays.toString(cu.dcOffsets),
                Arrays.stream(cu.units).map(pu -> pu.mergeIdx).toList());
    }

    private CodingUnit randomUnit(Slice slice) {
        CodingUnit cu = new CodingUnit(3 + random.nextInt(4)).reset(0, 0);
        cu.mayCodeQpDelta = true;
        PartMode textureMode = PartMode.of(random.nextInt(8));
        slice.others.texture.blocks.storeCodingUnit(0, 0, BlockMap.pack(cu.log2Size, textureMode, 0));
        int kind = random.nextInt(4);
        if (kind == 0 && slice.header.tools.intraSkip) {
            cu.setSkipIntra(random.nextInt(4));
            return cu;
        }
        cu.skip = kind == 1;
        cu.intra = kind == 2 && slice.header.tools.depth;
        PartMode mode = PartMode.of(random.nextInt(cu.log2Size == 3 ? 4 : 8));
        boolean possible = cu.intra == (mode == PartMode.PART_NXN) && (!cu.intra || cu.log2Size == 3);
        cu.partMode = possible && !cu.skip && QuadtreePrediction.allows(slice, cu, mode) ? mode : PartMode.PART_2NX2N;
        for (int i = 0; i < cu.partMode.count(); i++) {
            choosePrediction(slice, cu, i);
        }
        chooseTools(slice, cu);
        cu.rqtRootCbf = cu.mayHaveTransformTree() && !cu.signalsRqtRootCbf();
        if (cu.rqtRootCbf) {
            fill(slice, cu, cu.transformTree);
            cu.qpDelta = random.nextInt(-26, 26);
        }
        return cu;
    }

    private void choosePrediction(Slice slice, CodingUnit cu, int partIdx) {
        if (!cu.intra) {
            cu.units[partIdx].mergeFlag = true;
            cu.units[partIdx].mergeIdx = random.nextInt(6);
            return;
        }
        boolean segmented = Extension3dRules.signalsDepthMode(slice, cu) && random.nextBoolean();
        cu.intraModes[partIdx] = segmented ? IntraModes.WEDGELET + random.nextInt(2) : random.nextInt(IntraModes.COUNT);
        if (cu.intraModes[partIdx] == IntraModes.WEDGELET) {
            cu.wedgeletIdxs[partIdx] = random.nextInt(Wedgelets.count(cu.intraPartLog2Size()));
        }
        Block part = cu.partMode.locate(cu.area, partIdx, new Block());
        slice.picture.blocks.storeCodingUnit(0, 0, cu.packed());
        cu.candidateModes[partIdx] = IntraModes.candidates(slice.picture, availability, part.x, part.y);
        slice.picture.blocks.storeIntraMode(part.x, part.y, cu.intraPartLog2Size(), cu.intraModes[partIdx]);
    }

    private void chooseTools(Slice slice, CodingUnit cu) {
        cu.depthPartitioning = Extension3dRules.signalsDepthPartitioning(slice, cu) && random.nextBoolean();
        cu.dcOnly = Extension3dRules.signalsDcOnly(slice, cu) && random.nextBoolean();
        cu.residualWeightIdx = Extension3dRules.signalsResidualWeight(slice, cu) ? random.nextInt(3) : 0;
        cu.illuminationCompensation =
                Extension3dRules.signalsIlluminationCompensation(slice, cu) && random.nextBoolean();
        for (int partIdx = 0; partIdx < cu.partMode.count(); partIdx++) {
            for (int segment = 0; segment < Extension3dRules.dcOffsetCount(cu, partIdx); segment++) {
                int offset = random.nextInt(-255, 256) / (1 << random.nextInt(9));
                cu.dcOffsets[2 * partIdx + segment] = offset == 0 && !cu.intra ? 1 : offset;
            }
        }
    }

    private void fill(Slice slice, CodingUnit cu, TransformNode node) {
        node.split = TransformTreeRules.mustSplit(slice.sps, cu, node.log2Size);
        for (int i = 0; node.split && i < 4; i++) {
            fill(slice, cu, node.child(i));
        }
        node.block(0).subBlocks = 1;
        node.block(0).levels[0] = 3;
    }

    private static Slice slice(boolean depth) {
        Sps sps = new Sps();
        sps.log2DiffMaxMinLumaCodingBlockSize = 3;
        sps.log2DiffMaxMinLumaTransformBlockSize = 3;
        sps.ampEnabledFlag = true;
        Tools3d tools = new Tools3d();
        tools.profile3d = true;
        tools.depth = depth;
        tools.intraSkip = depth;
        tools.contour = depth;
        tools.wedgeletAndIntraDcOnly = depth;
        tools.interDcOnly = depth;
        tools.quadtreePrediction = depth;
        tools.depthBasedPartitioning = !depth;
        SliceHeader header = new SliceHeader();
        header.sliceType = SliceType.P;
        header.tools = tools;
        header.numExtraMergeCand = 1;
        header.sliceIcEnabledFlag = !depth;
        header.sliceIcDisabledMergeZeroIdxFlag = !depth;
        OtherLayers others = new OtherLayers(new RefView[0]);
        others.texture = new Picture(new PictureFormat(64, 64, true, 6, 8));
        others.defaultView = 0;
        others.residualPrediction = !depth;
        Picture picture = new Picture(new PictureFormat(64, 64, !depth, 6, 8));
        return new Slice(
                picture, sps, new Pps(), header, new RefPicList[] {RefPicList.EMPTY, RefPicList.EMPTY}, others);
    }
}
