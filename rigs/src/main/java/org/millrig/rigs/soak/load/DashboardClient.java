package org.millrig.rigs.soak.load;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Takes the dashboard's live feed as a browser does, and throws it away. */
final class DashboardClient implements WebSocket.Listener {
  private static final String ROUTE = "/live";

  private final Arrivals arrivals = new Arrivals();

  private DashboardClient() {}

  static Exchange watching(URI page) throws IOException {
    DashboardClient client = new DashboardClient();
    try {
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .build()
          .newWebSocketBuilder()
          .connectTimeout(LoadPlan.TIMEOUT)
          .buildAsync(URI.create("ws://" + page.getRawAuthority() + ROUTE), client)
          .join();
    } catch (CompletionException e) {
      throw new IOException(e.getMessage(), e);
    }
    return client.arrivals;
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
    return take(socket);
  }

  @Override
  public @Nullable CompletionStage<?> onBinary(WebSocket socket, ByteBuffer data, boolean last) {
    return take(socket);
  }

  private @Nullable CompletionStage<?> take(WebSocket socket) {
    arrivals.note();
    socket.request(1);
    return null;
  }
}
