package org.mvd265.internal.host.engine;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.proposal.Reference;
import org.mvd265.internal.host.coding.Worker;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.schedule.Job;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.Stage;
import org.mvd265.internal.host.search.ctu.Guidance;
import org.mvd265.internal.host.search.ctu.Rendering;
import org.mvd265.internal.host.search.ctu.SearchInput;

/** The round trips of the presets that search on the device: finished pictures go there, and proposals come back. */
final class ProposalStage {
    private final Sequence sequence;
    private final JobGraph<Worker> graph;
    private final Analyzer analyzer;
    private final Pool<CodedPlane> planes;
    private final Pool<Proposal> proposals;

    /** Each picture that the device holds or will be given. Used by the caller's thread alone. */
    private final Map<Picture, Upload> uploads = new IdentityHashMap<>();

    /** A picture's way to the device. Its plane is taken by the first job that fills it, since clearing one is slow. */
    @SuppressWarnings("NullAway.Init")
    final class Upload implements Supplier<CodedPlane> {
        private @Nullable CodedPlane plane;
        Job<Worker> job;

        /** Set by the job. */
        Reference reference;

        @Override
        public CodedPlane get() {
            if (plane == null) {
                plane = planes.take();
            }
            return plane;
        }
    }

    ProposalStage(Sequence sequence, JobGraph<Worker> graph, Analyzer analyzer) {
        this.sequence = sequence;
        this.graph = graph;
        this.analyzer = analyzer;
        int width = sequence.format.codedWidth();
        int height = sequence.format.codedHeight();
        planes = new Pool<>(() -> new CodedPlane(width, height));
        proposals = new Pool<>(() -> new Proposal(width, height));
    }

    /** Where the rows of a picture go as they are finished, if a search will read it. */
    @Nullable
    Upload uploadFor(Picture picture, PicturePlan plan) {
        boolean lendsToView = picture.viewIdx == 0 && sequence.format.viewCount() > 1;
        boolean lendsToDepth = picture.format.hasChroma() && sequence.format.depth();
        return sequence.params.deviceSearch && (plan.referenced() || lendsToView || lendsToDepth) ? new Upload() : null;
    }

    /** Hands the device a picture once a job has finished it. */
    void upload(Picture picture, Upload upload, Job<Worker> finished) {
        upload.job = graph.submit(
                Stage.DEVICE_SEARCH, List.of(finished), worker -> upload.reference = analyzer.hold(upload.get()));
        uploads.put(picture, upload);
    }

    /** Depth that is searched first is judged by the source of its texture. */
    private void uploadSource(Picture source) {
        Upload upload = new Upload();
        upload(source, upload, graph.submit(Stage.FILTER, List.of(), worker -> {
            for (int row = 0; row < source.format.heightInCtbs(); row++) {
                upload.get().takeRow(worker.dsp, source, row);
            }
        }));
    }

    /** Returns the job that gives the input its proposal, or none if the preset has none. */
    List<Job<Worker>> search(SearchInput input) {
        if (!sequence.params.deviceSearch) {
            return List.of();
        }
        Rendering rendering = input.rendering();
        if (rendering != null && !uploads.containsKey(rendering.coded())) {
            uploadSource(rendering.coded());
        }
        Map<Picture, Upload> read = new IdentityHashMap<>();
        SearchRequest.picturesRead(input)
                .forEach(picture -> read.put(picture, Objects.requireNonNull(uploads.get(picture))));
        List<Job<Worker>> after =
                read.values().stream().map(upload -> upload.job).toList();
        return List.of(graph.submit(Stage.DEVICE_SEARCH, after, worker -> {
            Proposal proposal = proposals.take();
            SearchRequest request = new SearchRequest(
                    input, sequence.params, picture -> Objects.requireNonNull(read.get(picture)).reference);
            analyzer.run(new Task.Propose(request.search(), proposal));
            input.guidance().proposal = proposal;
        }));
    }

    /** Takes back the proposal of a picture that is coded. */
    void recycle(Guidance guidance) {
        if (guidance.proposal != null) {
            proposals.give(guidance.proposal);
            guidance.proposal = null;
        }
    }

    /** No search that is still to come reads this picture. */
    void release(Picture picture) {
        Upload upload = uploads.remove(picture);
        if (upload != null) {
            graph.await(upload.job);
            upload.reference.release();
            planes.give(upload.get());
        }
    }
}
