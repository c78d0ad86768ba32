package org.millrig.io.opcua.client;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.MonitoredItemServiceOperationResult;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.millrig.io.opcua.Words;

/** One subscription. If it dies or loses a notification, its connection is ended. */
final class Notifications implements OpcUaSubscription.SubscriptionListener {
  // Few PLCs publish faster, and each notification costs a round trip.
  private static final double FASTEST_PUBLISHING_MILLIS = 10;
  private static final double KEEP_ALIVE_MILLIS = 2_000;

  private final OneConnection wire;
  private final Consumer<List<Update>> listener;
  private final List<OpcUaMonitoredItem> items = new ArrayList<>();

  Notifications(OneConnection wire, Consumer<List<Update>> listener) {
    this.wire = wire;
    this.listener = listener;
  }

  void start(
      OpcUaClient client,
      List<RemoteNode> nodes,
      Duration sampling,
      int queueSize,
      Duration timeout)
      throws IOException {
    double millis = sampling.toNanos() / 1e6;
    for (RemoteNode node : nodes) {
      OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(node.id());
      item.setSamplingInterval(millis);
      item.setQueueSize(UInteger.valueOf(queueSize));
      item.setUserObject(items.size());
      items.add(item);
    }
    OpcUaSubscription subscription =
        new OpcUaSubscription(client, Math.max(FASTEST_PUBLISHING_MILLIS, millis));
    subscription.setTargetKeepAliveInterval(KEEP_ALIVE_MILLIS);
    subscription.setWatchdogMultiplier(1 + timeout.toMillis() / KEEP_ALIVE_MILLIS);
    subscription.setSubscriptionListener(this);
    subscription.addMonitoredItems(items);
    var created =
        subscription
            .createAsync()
            .thenApplyAsync(
                unit -> subscription.createMonitoredItems(),
                client.getTransport().getConfig().getExecutor());
    for (MonitoredItemServiceOperationResult result :
        wire.await(created.toCompletableFuture(), timeout)) {
      if (!result.isGood()) {
        throw new IOException(
            "cannot subscribe to "
                + nodes.get(indexOf(result.monitoredItem())).address().text()
                + ": "
                + Words.status(result.operationResult().orElse(result.serviceResult())));
      }
    }
  }

  private static int indexOf(OpcUaMonitoredItem item) {
    return (Integer) item.getUserObject().orElseThrow();
  }

  @Override
  public void onDataReceived(
      OpcUaSubscription subscription, List<OpcUaMonitoredItem> changed, List<DataValue> values) {
    if (wire.end().isEmpty()) {
      listener.accept(
          IntStream.range(0, changed.size())
              .mapToObj(i -> Update.of(indexOf(changed.get(i)), values.get(i)))
              .toList());
    }
  }

  @Override
  public void onNotificationDataLost(OpcUaSubscription subscription) {
    wire.end(new IOException("a notification was lost"));
  }

  @Override
  public void onWatchdogTimerElapsed(OpcUaSubscription subscription) {
    wire.end(new IOException("the subscription fell silent"));
  }

  @Override
  public void onStatusChanged(OpcUaSubscription subscription, StatusCode status) {
    wire.end(new IOException("the subscription ended: " + Words.status(status)));
  }

  @Override
  public void onTransferFailed(OpcUaSubscription subscription, StatusCode status) {
    onStatusChanged(subscription, status);
  }
}
