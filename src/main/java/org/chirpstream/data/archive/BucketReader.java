package org.chirpstream.data.archive;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chirpstream.astro.Detector;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.input.BadInputException;
import org.chirpstream.strain.StrainFrame;
import org.chirpstream.strain.StrainSource;
import org.jspecify.annotations.Nullable;

/**
 * Finds the strain under a prefix without fetching it all. Objects named like
 * H-H1_TYPE-start-seconds.gwf are taken at their word, and the first of each type stands for the
 * rest until they are read.
 */
final class BucketReader {
  private static final int AHEAD = 8;
  private static final Pattern MAY_BE_STRAIN =
      Pattern.compile("(?i)\\.(gwf|hdf5?|h5|txt|txt\\.gz)$");

  private final Catalogue catalogue;
  private final Selection selection;
  private final Vetting vetting;
  private final Consumer<String> notices;
  private final S3Store store;
  private final ObjectCache cache;
  private final Map<String, Set<Detector>> detectorsByType = new ConcurrentHashMap<>();

  BucketReader(
      Catalogue catalogue, Selection selection, Vetting vetting, Consumer<String> notices) {
    this.catalogue = catalogue;
    this.selection = selection;
    this.vetting = vetting;
    this.notices = notices;
    store = new S3Store(selection.s3(), notices);
    cache = new ObjectCache(store, selection.s3().cacheBytes());
  }

  void forEachFile(String address, Consumer<Located> action) {
    List<S3Object> objects = wanted(address);
    for (int i = 0; i < objects.size(); i++) {
      use(objects.get(i), after(objects, i), address, action);
    }
  }

  List<Entry> entries(String address) {
    List<Entry> entries = new ArrayList<>();
    List<S3Object> all = wanted(address);
    all.sort(Comparator.comparingLong(one -> spanByName(one).map(Segment::startNanos).orElse(0L)));
    grouped(all, BucketReader::typeOf).forEach(objects -> addType(objects, address, entries));
    return entries;
  }

  /** In the order of the keys. */
  private static <T, K> Collection<List<T>> grouped(List<T> items, Function<T, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
        .values();
  }

  private void addType(List<S3Object> objects, String address, List<Entry> entries) {
    List<Entry> samples = new ArrayList<>();
    for (int i = 0; i < objects.size(); i++) {
      S3Object object = objects.get(i);
      List<S3Object> ahead = after(objects, i);
      if (samples.isEmpty()) {
        Consumer<Located> read = file -> samples.addAll(catalogue.entriesOf(file));
        catalogue.guarded(
            located(object, Path.of(""), address), () -> use(object, List.of(), address, read));
      }
      for (List<Entry> own : grouped(samples, Entry::detector)) {
        Segment span =
            spanByName(object)
                .map(named -> vetting.shifted(object.address(), named))
                .orElseGet(() -> Segment.hull(own.stream().map(Entry::span).toList()));
        Recording sample = own.get(0).sample();
        expectedIn(object).add(sample.detector().orElseThrow());

        String stamp = " " + object.bytes() + " " + object.tag();
        Function<Segment, StrainSource> open =
            part -> new Fetched(object, ahead, own.get(0).detector(), part);
        entries.add(new Entry(object.address(), stamp, span, sample, open));
      }
    }
  }

  private Set<Detector> expectedIn(S3Object object) {
    return detectorsByType.computeIfAbsent(typeOf(object), type -> ConcurrentHashMap.newKeySet());
  }

  private List<S3Object> wanted(String address) {
    List<S3Object> objects = new ArrayList<>();
    for (S3Object object : store.list(address)) {
      if (!object.address().equals(address) && !MAY_BE_STRAIN.matcher(object.key()).find()) {
        notices.accept("skipping " + object.address() + ": not named like strain");
      } else if (spanByName(object).map(selection.storedWindow()::overlaps).orElse(true)) {
        objects.add(object);
      }
    }
    return objects;
  }

  private void use(
      S3Object object, List<S3Object> ahead, String address, Consumer<Located> action) {
    Path file = cache.acquire(object, ahead);
    try {
      action.accept(located(object, file, address));
    } finally {
      cache.release(object);
    }
  }

  private static List<S3Object> after(List<S3Object> objects, int index) {
    return objects.subList(index + 1, Math.min(objects.size(), index + 1 + AHEAD));
  }

  private static Located located(S3Object object, Path file, String address) {
    return new Located(object.address(), file, object.address().equals(address));
  }

  private static Optional<Segment> spanByName(S3Object object) {
    return new Located(object.address(), Path.of(""), false).spanByName();
  }

  /** Its name without folders and times; an object named in another way is a type of its own. */
  private static String typeOf(S3Object object) {
    return spanByName(object).isEmpty()
        ? object.key()
        : object.key().replaceFirst(".*/", "").replaceFirst("-\\d+-\\d+\\.", "*");
  }

  /** Whether data lies outside the time in its object's name, which is rounded to whole seconds. */
  private static boolean strays(Segment data, Segment named) {
    return data.startNanos() <= named.startNanos() - Gps.SECOND
        || data.endNanos() >= named.endNanos() + Gps.SECOND;
  }

  /** A part of an object, which is on disk from its first frame until it is closed. */
  private final class Fetched implements StrainSource {
    private final S3Object object;
    private final List<S3Object> ahead;
    private final Detector detector;
    private final Segment part;
    private @Nullable StrainSource strain;
    private long skippedNanos;

    Fetched(S3Object object, List<S3Object> ahead, Detector detector, Segment part) {
      this.object = object;
      this.ahead = ahead;
      this.detector = detector;
      this.part = part;
    }

    @Override
    public Detector detector() {
      return detector;
    }

    @Override
    public Segment span() {
      return part;
    }

    @Override
    public @Nullable StrainFrame next() {
      if (strain == null) {
        strain = open();
        strain.skipTo(skippedNanos);
      }
      return strain.next();
    }

    private StrainSource open() {
      Path file = cache.acquire(object, ahead);
      try {
        List<Entry> all = catalogue.entriesOf(new Located(object.address(), file, false));
        for (Entry entry : all) {
          if (expectedIn(object).add(entry.detector())) {
            notices.accept(
                "leaving out %s in %s and those like it, since the first of them lacks it; search from here with --start"
                    .formatted(entry.detector(), object.address()));
          }
        }
        List<Entry> own = all.stream().filter(entry -> entry.detector() == detector).toList();
        Optional<Segment> named =
            spanByName(object).map(span -> vetting.shifted(object.address(), span));

        if (named.isPresent() && own.stream().anyMatch(one -> strays(one.span(), named.get()))) {
          throw new BadInputException(
              object.address() + ": it holds other times than its name says");
        }
        List<Entry> wanted = own.stream().filter(entry -> entry.span().overlaps(part)).toList();
        return new JoinedSource(detector, wanted, part, false, notices);
      } catch (RuntimeException e) {
        cache.release(object);
        throw e;
      }
    }

    @Override
    public void skipTo(long gpsNanos) {
      skippedNanos = gpsNanos;
      if (strain != null) {
        strain.skipTo(gpsNanos);
      }
    }

    @Override
    public void close() {
      if (strain != null) {
        strain.close();
        strain = null;
        cache.release(object);
      }
    }
  }
}
