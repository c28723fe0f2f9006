package io.lambdarig.app.web;

/** Ends a request with an HTTP error, whose text says what is wrong and what to do. */
final class Refusal extends RuntimeException {
  final int status;

  Refusal(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static Refusal notFound() {
    return new Refusal(404, "There is nothing at this address.");
  }
}
