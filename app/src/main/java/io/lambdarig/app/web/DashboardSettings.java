package io.lambdarig.app.web;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Where the dashboard listens and whom it lets in. Not a record, which would print its token. */
public final class DashboardSettings {
  final InetAddress address;

  /** Empty for the usual port, or any other if that is taken. */
  final OptionalInt port;

  /** Host names that it answers to besides this computer's own, in lower case. */
  final List<String> names;

  final Optional<String> token;

  DashboardSettings(
      InetAddress address, OptionalInt port, List<String> names, Optional<String> token) {
    this.address = address;
    this.port = port;
    this.names = List.copyOf(names);
    this.token = token;
  }
}
