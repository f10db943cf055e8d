package org.chirpstream.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskSpaceTest {
  @Test
  void aDiskWithLessRoomThanIsNeededIsRefusedByItsFolder(@TempDir Path folder) {
    DiskSpace.require("--out", folder);
    assertThatThrownBy(() -> DiskSpace.require("--out", folder, Long.MAX_VALUE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--out " + folder + ": its disk is full");
  }
}
