package org.chirpstream.plot;

import java.awt.Color;

/** Okabe and Ito's colours, which most colour-blind readers can tell apart, with black and grey. */
public enum Colour {
  BLUE(0x0072b2),
  RED(0xd55e00),
  GREEN(0x009e73),
  PURPLE(0xcc79a7),
  ORANGE(0xe69f00),
  SKY(0x56b4e9),
  BLACK(0x000000),
  GREY(0x999999);

  private final int rgb;

  Colour(int rgb) {
    this.rgb = rgb;
  }

  Color withOpacity(double opacity) {
    return new Color(rgb | (int) Math.round(255 * opacity) << 24, true);
  }
}
