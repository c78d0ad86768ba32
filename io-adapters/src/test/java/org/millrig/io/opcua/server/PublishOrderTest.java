package org.millrig.io.opcua.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.junit.jupiter.api.Test;

class PublishOrderTest {
  private final Set<Integer> alive = new HashSet<>(Set.of(7, 8));
  private final PublishOrder order = new PublishOrder(id -> alive.contains(id.intValue()));
  private final List<String> sent = new ArrayList<>();

  @Test
  void aMessageThatOvertookAnotherWaitsForIt() {
    data(7, 2);
    data(7, 4);
    assertThat(sent).isEmpty();

    data(7, 1);
    data(7, 3);

    assertThat(sent).containsExactly("7:1", "7:2", "7:3", "7:4");
  }

  @Test
  void aKeepAliveGoesBeforeTheMessageWhoseNumberItBears() {
    data(7, 2);
    offer(7, 2, 0, "alive");
    data(7, 1);

    assertThat(sent).containsExactly("7:1", "alive", "7:2");
  }

  @Test
  void oneSubscriptionNeverHoldsUpAnother() {
    data(7, 2);
    data(8, 1);

    assertThat(sent).containsExactly("8:1");
  }

  @Test
  void theLastWordOfAnEndedSubscriptionGoesOut() {
    data(7, 1);
    alive.remove(7);
    data(8, 1);
    data(7, 2);

    assertThat(sent).containsExactly("7:1", "8:1", "7:2");
  }

  private void data(int subscription, int number) {
    offer(subscription, number, 1, subscription + ":" + number);
  }

  private void offer(int subscription, int number, int notifications, String label) {
    var message =
        new NotificationMessage(uint(number), DateTime.now(), new ExtensionObject[notifications]);
    order.inTurn(
        new PublishResponse(null, uint(subscription), null, false, message, null, null),
        () -> sent.add(label));
  }
}
