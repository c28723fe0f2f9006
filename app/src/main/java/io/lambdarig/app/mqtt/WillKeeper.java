package io.lambdarig.app.mqtt;

import io.moquette.broker.Server;
import io.moquette.interception.AbstractInterceptHandler;
import io.moquette.interception.messages.InterceptConnectMessage;
import io.moquette.interception.messages.InterceptConnectionLostMessage;
import io.moquette.interception.messages.InterceptDisconnectMessage;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttQoS;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Retains wills that ask for it. Moquette 0.17 ignores that flag, so a late subscriber would see a
 * dead rig as online for ever.
 */
final class WillKeeper extends AbstractInterceptHandler {
  private final Server server;
  private final Map<String, InterceptConnectMessage> wills = new ConcurrentHashMap<>();

  WillKeeper(Server server) {
    this.server = server;
  }

  @Override
  public String getID() {
    return "will-keeper";
  }

  @Override
  public Class<?>[] getInterceptedMessageTypes() {
    return new Class<?>[] {
      InterceptConnectMessage.class,
      InterceptDisconnectMessage.class,
      InterceptConnectionLostMessage.class
    };
  }

  @Override
  public void onConnect(InterceptConnectMessage connect) {
    if (connect.isWillFlag() && connect.isWillRetain()) {
      wills.put(connect.getClientID(), connect);
    } else {
      wills.remove(connect.getClientID());
    }
  }

  @Override
  public void onDisconnect(InterceptDisconnectMessage disconnect) {
    if (isGone(disconnect.getClientID())) {
      wills.remove(disconnect.getClientID());
    }
  }

  @Override
  public void onConnectionLost(InterceptConnectionLostMessage lost) {
    InterceptConnectMessage will =
        isGone(lost.getClientID()) ? wills.remove(lost.getClientID()) : null;
    if (will != null) {
      server.internalPublish(
          MqttMessageBuilders.publish()
              .topicName(will.getWillTopic())
              .payload(Unpooled.wrappedBuffer(will.getWillMessage()))
              .qos(MqttQoS.AT_LEAST_ONCE)
              .retained(true)
              .build(),
          getID());
    }
  }

  /** News of an old connection's end can come after the same client has connected anew. */
  private boolean isGone(String client) {
    return server.listConnectedClients().stream().noneMatch(c -> c.getClientID().equals(client));
  }

  @Override
  public void onSessionLoopError(Throwable error) {
    // Not subscribed to. A rig's link notices a broker that stops answering, and reports it.
  }
}
