package io.lambdarig.protocol.log;

/**
 * Why a column's unit cannot be taken as it is given or assumed.
 *
 * @param problem a clause that names the column and the evidence
 * @param contradicted whether the file contradicts the reading, rather than only hinting at another
 */
public record UnitDoubt(String problem, boolean contradicted) {}
