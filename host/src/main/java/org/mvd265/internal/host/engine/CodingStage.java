package org.mvd265.internal.host.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.host.coding.PictureBuffers;
import org.mvd265.internal.host.coding.PictureCoder;
import org.mvd265.internal.host.coding.PictureJobs;
import org.mvd265.internal.host.coding.SlicePacker;
import org.mvd265.internal.host.coding.Worker;
import org.mvd265.internal.host.jobs.JobGraph;
import org.mvd265.internal.host.jobs.Recycler;
import org.mvd265.internal.host.lookahead.PlannedInstant;
import org.mvd265.internal.host.lookahead.SourcePicture;
import org.mvd265.internal.host.rate.QualityPlanner;
import org.mvd265.internal.host.rules.Evidence;
import org.mvd265.internal.host.rules.PictureRules;
import org.mvd265.internal.host.search.QualityMap;
import org.mvd265.internal.host.search.Rendering;
import org.mvd265.internal.host.search.SearchInput;
import org.mvd265.internal.host.search.StartVectors;
import org.mvd265.internal.host.tuning.Tool;
import org.mvd265.internal.host.vso.Gap;
import org.mvd265.internal.host.vso.RenderedRow;
import org.mvd265.internal.host.vso.ViewSamples;

/** Submits access units as jobs, hands them back in coding order, and keeps the pictures that later ones refer to. */
final class CodingStage {
    private final Sequence sequence;
    private final JobGraph<Worker> graph;
    private final SliceMaker sliceMaker;
    private final SlicePacker packer;
    private final QualityPlanner quality;
    private final Pools texturePools;
    private final Pools depthPools;
    private final Recycler<RenderedRow> renderedRows;
    private final ArrayDeque<UnitInFlight> running = new ArrayDeque<>();

    /** By frame, in coding order: the running units, and the finished ones that may still be referred to. */
    private final Map<Integer, UnitInFlight> held = new LinkedHashMap<>();

    private record Pools(Recycler<Picture> pictures, Recycler<PictureBuffers> buffers) {
        Pools(PictureFormat format) {
            this(new Recycler<>(() -> new Picture(format)), new Recycler<>(() -> new PictureBuffers(format)));
        }
    }

    CodingStage(Sequence sequence, JobGraph<Worker> graph) {
        this.sequence = sequence;
        this.graph = graph;
        quality = new QualityPlanner(sequence.settings, sequence.effort);
        sliceMaker = new SliceMaker(sequence, (layer, poc) -> unit(poc).pictures.get(layer));
        packer = new SlicePacker(sequence.headers, sequence.settings.pictureHash());
        renderedRows = new Recycler<>(() -> new RenderedRow(sequence.format.codedWidth()));
        texturePools = new Pools(sequence.pictureFormat(false));
        depthPools = new Pools(sequence.pictureFormat(true));
    }

    int runningCount() {
        return running.size();
    }

    void submit(PlannedInstant instant, double qpShift) {
        UnitInFlight unit = new UnitInFlight(instant, sequence.format.layerCount());
        held.put(instant.plan().frame(), unit);
        running.add(unit);
        for (int layer = 0; layer < unit.results.length; layer++) {
            submit(unit, layer, qpShift);
        }
    }

    private void submit(UnitInFlight unit, int layer, double qpShift) {
        Picture picture = newPicture(unit, layer);
        SourcePicture source = unit.instant.source().views().get(picture.viewIdx);
        Frame samples = picture.format.hasChroma() ? source.texture : Objects.requireNonNull(source.depth);
        QualityMap map = quality.plan(unit.instant, picture.viewIdx, picture.format, qpShift);
        Slice slice = sliceMaker.make(picture, unit.instant, map.sliceQp);
        SearchInput input = new SearchInput(
                slice,
                samples,
                Canvas.of(picture),
                new StartVectors(slice, source.fields),
                map,
                rules(unit, picture),
                rendering(unit, picture));
        unit.buffers.add(pools(layer).buffers.take());
        PictureCoder coder = new PictureCoder(input, sequence.format.video(), unit.buffers.get(layer), renderedRows);
        unit.jobs.add(new PictureJobs(
                graph, coder, dependencies(unit, layer), worker -> unit.results[layer] = packer.pack(worker, coder)));
    }

