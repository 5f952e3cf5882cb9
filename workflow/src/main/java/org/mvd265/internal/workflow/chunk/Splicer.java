package org.mvd265.internal.workflow.chunk;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;

/**
 * Fits each chunk to the stream before it. HTM's decoder crashes at a VPS that replaces another, so
 * a VPS is not sent again, and one that differs, as another release's may, gets the next id.
 */
final class Splicer {
    private static final int START_CODE_BYTES = 4;
    private static final int VPS_IDS = 16;

    private final DpbNeeds needs;
    private final int partFrames;
    private @Nullable OldHeaders headers;
    private byte @Nullable [] vps;
    private int vpsId;

    /** The needs are the largest of any chunk. {@code partFrames} is 0 for one that is a whole stream. */
    Splicer(DpbNeeds needs, int partFrames) {
        this.needs = needs;
        this.partFrames = partFrames;
    }

    /** The bytes of the next access unit, whose frame counts from the start of its chunk. */
    byte[] splice(AccessUnit unit) {
        if (unit.frame() != 0) {
            return Objects.requireNonNull(headers).renew(unit);
        }
        headers = new OldHeaders(unit.bytes(), partFrames);
        return withFittingVps(headers.renew(unit));
    }

    private byte[] withFittingVps(byte[] bytes) {
        int end = endOfVps(bytes);
        byte[] earlier = vps;
        vps = needs.widen(Arrays.copyOf(bytes, end));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (!Arrays.equals(vps, earlier)) {
            vpsId = earlier == null ? 0 : (vpsId + 1) % VPS_IDS;
            out.writeBytes(vps);
        }
        out.write(bytes, end, bytes.length - end);
        return vpsId == 0 ? out.toByteArray() : renumbered(out.toByteArray());
    }

    /** The VPS is the first NAL unit. */
    private static int endOfVps(byte[] bytes) {
        int end = START_CODE_BYTES;
        while (bytes[end] != 0 || bytes[end + 1] != 0 || (bytes[end + 2] & 0xFE) != 0) {
            end++;
        }
        return end;
    }

    private byte[] renumbered(byte[] bytes) {
        return NalBytes.join(NalBytes.split(bytes).stream().map(this::withVpsId).toList());
    }

    /** The id is the first four bits of both a VPS and an SPS. */
    private byte[] withVpsId(byte[] unit) {
        NalUnitType type = NalBytes.type(unit);
        if (type != NalUnitType.VPS && type != NalUnitType.SPS) {
            return unit;
        }
        NalUnit set = NalBytes.parse(unit);
        set.rbsp[0] = (byte) (vpsId << 4 | (set.rbsp[0] & 0xF));
        return NalBytes.split(set.toAnnexB(false)).get(0);
    }
}
