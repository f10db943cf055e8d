package org.chirpstream.astro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.chirpstream.ReferenceTable;
import org.chirpstream.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IsoTimeTest {
  @Test
  void agreesWithLalsuiteAcrossLeapSeconds() {
    assertThat(ReferenceTable.shared("reference/gps_utc.csv"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(Gps.parse(row.text("utc")))
                    .isEqualTo(Long.parseLong(row.text("gps")) * Gps.SECOND));
  }

  @ParameterizedTest
  @CsvSource({
    "1980-01-06T00:00:00Z, 0",
    "2015-09-14 09:50:45.000000001, 1126259462000000001",
    "2015-09-14t09:50:45 utc, 1126259462000000000",
    "2015-09-14T04:50:45-05:00, 1126259462000000000",
    "2017-01-01T00:59:60.5+0100, 1167264017500000000"
  })
  void aTimeIsUtcUnlessItHasAnOffset(String text, long nanos) {
    assertThat(Gps.parse(text)).isEqualTo(nanos);
  }

  @ParameterizedTest
  @CsvSource({
    "2015-12-31T23:59:60Z, not a leap second",
    "2015-02-30T00:00:00Z, no real date",
    "2015-09-14 09:50, not a full ISO time",
    "01/02/2015 09:50:45, not a full ISO time",
    "1980-01-05T23:59:59.5Z, outside",
    "'1126259462,5', decimal comma"
  })
  void aDoubtfulTimeIsRefused(String text, String cause) {
    assertThatThrownBy(() -> Gps.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Property(tries = 300, seed = "1")
  void utcReadsBack(@ForAll @LongRange(max = 3_999_999_999_999L) long millis) {
    assertThat(Gps.parse(Gps.utc(millis * 1_000_000))).isEqualTo(millis * 1_000_000);
  }
}
