package io.lambdarig.protocol.log;

/** The order of day, month and year in a date. */
public enum DateOrder {
  DMY(2, 1, 0),
  MDY(2, 0, 1),
  YMD(0, 1, 2);

  final int yearField;
  final int monthField;
  final int dayField;

  DateOrder(int yearField, int monthField, int dayField) {
    this.yearField = yearField;
    this.monthField = monthField;
    this.dayField = dayField;
  }
}
