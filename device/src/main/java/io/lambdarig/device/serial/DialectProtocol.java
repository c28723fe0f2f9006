package io.lambdarig.device.serial;

import io.lambdarig.device.InstrumentException;
import io.lambdarig.device.serial.internal.Link;
import io.lambdarig.device.serial.internal.SupplyIdentity;
import org.jspecify.annotations.Nullable;

/** The way to a supply that is spoken to in text. */
final class DialectProtocol implements SupplyProtocol {
  final SupplyDialect dialect;

  /** What a connection has learnt, kept for the next. */
  @Nullable SupplyIdentity identity;

  DialectProtocol(SupplyDialect dialect) {
    this.dialect = dialect;
  }

  @Override
  public String name() {
    return switch (dialect.syntax) {
      case OWN -> "supply";
      case KORAD -> "Korad supply";
      default -> "SCPI supply";
    };
  }

  @Override
  public SupplyLine connect(Port port, Link.Access access) throws InstrumentException {
    return new DialectLine(Links.open(port, access), this);
  }

  @Override
  public void forget() {
    identity = null;
  }
}
