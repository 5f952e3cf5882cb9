package org.mvd265.internal.bench.speed;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Reference;

/**
 * Stands in for an infinitely fast device: one encode records every result, and the next gets them from memory. The
 * host's share of the transfers remains, since every plane is copied to staging memory. Tasks are told apart by
 * checksums of their input, as their order depends on the threads.
 */
final class ReplayAnalyzer implements Analyzer {
    private final Map<List<Object>, List<int[]>> results;
    private final @Nullable Analyzer source;
    private final Pool.BySize<ByteBuffer> staging =
            new Pool.BySize<>((width, height) -> ByteBuffer.allocateDirect(width * height));

    private record Known(
            long checksum, int width, int height, @Nullable Pyramid loaded) implements Pyramid {
        @Override
        public void release() {
            if (loaded != null) {
                loaded.release();
            }
        }
    }

    private record KnownReference(long checksum, @Nullable Reference held) implements Reference {
        @Override
        public void release() {
            if (held != null) {
                held.release();
            }
        }
    }

    /** Records what {@code source} finds. */
    ReplayAnalyzer(Analyzer source) {
        this(new ConcurrentHashMap<>(), source);
    }

    private ReplayAnalyzer(Map<List<Object>, List<int[]>> results, @Nullable Analyzer source) {
        this.results = results;
        this.source = source;
    }

    /** An analyzer that knows what has been recorded, and nothing else. */
    ReplayAnalyzer replay() {
        return new ReplayAnalyzer(results, null);
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        return new Known(
                stage(samples, width, height),
                width,
                height,
                source == null ? null : source.load(samples, width, height));
    }

    @Override
    public Reference hold(CodedPlane picture) {
        long checksum = stage(picture.samples, picture.width, picture.height) << 32
                ^ (picture.depth ? 0 : Arrays.hashCode(picture.motion));
        return new KnownReference(checksum, source == null ? null : source.hold(picture));
    }

    @Override
    public void run(List<Task> tasks) {
        if (source != null) {
            Task.Handles inner = new Task.Handles(
                    pyramid -> Objects.requireNonNull(((Known) pyramid).loaded),
                    reference -> Objects.requireNonNull(((KnownReference) reference).held));
            source.run(tasks.stream().map(task -> task.on(inner)).toList());
            tasks.forEach(task -> results.put(
                    key(task), task.results().stream().map(int[]::clone).toList()));
            return;
        }
        for (Task task : tasks) {
            Iterator<int[]> recorded = Objects.requireNonNull(
                            results.get(key(task)), "the replayed encode made a new call")
                    .iterator();
            task.results().forEach(values -> System.arraycopy(recorded.next(), 0, values, 0, values.length));
        }
    }

    @Override
    public boolean prefersBatches() {
        return source == null;
    }

    @Override
    public void close() {
        if (source != null) {
            source.close();
        }
    }

    /** Returns the plane's checksum. */
    private long stage(byte[] samples, int width, int height) {
        ByteBuffer buffer = staging.of(width, height).take();
        CRC32C checksum = new CRC32C();
        checksum.update(buffer.clear().put(samples, 0, width * height).flip());
        staging.of(width, height).give(buffer);
        return checksum.getValue();
    }

    private List<Object> key(Task task) {
        List<Object> key = new ArrayList<>(List.of(task.getClass()));
        task.on(new Task.Handles(
                pyramid -> {
                    key.add(((Known) pyramid).checksum);
                    return pyramid;
                },
                reference -> {
                    key.add(((KnownReference) reference).checksum);
                    return reference;
                }));
        if (task instanceof Task.Search search) {
            key.addAll(List.of(
                    search.range(),
                    search.seed() == null ? 0 : Arrays.hashCode(search.seed().shifts())));
        } else if (task instanceof Task.MeasureMotion measure) {
            Stream.of(
                            measure.motion().current(),
                            measure.motion().temporal(),
                            measure.motion().interView())
                    .forEach(field -> key.add(
                            field == null ? "" : List.of(field.distance(), Arrays.hashCode(field.vectors().vectors))));
        } else if (task instanceof Task.Estimate estimate) {
            estimate.links().forEach(link -> key.add(Arrays.hashCode(link.vectors().vectors)));
        } else if (task instanceof Task.FilterTemporally temporalFilter) {
            key.addAll(List.of(
                    stage(temporalFilter.current().plane(0), task.width(), task.height()),
                    Arrays.hashCode(temporalFilter.limits())));
            temporalFilter
                    .neighbours()
                    .forEach(other -> key.add(
                            List.of(stage(other.picture().plane(0), task.width(), task.height()), other.weight())));
        } else if (task instanceof Task.Propose propose) {
            PictureSearch search = propose.search();
            key.addAll(List.of(
                    stage(search.source(), task.width(), task.height()),
                    Arrays.hashCode(search.prices().perCtu()),
                    search.reach()));
            search.targets()
                    .forEach(target -> key.add(List.of(
                            target.distance(),
                            target.starts() == null ? 0 : Arrays.hashCode(target.starts().vectors))));
        }
        return key;
    }
}
