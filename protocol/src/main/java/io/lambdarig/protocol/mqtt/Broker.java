package io.lambdarig.protocol.mqtt;

import java.security.cert.Certificate;
import java.util.List;
import java.util.Optional;

/**
 * A broker and what it takes to be let in.
 *
 * @param authorities for TLS, the only issuers to trust; if empty, those that Java trusts
 */
public record Broker(BrokerAddress address, Optional<Login> login, List<Certificate> authorities) {
  /** A user name and its password, which {@link #toString} leaves out. */
  public record Login(String username, Optional<String> password) {
    @Override
    public String toString() {
      return "Login";
    }
  }

  public Broker {
    authorities = List.copyOf(authorities);
  }

  /** A broker that asks for nothing. */
  public static Broker open(BrokerAddress address) {
    return new Broker(address, Optional.empty(), List.of());
  }
}
