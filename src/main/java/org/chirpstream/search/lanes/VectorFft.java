package org.chirpstream.search.lanes;

import static org.chirpstream.search.lanes.Lanes.ORIGIN;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The transform on the Vector API.
 *
 * <p>The two radix-4 loops repeat their butterfly on purpose: a vector passed to a method that the
 * compiler declines to inline is boxed on the heap, which costs tenfold.
 */
public class VectorFft extends LaneFft {
  protected static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  protected static final int LANES = SPECIES.length();
  protected static final int POINT = 2 * LANES;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  void firstPass(
      float[] source,
      int from,
      int[] sources,
      float[] factors,
      float[] target,
      int start,
      int end) {
    for (int i = start; i < end; i += 4) {
      int at = from + sources[i] * POINT;
      FloatVector re = FloatVector.fromArray(SPECIES, source, at);
      FloatVector im = FloatVector.fromArray(SPECIES, source, at + LANES);
      FloatVector cos = FloatVector.broadcast(SPECIES, factors[2 * i]);
      FloatVector sin = FloatVector.broadcast(SPECIES, factors[2 * i + 1]);
      FloatVector re0 = re.mul(cos).sub(im.mul(sin));
      FloatVector im0 = re.fma(sin, im.mul(cos));
      at = from + sources[i + 1] * POINT;
      re = FloatVector.fromArray(SPECIES, source, at);
      im = FloatVector.fromArray(SPECIES, source, at + LANES);
      cos = FloatVector.broadcast(SPECIES, factors[2 * i + 2]);
      sin = FloatVector.broadcast(SPECIES, factors[2 * i + 3]);
      FloatVector re1 = re.mul(cos).sub(im.mul(sin));
      FloatVector im1 = re.fma(sin, im.mul(cos));
      at = from + sources[i + 2] * POINT;
      re = FloatVector.fromArray(SPECIES, source, at);
      im = FloatVector.fromArray(SPECIES, source, at + LANES);
      cos = FloatVector.broadcast(SPECIES, factors[2 * i + 4]);
      sin = FloatVector.broadcast(SPECIES, factors[2 * i + 5]);
      FloatVector re2 = re.mul(cos).sub(im.mul(sin));
      FloatVector im2 = re.fma(sin, im.mul(cos));
      at = from + sources[i + 3] * POINT;
      re = FloatVector.fromArray(SPECIES, source, at);
      im = FloatVector.fromArray(SPECIES, source, at + LANES);
      cos = FloatVector.broadcast(SPECIES, factors[2 * i + 6]);
      sin = FloatVector.broadcast(SPECIES, factors[2 * i + 7]);
      FloatVector re3 = re.mul(cos).sub(im.mul(sin));
      FloatVector im3 = re.fma(sin, im.mul(cos));

      at = ORIGIN + i * POINT;

      FloatVector evenRe = re0.add(re2);
      FloatVector evenIm = im0.add(im2);
      FloatVector restRe = re0.sub(re2);
      FloatVector restIm = im0.sub(im2);
      FloatVector oddRe = re1.add(re3);
      FloatVector oddIm = im1.add(im3);
      FloatVector turnRe = re1.sub(re3);
      FloatVector turnIm = im1.sub(im3);
      evenRe.add(oddRe).intoArray(target, at);
      evenIm.add(oddIm).intoArray(target, at + LANES);
      restRe.sub(turnIm).intoArray(target, at + POINT);
      restIm.add(turnRe).intoArray(target, at + POINT + LANES);
      evenRe.sub(oddRe).intoArray(target, at + 2 * POINT);
      evenIm.sub(oddIm).intoArray(target, at + 2 * POINT + LANES);
      restRe.add(turnIm).intoArray(target, at + 3 * POINT);
      restIm.sub(turnRe).intoArray(target, at + 3 * POINT + LANES);
    }
  }

