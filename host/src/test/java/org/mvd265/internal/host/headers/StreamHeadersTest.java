package org.mvd265.internal.host.headers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.bitstream.AnnexBReader;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.CameraParameters;
import org.mvd265.internal.core.header.HrdParameters;
import org.mvd265.internal.core.header.ParameterSetStore;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.ReferenceDisplays;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceHeaderSyntax;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.header.Sps;

class StreamHeadersTest {
    private static final ShortTermRps PREVIOUS = ShortTermRps.of(new int[] {-1, -2}, new int[] {-5});
    private static final List<Camera> RIG = List.of(camera(15), camera(5), camera(25), camera(-5), camera(35));

    private static final SequenceFormat.Signal SIGNAL = new SequenceFormat.Signal(true, 2, 2, 2, false, 0, 8);

    private static Camera camera(double position) {
        return new Camera(2241.25607, position, 701.5, 448.251214, 11206.280350);
    }

    private static SequenceFormat format(int width, int height, int views, boolean depth, boolean moving) {
        var video = new SequenceFormat.Video(
                width,
                height,
                new SequenceFormat.Fraction(60000, 2002),
                null,
                SIGNAL,
                new SequenceFormat.Rate(0, null));
        var sets = List.of(PREVIOUS, ShortTermRps.of(new int[] {-1, -2, -3}, new int[] {-6}));
        return new SequenceFormat(
                video, RIG.subList(0, views), depth, moving, new SequenceFormat.Buffering(5, 2, 3, 6, sets));
    }

    @ParameterizedTest
    @CsvSource({
        "8, 8, 8, 8, 30",
        "66, 34, 72, 40, 30",
        "16, 256, 64, 256, 30",
        "60, 34, 64, 64, 30",
        "1024, 768, 1024, 768, 93",
        "1920, 1080, 1920, 1088, 120"
    })
    void padsAndChoosesTheLevel(int width, int height, int codedWidth, int codedHeight, int levelIdc) {
        Sps sps = new StreamHeaders(format(width, height, 1, false, false), (layer, s, p) -> {}, false)
                .layer(0)
                .sps();
        assertThat(sps.picWidthInLumaSamples).isEqualTo(codedWidth);
        assertThat(sps.picHeightInLumaSamples).isEqualTo(codedHeight);
        assertThat(codedWidth - 2 * sps.conformanceWindow.right()).isEqualTo(width);
        assertThat(sps.profileTierLevel.levelIdc).isEqualTo(levelIdc);
    }

    @ParameterizedTest
    @CsvSource({"1, false, false", "2, false, false", "1, true, true", "3, true, false", "5, true, true"})
    void everyLayerReadsBack(int views, boolean depth, boolean moving) throws IOException {
        SequenceFormat format = format(66, 34, views, depth, moving);
        StreamHeaders headers = new StreamHeaders(
                format,
                (layer, sps, pps) -> {
                    pps.initQpMinus26 = format.isDepth(layer) ? 13 : 4;
                    sps.extension3d.texMcEnabledFlag = true;
                },
                false);
        ParameterSetStore store = new ParameterSetStore();
        read(headers.opening(new byte[0]), store);
        read(headers.upperParameterSets(), store);
        for (int layer = 0; layer < format.layerCount(); layer++) {
            ShortTermRps rps = layer % 2 == 0 ? PREVIOUS : ShortTermRps.of(new int[] {-2, -3, 1}, new int[] {});
            SliceHeader sent = headers.newSliceHeader(new NalHeader(NalUnitType.TRAIL_R, layer, 1), 70, rps, RIG);
            sent.sliceType = SliceType.B;
            sent.numRefIdxActiveMinus1[1] = 1;
            NalUnit unit = new AnnexBReader(new ByteArrayInputStream(headers.slice(sent, new byte[] {-128}, 1))).next();
            int layerId = layer;
            SliceHeader got =
                    SliceHeaderSyntax.read(new BitReader(unit.rbsp), unit.header, id -> store.activate(layerId, id));
            assertThat(got).usingRecursiveComparison().isEqualTo(sent);
            assertThat(got.shortTermRps.sameAs(rps)).isTrue();
            assertThat(got.interLayerRefs).hasSize(Math.min(1, format.viewOf(layer)));
            assertThat(got.maxNumMergeCand()).isEqualTo(format.isDepth(layer) ? 6 : 5);
            ParameterSets sets = store.activate(layer, got.slicePicParameterSetId);
            assertThat(sets.sps().hasChroma()).isEqualTo(!format.isDepth(layer));
            assertThat(got.sliceQpY(sets.pps())).isEqualTo(format.isDepth(layer) ? 39 : 30);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "10000, 120, false, false",
        "15000, 123, false, true",
        "28000, 153, false, true",
        "300000, 183, true, true"
    })
    void theBaseLayerKeepsToMainTierWhereALevelFits(int kbps, int level, boolean high, boolean upperHigh) {
        var video = new SequenceFormat.Video(
                1920,
                1080,
                new SequenceFormat.Fraction(30, 1),
                null,
                SIGNAL,
                new SequenceFormat.Rate(1000L * kbps, null));
        var format = new SequenceFormat(
                video, RIG, true, false, format(8, 8, 1, true, false).structure());
        ParameterSets base = new StreamHeaders(format, (layer, sps, pps) -> {}, false).layer(0);
        assertThat(base.sps().profileTierLevel.levelIdc).isEqualTo(level);
        assertThat(base.sps().profileTierLevel.tierFlag).isEqualTo(high);
        assertThat(base.vps().profileTierLevel(1).tierFlag).isEqualTo(upperHigh);
    }

    @ParameterizedTest
    @CsvSource({"10000, 120", "20000, 123", "41000, 156"})
    void aLargeBufferRaisesTheLevel(int kilobits, int level) {
        var rate = new SequenceFormat.Rate(5_000_000, new HrdParameters(5_000_000, 1000L * kilobits));
        var video = new SequenceFormat.Video(1920, 1080, new SequenceFormat.Fraction(30, 1), null, SIGNAL, rate);
        var format = new SequenceFormat(
                video, RIG, true, false, format(8, 8, 1, true, false).structure());
        assertThat(VpsBuilder.build(format).profileTierLevel(0).levelIdc).isEqualTo(level);
    }

    @Test
    void camerasGiveTheDisparitiesOfTheirGeometry() {
        CameraParameters left =
                CameraCoding.of(format(64, 64, 2, true, false), 1, RIG).get(0);
        // Ten units to the left, a point at zNear (depth 255) moves 50 samples right, and one at zFar 2.
        assertThat(Math.round((left.scale() * 255 + left.offset() * 256) / 16384.0))
                .isEqualTo(-50);
        assertThat(left.offset()).isEqualTo(-2 * 64);
        assertThat(left.invScale()).isEqualTo(-left.scale());
    }

    private static void read(byte[] bytes, ParameterSetStore store) throws IOException {
        AnnexBReader reader = new AnnexBReader(new ByteArrayInputStream(bytes));
        for (NalUnit unit = reader.next(); unit != null; unit = reader.next()) {
            if (unit.header.type().isParameterSet()) {
                store.put(unit);
            } else {
                assertThat(ReferenceDisplays.read(SeiMessage.read(unit.rbsp).get(0)))
                        .isEqualTo(new ReferenceDisplays(0, 1));
            }
        }
    }
}