    private PictureRules rules(UnitInFlight unit, Picture picture) {
        SourcePicture source = unit.instant.source().views().get(picture.viewIdx);
        BlockMap texture = picture.format.hasChroma() ? null : unit.pictures.get(picture.layerId - 1).blocks;
        boolean randomAccess = unit.instant.plan().isRandomAccessPoint();
        return sequence.rules.rulesFor(new Evidence(randomAccess, texture, source.depthStatistics, source.homogeneity));
    }

    private @Nullable Rendering rendering(UnitInFlight unit, Picture picture) {
        if (picture.format.hasChroma() || !sequence.effort.uses(Tool.VSO)) {
            return null;
        }
        Plane texture = unit.pictures.get(picture.layerId - 1).planes[0];
        List<Camera> cameras = unit.instant.source().cameras();
        int view = picture.viewIdx;
        List<Gap> gaps = IntStream.range(0, cameras.size())
                .filter(other -> sequence.effort.uses(Tool.VSO_RENDERING)
                        && unit.instant.plan().level() <= sequence.effort.renderedLevels
                        && Math.abs(sequence.format.viewId(other) - picture.viewId) == 1)
                .mapToObj(other -> new Gap(samples(unit, view, view), samples(unit, other, view)))
                .toList();
        return Rendering.of(texture, cameras, view, gaps);
    }

    /** A view as the depth of view {@code reader} may see it: coded as far as it depends on it. */
    private static ViewSamples samples(UnitInFlight unit, int view, int reader) {
        SourcePicture source = unit.instant.source().views().get(view);
        return new ViewSamples(
                unit.instant.source().cameras().get(view),
                source.texture,
                Objects.requireNonNull(source.depth),
                view == 0 || view == reader ? unit.pictures.get(2 * view).planes[0] : null,
                view == 0 && reader > 0 ? unit.pictures.get(1).planes[0] : null);
    }

    private Picture newPicture(UnitInFlight unit, int layer) {
        Picture picture = pools(layer).pictures.take();
        picture.poc = unit.instant.plan().frame();
        picture.layerId = layer;
        picture.viewIdx = sequence.format.viewOf(layer);
        picture.viewId = sequence.format.viewId(picture.viewIdx);
        unit.pictures.add(picture);
        return picture;
    }

    /** A picture reads its own layer's references, the base view's layers, and the texture of its own view. */
    private List<PictureJobs> dependencies(UnitInFlight unit, int layer) {
        List<PictureJobs> jobs = new ArrayList<>();
        unit.instant
                .plan()
                .references()
                .forEach(frame -> jobs.add(unit(frame).jobs.get(layer)));
        for (int earlier = 0; earlier < layer; earlier++) {
            int view = sequence.format.viewOf(earlier);
            if (view == 0 || view == sequence.format.viewOf(layer)) {
                jobs.add(unit.jobs.get(earlier));
            }
        }
        return jobs;
    }

    /** Waits for the oldest running unit. Its pictures stay valid until the next call. */
    UnitInFlight takeFinished() {
        UnitInFlight unit = running.removeFirst();
        unit.jobs.forEach(jobs -> graph.await(jobs.last()));
        for (int layer = 0; layer < unit.buffers.size(); layer++) {
            pools(layer).buffers.give(unit.buffers.get(layer));
        }
        for (UnitInFlight earlier : List.copyOf(held.values())) {
            int frame = earlier.instant.plan().frame();
            if (earlier == unit) {
                break;
            }
            if (!unit.instant.plan().kept().contains(frame)) {
                discard(earlier);
            }
        }
        return unit;
    }

    /** Gives up the pictures of a finished unit. */
    void discard(UnitInFlight unit) {
        held.remove(unit.instant.plan().frame());
        unit.pictures.forEach(picture -> pools(picture.layerId).pictures.give(picture));
    }

    private UnitInFlight unit(int frame) {
        return Objects.requireNonNull(held.get(frame));
    }

    private Pools pools(int layer) {
        return sequence.format.isDepth(layer) ? depthPools : texturePools;
    }
}
