package io.lambdarig.protocol.mqtt;

/** What a session asks of its broker, best first. The will and every message keep within it. */
enum Terms {
  FULL(1, true),
  UNRETAINED(1, false),
  UNACKNOWLEDGED(0, true),
  BARE(0, false);

  final int mostQos;
  final boolean retains;

  Terms(int mostQos, boolean retains) {
    this.mostQos = mostQos;
    this.retains = retains;
  }

  /** The next to offer when these are refused. After the last it is the best again. */
  Terms next() {
    return switch (this) {
      case FULL -> UNRETAINED;
      case UNRETAINED -> UNACKNOWLEDGED;
      case UNACKNOWLEDGED -> BARE;
      case BARE -> FULL;
    };
  }
}
