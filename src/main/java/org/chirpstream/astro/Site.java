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
      new Vector3D(0.247294590, -0.181615636, -0.302275151));

  final Vector3D vertexMetres;
  private final Vector3D rowX;
  private final Vector3D rowY;
  private final Vector3D rowZ;

  Site(Vector3D vertexMetres, Vector3D rowX, Vector3D rowY, Vector3D rowZ) {
    this.vertexMetres = vertexMetres;
    this.rowX = rowX;
    this.rowY = rowY;
    this.rowZ = rowZ;
  }

  static Site of(Detector detector) {
    return switch (detector) {
      case H1, H2 -> HANFORD;
      case L1 -> LIVINGSTON;
    };
  }

  /** a·D·b, where D is the response tensor. */
  double response(Vector3D a, Vector3D b) {
    return a.dotProduct(new Vector3D(rowX.dotProduct(b), rowY.dotProduct(b), rowZ.dotProduct(b)));
  }
}
