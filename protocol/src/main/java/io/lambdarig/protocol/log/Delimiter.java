package io.lambdarig.protocol.log;

/** What separates the cells of a line. The order breaks a tie between readings of one file. */
public enum Delimiter {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  PIPE('|'),
  /** Any run of spaces and tabs. */
  SPACE(' ');

  final char character;

  Delimiter(char character) {
    this.character = character;
  }
}
