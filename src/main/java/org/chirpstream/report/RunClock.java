package org.chirpstream.report;

import java.util.List;
import org.chirpstream.astro.Gps;
import org.chirpstream.astro.Segment;
import org.chirpstream.plot.Axis;
import org.chirpstream.plot.Chart;

/** The time axis of a whole run, in a unit that suits its length. */
record RunClock(Segment span) {
  Axis axis() {
    String title = "Time (" + unit().symbol() + ") from GPS " + Gps.text(span.startNanos());
    return Axis.linear(title).between(0, at(span.endNanos()));
  }

  double at(long gpsNanos) {
    return Gps.seconds(gpsNanos - span.startNanos()) / unit().seconds();
  }

  Chart scatter(Chart chart, String name, List<RunDigest.Point> points) {
    return chart.scatter(name, points, point -> at(point.gpsNanos()), RunDigest.Point::value);
  }

  private Words.Unit unit() {
    return Words.Unit.suiting(Gps.seconds(span.durationNanos()));
  }
}
