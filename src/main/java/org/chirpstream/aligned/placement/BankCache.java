package org.chirpstream.aligned.placement;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.DoubleConsumer;
import org.chirpstream.aligned.bank.AlignedBank;
import org.chirpstream.aligned.bank.AlignedBankFiles;
import org.chirpstream.astro.NoiseCurves;
import org.chirpstream.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps placed banks in a folder, since the largest take minutes to place. */
public record BankCache(Path folder) {
  /** Raise it whenever the same region and noise would give another bank. */
  private static final int PLACEMENT_VERSION = 1;

  private static final Logger LOG = LoggerFactory.getLogger(BankCache.class);

  /** The cache that the environment names, or else the one in the user's home folder. */
  public static BankCache standard() {
    Path home = Path.of(System.getProperty("user.home"), ".cache");
    Path usual = pathIn("XDG_CACHE_HOME", home).resolve("chirpstream");
    return new BankCache(pathIn("CHIRPSTREAM_CACHE", usual));
  }

  private static Path pathIn(String variable, Path otherwise) {
    String value = System.getenv(variable);
    return value == null || value.isEmpty() ? otherwise : Path.of(value);
  }

  /**
   * The bank for a named noise curve. A cache that cannot be used only costs the time of placing
   * it.
   */
  public AlignedBank get(BankRegion region, String noiseName, DoubleConsumer progress) {
    String key = PLACEMENT_VERSION + " " + noiseName + " " + region;
    Path file =
        folder.resolve(
            "bank-" + UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8)) + ".hdf");
    if (Files.exists(file)) {
      try {
        return AlignedBankFiles.read(file, region.start(), LOG::warn);
      } catch (BadInputException e) {
        LOG.warn("Placing the bank again: {}", e.getMessage());
      }
    }
    AlignedBank bank = StochasticPlacement.place(region, NoiseCurves.named(noiseName), progress);
    try {
      Files.createDirectories(folder);
      bank.family().write(bank, file);
    } catch (IOException | BadInputException e) {
      LOG.warn(
          "The bank could not be kept for next time; CHIRPSTREAM_CACHE can name another folder: {}",
          e.getMessage());
    }
    return bank;
  }
}
