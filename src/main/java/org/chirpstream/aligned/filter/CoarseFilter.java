package org.chirpstream.aligned.filter;

import static org.chirpstream.search.lanes.Lanes.ORIGIN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chirpstream.aligned.bank.AlignedTemplate;
import org.chirpstream.astro.Detector;
import org.chirpstream.search.lanes.Lanes;
import org.jspecify.annotations.Nullable;

/**
 * The hot loop: every template of a part against every detector, by one short transform each. The
 * table is passed over once for all detectors. For one thread.
 */
final class CoarseFilter {
  /** The least share of a peak's squared SNR that its nearest sample shows. */
  private static final float SAMPLED_SHARE = 0.66f;

  /** A loud sample's neighbourhood is looked at in steps of this fraction of a sample. */
  private static final int STEPS = 3;

  /** Working arrays are large, so that they are aligned; a thread's parts share them. */
  private static final ThreadLocal<float[][]> ARRAYS =
      ThreadLocal.withInitial(() -> new float[1 + Detector.values().length][]);

  private final CoarseKernel kernel;
  private final int lanes;
  private final CoarseBand band;
  private final int[] inOrder;
  private final float[] fineTurns;
  private final List<GroupTable> groups = new ArrayList<>();
  private final List<ReferenceChirps> references = new ArrayList<>();
  private final float[] table;
  private final Map<Detector, Channel> channels = new EnumMap<>(Detector.class);
  private final float[] largest;

  /**
   * For each lane of each block, its weight and the squared SNR that it needs; then each block's
   * most lenient.
   */
  private final double[] logWeights;

  private final float[] floors;
  private final double[] blockLogWeights;
  private final float[] blockFloors;

  private final float[] products;

  /** What the coarse filter keeps for one detector. */
  private static final class Channel {
    final float[] inverseNorms;
    final float[] reference;
    @Nullable Object noise;

    Channel(int templates, int bins) {
      reference = new float[2 * bins];
      inverseNorms = new float[templates];
    }
  }

  CoarseFilter(CoarseKernel kernel, List<WeightedTemplate> templates, Thresholds thresholds) {
    this.kernel = kernel;
    lanes = kernel.lanes();
    largest = new float[lanes];
    List<TemplateGroup> all =
        TemplateGroup.of(templates.stream().map(WeightedTemplate::template).toList());
    band = CoarseBand.upTo(all.stream().mapToDouble(TemplateGroup::topHz).max().orElse(0));
    inOrder = IntStream.range(0, band.bins()).toArray();
    fineTurns = turns(STEPS * band.bins());
    products = new float[2 * band.bins()];
    table =
        Lanes.aligned(
            band.indexOf(
                all.stream().mapToInt(group -> GroupTable.blocksOf(group, lanes)).sum(), lanes));
    for (TemplateGroup group : all) {
      groups.add(new GroupTable(group, band, lanes, table, blocks()));
    }
    for (int first = 0; first < all.size(); first += lanes) {
      references.add(
          new ReferenceChirps(
              kernel, band, all.subList(first, Math.min(all.size(), first + lanes))));
    }
    Map<AlignedTemplate, Double> byTemplate = new IdentityHashMap<>();
    templates.forEach(one -> byTemplate.put(one.template(), one.logWeight()));
    logWeights = new double[blocks() * lanes];
    floors = new float[blocks() * lanes];
    blockLogWeights = new double[blocks()];
    blockFloors = new float[blocks()];
    Arrays.fill(floors, Float.POSITIVE_INFINITY);
    Arrays.fill(blockFloors, Float.POSITIVE_INFINITY);
    Arrays.fill(blockLogWeights, Double.NEGATIVE_INFINITY);
    for (GroupTable group : groups) {
      int at = group.firstBlock() * lanes;
      for (AlignedTemplate member : group.members()) {
        logWeights[at] = Objects.requireNonNull(byTemplate.get(member));
        floors[at] =
            (float) thresholds.coarseSquaredSnr(new WeightedTemplate(member, logWeights[at]));
        blockLogWeights[at / lanes] = Math.max(blockLogWeights[at / lanes], logWeights[at]);
        blockFloors[at / lanes] = Math.min(blockFloors[at / lanes], floors[at]);
        at++;
      }
    }
  }

  /** Even steps round the unit circle, as (cos, sin). */
  private static float[] turns(int steps) {
    float[] turns = new float[2 * steps];
    for (int step = 0; step < steps; step++) {
      turns[2 * step] = (float) Math.cos(2 * Math.PI * step / steps);
      turns[2 * step + 1] = (float) Math.sin(2 * Math.PI * step / steps);
    }
    return turns;
  }

  int groups() {
    return groups.size();
  }

