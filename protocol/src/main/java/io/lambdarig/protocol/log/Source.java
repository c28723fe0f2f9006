package io.lambdarig.protocol.log;

import java.util.Optional;

/** A file whose format is known, and which can be read from its start again. */
interface Source {
  Rows open() throws LogException;

  /** Empty for a sheet, whose cells have places of their own and whose numbers are not text. */
  Optional<Delimiter> delimiter();

  /** Such as "UTF-16LE text, comma-separated". */
  String description();
}
