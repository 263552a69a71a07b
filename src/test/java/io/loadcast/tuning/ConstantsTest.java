package io.loadcast.tuning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loadcast.core.InputException;
import io.loadcast.state.State;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConstantsTest {
  private static final State OLD_ZIP = State.builder().build();

  private static State saving(State constants) {
    return State.builder().put("constants", constants).build();
  }

  @Test
  void everyConstantIsSavedAndHasAValueForOlderZips() {
    Constants restored = Constants.within(saving(Constants.CURRENT.state()));
    for (Constant constant : Constant.values()) {
      assertArrayEquals(Constants.CURRENT.all(constant), restored.all(constant));
      assertTrue(Constants.within(OLD_ZIP).all(constant).length > 0);
    }
    assertEquals(0, Constants.within(OLD_ZIP).get(Constant.RUN_IN_DAYS));
  }

  @Test
  void aZipsOwnValueWinsAndADamagedOneIsRefused() {
    assertEquals(
        7,
        Constants.within(saving(State.builder().put("correction_days", "7").build()))
            .whole(Constant.CORRECTION_DAYS));
    for (String wrong : List.of("1e9", "-1", "NaN", "", "seven")) {
      assertThrows(
          InputException.class,
          () -> Constants.within(saving(State.builder().put("correction_days", wrong).build())));
    }
  }
}