  /** Offers each detector's peaks to the shortlist at the same place. */
  void search(List<OverwhitenedStrain> strains, List<Shortlist> shortlists) {
    Channel[] own = strains.stream().map(this::channelFor).toArray(Channel[]::new);
    Shortlist[] lists = shortlists.toArray(Shortlist[]::new);
    float[] work = array(0);
    for (int g = 0; g < groups.size(); g++) {
      for (int d = 0; d < own.length; d++) {
        if (g % lanes == 0) {
          references.get(g / lanes).dechirp(strains.get(d), work, array(1 + d));
        }
        takeLane(
            array(1 + d),
            g % lanes,
            (float) (1 / Math.sqrt(groups.get(g).dataWeight(strains.get(d)))),
            own[d].reference);
      }
      searchGroup(groups.get(g), own, lists, work);
    }
  }

  private void searchGroup(GroupTable group, Channel[] own, Shortlist[] lists, float[] work) {
    for (int block = group.firstBlock(); block < group.endBlock(); block++) {
      for (int d = 0; d < own.length; d++) {
        kernel.transformHalves(
            table, band.indexOf(block, lanes), inOrder, own[d].reference, band.plan(), work);
        if (kernel.loudest(
                work, band.plan().lastTwiddles(), own[d].inverseNorms, block * lanes, largest)
            > SAMPLED_SHARE
                * Math.max(blockFloors[block], lists[d].floor(blockLogWeights[block]))) {
          for (int lane = 0; lane < lanes; lane++) {
            int at = block * lanes + lane;
            double floor = Math.max(floors[at], lists[d].floor(logWeights[at]));
            if (largest[lane] > SAMPLED_SHARE * floor) {
              Shortlist.Peak peak = peak(group, block, lane, own[d], work);
              if (peak.squaredSnr() > floor) {
                lists[d].offer(peak);
              }
            }
          }
        }
      }
    }
  }

  /**
   * Finds the top between the samples, from the spectrum itself: they are too far apart to
   * interpolate.
   */
  private Shortlist.Peak peak(
      GroupTable group, int block, int lane, Channel channel, float[] work) {
    int loudest = 0;
    float middle = 0;
    for (int n = 0; n < band.bins() / 2; n++) {
      float square = ScalarCoarseKernel.squareAt(work, band.plan().lastTwiddles(), n, lane, lanes);
      if (square > middle) {
        loudest = n;
        middle = square;
      }
    }
    int from = band.indexOf(block, lanes) + lane;
    for (int at = 0; at < products.length; at += 2) {
      float re = table[from + at * lanes];
      float im = table[from + (at + 1) * lanes];
      products[at] = re * channel.reference[at] - im * channel.reference[at + 1];
      products[at + 1] = re * channel.reference[at + 1] + im * channel.reference[at];
    }
    Parabola top =
        Parabola.through(
            squareAtStep(STEPS * loudest - 1),
            middle,
            squareAtStep(STEPS * loudest + 1),
            STEPS / 2.0);
    return new Shortlist.Peak(
        new WeightedTemplate(
            group.members().get((block - group.firstBlock()) * lanes + lane),
            logWeights[block * lanes + lane]),
        (loudest + top.offset() / STEPS) / band.rateHz() - OverwhitenedStrain.STRIDE_SECONDS / 2,
        top.value() * channel.inverseNorms[block * lanes + lane]);
  }

  private float squareAtStep(int step) {
    int[] bins = band.plan().order();
    float re = 0;
    float im = 0;
    for (int i = 0; i < band.bins(); i++) {
      int turn = 2 * (bins[i] * (step + STEPS * band.bins()) % (STEPS * band.bins()));
      re += products[2 * i] * fineTurns[turn] - products[2 * i + 1] * fineTurns[turn + 1];
      im += products[2 * i] * fineTurns[turn + 1] + products[2 * i + 1] * fineTurns[turn];
    }
    return re * re + im * im;
  }

  private void takeLane(float[] spectra, int lane, float scale, float[] reference) {
    int[] bins = band.plan().order();
    for (int i = 0; i < band.bins(); i++) {
      int at = ORIGIN + 2 * lanes * bins[i] + lane;
      reference[2 * i] = scale * spectra[at];
      reference[2 * i + 1] = scale * spectra[at + lanes];
    }
  }

  private Channel channelFor(OverwhitenedStrain strain) {
    Channel channel =
        channels.computeIfAbsent(
            strain.detector(), detector -> new Channel(blocks() * lanes, band.bins()));
    if (!strain.noiseIdentity().equals(channel.noise)) {
      channel.noise = strain.noiseIdentity();
      float[] weights = new float[band.bins()];
      for (GroupTable group : groups) {
        group.noiseWeights(strain, weights);
        for (int block = group.firstBlock(); block < group.endBlock(); block++) {
          kernel.inverseNorms(
              table, band.indexOf(block, lanes), weights, channel.inverseNorms, block * lanes);
        }
      }
    }
    return channel;
  }

  private int blocks() {
    return groups.isEmpty() ? 0 : groups.get(groups.size() - 1).endBlock();
  }

  private float[] array(int index) {
    float[][] arrays = ARRAYS.get();
    if (arrays[index] == null) {
      arrays[index] = Lanes.aligned(2 * lanes * CoarseBand.WIDE.rateHz());
    }
    return arrays[index];
  }
}
