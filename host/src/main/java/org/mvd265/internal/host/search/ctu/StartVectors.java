package org.mvd265.internal.host.search.ctu;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Slice;

/** The analysis's vectors for each reference of a slice. A reference that was not searched borrows scaled ones. */
public final class StartVectors {
    private final @Nullable VectorField[][] fields = new VectorField[2][];
    private final VectorField[] all;
    private final int[][] wanted = new int[2][];
    private final int[][] searched = new int[2][];

    /** Takes the searched fields by their reference's distance in pictures; 0 is the base view. */
    public StartVectors(Slice slice, Map<Integer, VectorField> byDistance) {
        all = byDistance.values().toArray(VectorField[]::new);
        List<Integer> distances = byDistance.keySet().stream().sorted().toList();
        for (int list = 0; list < 2; list++) {
            int count = slice.refs[list].size();
            fields[list] = new VectorField[count];
            wanted[list] = new int[count];
            searched[list] = new int[count];
            for (int refIdx = 0; refIdx < count; refIdx++) {
                int distance = slice.refs[list].pocs[refIdx] - slice.picture.poc;
                wanted[list][refIdx] = distance;
                for (int candidate : distances) {
                    if (Integer.signum(candidate) == Integer.signum(distance)) {
                        searched[list][refIdx] = candidate;
                        fields[list][refIdx] = byDistance.get(candidate);
                    }
                }
            }
        }
    }

    /** The field that a reference starts from, if there is one. */
    public @Nullable VectorField field(int list, int refIdx) {
        return fields[list][refIdx];
    }

    /** The distance that the vectors of {@link #field} span. */
    public int span(int list, int refIdx) {
        return searched[list][refIdx];
    }

    /** The least SAD of a square over all searched references, of which there must be one. */
    public int leastSad(int log2Size, int x, int y) {
        int least = Integer.MAX_VALUE;
        for (VectorField field : all) {
            least = Math.min(least, field.sad(log2Size, x, y));
        }
        return least;
    }

    /** The vector, in quarter samples, of the square that holds (x, y); zero if there is none. */
    public int at(int list, int refIdx, int log2Size, int x, int y) {
        VectorField field = fields[list][refIdx];
        if (field == null) {
            return 0;
        }
        int whole = field.mv(log2Size, x, y);
        return Mv.scale(Mv.of(4 * Mv.x(whole), 4 * Mv.y(whole)), wanted[list][refIdx], searched[list][refIdx]);
    }
}
