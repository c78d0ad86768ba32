package org.millrig.rigs.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The JDK's WebSocket client on a dashboard. It reads from the socket only while a test waits. */
final class LiveClient implements WebSocket.Listener, AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private static final ObjectMapper JSON = new ObjectMapper();

  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final StringBuilder parts = new StringBuilder();
  private final WebSocket socket;

  LiveClient(String address) {
    socket =
        HTTP.newWebSocketBuilder()
            .buildAsync(URI.create(address.replace("http", "ws") + "live"), this)
            .join();
  }

  /** Says hello, and waits for the rig's description. */
  static LiveClient greeted(String address) throws Exception {
    LiveClient client = new LiveClient(address);
    client.ask("{'type':'hello'}", "rig");
    return client;
  }

  /** Single quotes stand for double ones. */
  void send(String json) {
    socket.sendText(json.replace('\'', '"'), true).join();
  }

  /** The next message; a closing is one of type "closed". */
  JsonNode read() throws Exception {
    socket.request(1);
    String message = messages.poll(60, TimeUnit.SECONDS);
    assertThat(message).as("a message within a minute").isNotNull();
    return JSON.readTree(message);
  }

  JsonNode ask(String json, String replyType) throws Exception {
    send(json);
    JsonNode message;
    do {
      message = read();
    } while (!message.get("type").asText().equals(replyType));
    return message;
  }

  JsonNode state() throws Exception {
    return ask("{'type':'next'}", "state");
  }

  @Override
  public void onOpen(WebSocket opened) {}

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    parts.append(part);
    if (last) {
      messages.add(parts.toString());
      parts.setLength(0);
    } else {
      from.request(1);
    }
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    messages.add("{\"type\":\"closed\",\"code\":" + code + "}");
    return null;
  }

  @Override
  public void close() {
    socket.abort();
  }
}
