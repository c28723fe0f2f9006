package io.lambdarig.app.rig.internal;

/**
 * A common material's typical figures near room temperature.
 *
 * @param name the value of {@code specimen.material}, such as "pmma"
 * @param label for people, such as "Acrylic (PMMA)"
 * @param source the table and its row, for all three figures
 * @param densityShare one sigma by which a piece's density may differ, as a fraction. It is a
 *     judgement, not the source's.
 */
public record Material(
    String name,
    String label,
    double densityKgPerM3,
    double specificHeatJoulesPerKgKelvin,
    double conductivityWattsPerMetreKelvin,
    String source,
    double densityShare) {

  /** The same for the specific heat, which the sources round coarsely. */
  public static final double SPECIFIC_HEAT_SHARE = 0.1;

  /**
   * The share of the typical λ with which a specimen's heated face is forecast. A poorer conductor
   * gets hotter, so the low side is the safe one.
   */
  public static final double CAUTIOUS_SHARE = 0.8;
}
