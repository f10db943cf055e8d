package org.chirpstream.aligned.background;

import java.util.List;
import org.chirpstream.aligned.filter.CoincidentCandidate;
import org.chirpstream.aligned.ranking.MassBins;
import org.chirpstream.astro.Segment;
import org.chirpstream.search.conditioning.StrideReport;
import org.chirpstream.search.event.ReorderBuffer;

/**
 * What one part of the bank found in one stretch of all detectors' time.
 *
 * @param sequence counts the stretches from 0, since shards finish them in any order
 * @param parts how many results the stretch has in all
 * @param span of no length when the producers have ended
 * @param bankId empty when no detector is analysed
 * @param cutHz where the part's templates are truncated; 0 if they are not
 * @param reports every detector's, in part 0 only
 */
public record PartResult(
    long sequence,
    int part,
    int parts,
    Segment span,
    List<StrideReport> reports,
    String bankId,
    MassBins bins,
    double cutHz,
    List<CoincidentCandidate> candidates)
    implements ReorderBuffer.Entry {}
