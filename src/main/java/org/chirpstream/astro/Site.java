package org.chirpstream.astro;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** An observatory's vertex and response tensor on Earth-fixed axes, as LALSuite gives them. */
enum Site {
  HANFORD(
      new Vector3D(-2161414.92636, -3834695.17889, 4600350.22664),
      new Vector3D(-0.392614096, -0.077613413, -0.247389048),
      new Vector3D(-0.077613413, 0.319524080, 0.227997839),
      new Vector3D(-0.247389048, 0.227997839, 0.073090032)),
  LIVINGSTON(
      new Vector3D(-74276.0447238, -5496283.71971, 3224257.01744),
      new Vector3D(0.411280870, 0.140210271, 0.247294590),
      new Vector3D(0.140210271, -0.109005690, -0.181615636),
      new Vector3D(0.247294590, -0.181615636, -0.302275151)),
  CASCINA(
      new Vector3D(4546374.099, 842989.697626, 4378576.96241),
      new Vector3D(0.243874043, -0.099083781, -0.232576221),
      new Vector3D(-0.099083781, -0.447825849, 0.187833101),
      new Vector3D(-0.232576221, 0.187833101, 0.203951806)),
  KAMIOKA(
      new Vector3D(-3777336.024, 3484898.411, 3765313.697),
      new Vector3D(-0.185989648, 0.153166801, -0.324951470),
      new Vector3D(0.153166801, 0.349518299, -0.170874402),
      new Vector3D(-0.324951470, -0.170874402, -0.163528636)),
  RUTHE(
      new Vector3D(3856309.94926, 666598.956317, 5019641.41725),
      new Vector3D(-0.096824981, -0.365782320, 0.122137293),
      new Vector3D(-0.365782320, 0.222968116, 0.249717414),
      new Vector3D(0.122137293, 0.249717414, -0.126143143));

  final Vector3D vertexMetres;
  private final Vector3D[] rows;

  Site(Vector3D vertexMetres, Vector3D... rows) {
    this.vertexMetres = vertexMetres;
    this.rows = rows;
  }

  static Site of(Detector detector) {
    return switch (detector) {
      case H1, H2 -> HANFORD;
      case L1 -> LIVINGSTON;
      case V1 -> CASCINA;
      case K1 -> KAMIOKA;
      case G1 -> RUTHE;
    };
  }

  /** a·D·b, where D is the response tensor. */
  double response(Vector3D a, Vector3D b) {
    return a.getX() * dot(rows[0], b) + a.getY() * dot(rows[1], b) + a.getZ() * dot(rows[2], b);
  }

  /** The library's own is exact to the last bit, and many times slower. */
  private static double dot(Vector3D a, Vector3D b) {
    return a.getX() * b.getX() + a.getY() * b.getY() + a.getZ() * b.getZ();
  }
}