  @Override
  void radix4Pass(float[] data, int start, int end, int quarter, float[] twiddles) {
    int apart = quarter * POINT;
    for (int i = start / 4; i < end / 4; i++) {
      int step = i & (quarter - 1);
      int at = ORIGIN + (4 * (i - step) + step) * POINT;
      int w = 6 * (quarter + step);
      FloatVector re0 = FloatVector.fromArray(SPECIES, data, at);
      FloatVector im0 = FloatVector.fromArray(SPECIES, data, at + LANES);
      FloatVector re = FloatVector.fromArray(SPECIES, data, at + apart);
      FloatVector im = FloatVector.fromArray(SPECIES, data, at + apart + LANES);
      FloatVector cos = FloatVector.broadcast(SPECIES, twiddles[w]);
      FloatVector sin = FloatVector.broadcast(SPECIES, twiddles[w + 1]);
      FloatVector re1 = re.mul(cos).sub(im.mul(sin));
      FloatVector im1 = re.fma(sin, im.mul(cos));
      re = FloatVector.fromArray(SPECIES, data, at + 2 * apart);
      im = FloatVector.fromArray(SPECIES, data, at + 2 * apart + LANES);
      cos = FloatVector.broadcast(SPECIES, twiddles[w + 2]);
      sin = FloatVector.broadcast(SPECIES, twiddles[w + 3]);
      FloatVector re2 = re.mul(cos).sub(im.mul(sin));
      FloatVector im2 = re.fma(sin, im.mul(cos));
      re = FloatVector.fromArray(SPECIES, data, at + 3 * apart);
      im = FloatVector.fromArray(SPECIES, data, at + 3 * apart + LANES);
      cos = FloatVector.broadcast(SPECIES, twiddles[w + 4]);
      sin = FloatVector.broadcast(SPECIES, twiddles[w + 5]);
      FloatVector re3 = re.mul(cos).sub(im.mul(sin));
      FloatVector im3 = re.fma(sin, im.mul(cos));

      FloatVector evenRe = re0.add(re2);
      FloatVector evenIm = im0.add(im2);
      FloatVector restRe = re0.sub(re2);
      FloatVector restIm = im0.sub(im2);
      FloatVector oddRe = re1.add(re3);
      FloatVector oddIm = im1.add(im3);
      FloatVector turnRe = re1.sub(re3);
      FloatVector turnIm = im1.sub(im3);
      evenRe.add(oddRe).intoArray(data, at);
      evenIm.add(oddIm).intoArray(data, at + LANES);
      restRe.sub(turnIm).intoArray(data, at + apart);
      restIm.add(turnRe).intoArray(data, at + apart + LANES);
      evenRe.sub(oddRe).intoArray(data, at + 2 * apart);
      evenIm.sub(oddIm).intoArray(data, at + 2 * apart + LANES);
      restRe.add(turnIm).intoArray(data, at + 3 * apart);
      restIm.sub(turnRe).intoArray(data, at + 3 * apart + LANES);
    }
  }

  @Override
  void radix2Pass(float[] data, int half, float[] twiddles) {
    for (int step = 0; step < half; step++) {
      int low = ORIGIN + step * POINT;
      int high = low + half * POINT;
      FloatVector re = FloatVector.fromArray(SPECIES, data, high);
      FloatVector im = FloatVector.fromArray(SPECIES, data, high + LANES);
      FloatVector cos = FloatVector.broadcast(SPECIES, twiddles[2 * step]);
      FloatVector sin = FloatVector.broadcast(SPECIES, twiddles[2 * step + 1]);
      FloatVector re1 = re.mul(cos).sub(im.mul(sin));
      FloatVector im1 = re.fma(sin, im.mul(cos));
      FloatVector re0 = FloatVector.fromArray(SPECIES, data, low);
      FloatVector im0 = FloatVector.fromArray(SPECIES, data, low + LANES);
      re0.add(re1).intoArray(data, low);
      im0.add(im1).intoArray(data, low + LANES);
      re0.sub(re1).intoArray(data, high);
      im0.sub(im1).intoArray(data, high + LANES);
    }
  }
}
