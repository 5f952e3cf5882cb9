package org.mvd265.internal.testvectors.streams;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mvd265.api.decode.DamagedStreamException;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.media.Frame;

/** All that decoding a stream gave. */
final class Decoded {
    final List<Integer> pocs = new ArrayList<>();
    int pictures;
    int hashesChecked;

    /** The message of what ended it early, or null. */
    String damage;

    private final SortedMap<Integer, MessageDigest> digests = new TreeMap<>();

    static Decoded of(byte[] stream, DecoderSettings settings) throws IOException {
        Decoded decoded = new Decoded();
        try (Decoder decoder = Decoder.open(new ByteArrayInputStream(stream), settings)) {
            for (var unit = decoder.next(); unit.isPresent(); unit = decoder.next()) {
                decoded.pocs.add(unit.get().pictureOrderCount());
                unit.get().pictures().forEach(decoded::add);
                decoder.recycle(unit.get());
            }
        } catch (DamagedStreamException e) {
            decoded.damage = e.getMessage();
        }
        return decoded;
    }

    private void add(DecodedPicture picture) {
        pictures++;
        hashesChecked += picture.hashChecked() ? 1 : 0;
        MessageDigest digest = digests.computeIfAbsent(picture.layer(), layer -> md5());
        Frame frame = picture.frame();
        for (int c = 0; c < frame.planeCount(); c++) {
            digest.update(frame.plane(c));
        }
        if (picture.isDepth()) {
            byte[] grey = new byte[frame.plane(0).length / 2];
            Arrays.fill(grey, (byte) 128);
            digest.update(grey);
        }
    }

    /** As md5sum lists the layers' files. To be called once. */
    String md5sums() {
        return digests.entrySet().stream()
                .map(e -> HexFormat.of().formatHex(e.getValue().digest()) + "  layer_" + e.getKey() + ".yuv\n")
                .collect(Collectors.joining());
    }

    private static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
