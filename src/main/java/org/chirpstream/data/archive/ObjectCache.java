package org.chirpstream.data.archive;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.commons.lang3.function.Failable;
import org.chirpstream.input.BadInputException;
import org.chirpstream.input.Scratch;

/** Objects on disk, fetched ahead of their use, within a limit on their bytes. */
final class ObjectCache {
  private static final int FETCHERS = 4;

  private static final class Slot {
    private final Path file;
    private final CompletableFuture<Void> fetched;
    private int users;
    private boolean wasUsed;

    Slot(Path file, CompletableFuture<Void> fetched) {
      this.file = file;
      this.fetched = fetched;
    }
  }

  private final S3Store store;
  private final long limitBytes;
  private final Path folder;
  private final Map<S3Object, Slot> slots = new LinkedHashMap<>();
  private final ExecutorService fetchers =
      Executors.newFixedThreadPool(
          FETCHERS, new BasicThreadFactory.Builder().namingPattern("s3-%d").daemon(true).build());
  private long bytes;
  private long files;

  ObjectCache(S3Store store, long limitBytes) {
    this.store = store;
    this.limitBytes = limitBytes;
    Scratch scratch = Failable.call(Scratch::create);
    Runtime.getRuntime().addShutdownHook(new Thread(scratch::close));
    folder = scratch.folder();
  }

  /**
   * The object's file, which stays until {@link #release}. Those ahead are fetched as room allows.
   */
  Path acquire(S3Object object, List<S3Object> ahead) {
    Slot slot = reserve(object, ahead);
    try {
      slot.fetched.get();
      return slot.file;
    } catch (ExecutionException e) {
      release(object);
      throw e.getCause() instanceof BadInputException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      release(object);
      Thread.currentThread().interrupt();
      throw new Unskippable(object.address() + ": stopped while it was being fetched");
    }
  }

  synchronized void release(S3Object object) {
    Slot slot = Objects.requireNonNull(slots.get(object));
    slot.users--;
    if (slot.users == 0 && slot.fetched.isCompletedExceptionally()) {
      evict(object);
    }
  }

  private synchronized Slot reserve(S3Object object, List<S3Object> ahead) {
    if (!slots.containsKey(object)
        && !makeRoom(object, slot -> slot.wasUsed)
        && !makeRoom(object, slot -> true)) {
      throw new Unskippable(
          "%s: --s3-cache must hold one object for each detector, here at least %s MB"
              .formatted(object.address(), (bytes + object.bytes() >> 20) + 1));
    }
    Slot slot = slots.computeIfAbsent(object, this::start);
    slot.users++;
    slot.wasUsed = true;
    for (S3Object next : ahead) {
      if (!slots.containsKey(next) && makeRoom(next, other -> other.wasUsed)) {
        slots.put(next, start(next));
      }
    }
    return slot;
  }

  private boolean makeRoom(S3Object object, Predicate<Slot> mayGo) {
    while (bytes + object.bytes() > limitBytes) {
      Optional<S3Object> oldest =
          slots.entrySet().stream()
              .filter(one -> one.getValue().users == 0 && mayGo.test(one.getValue()))
              .map(Map.Entry::getKey)
              .findFirst();
      if (oldest.isEmpty()) {
        return false;
      }
      evict(oldest.get());
    }
    return true;
  }

  private Slot start(S3Object object) {
    // A key is never part of a path, so it cannot lead out of the folder.
    Path file = folder.resolve(Long.toString(files++));
    bytes += object.bytes();
    return new Slot(file, CompletableFuture.runAsync(() -> store.fetch(object, file), fetchers));
  }

  private void evict(S3Object object) {
    Slot slot = Objects.requireNonNull(slots.remove(object));
    slot.fetched.exceptionally(failure -> null).join();
    FileUtils.deleteQuietly(slot.file.toFile());
    bytes -= object.bytes();
  }
}
