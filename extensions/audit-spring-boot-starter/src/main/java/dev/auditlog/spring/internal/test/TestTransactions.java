package dev.auditlog.spring.internal.test;

import dev.auditlog.spring.internal.tx.TransactionListener;
import dev.auditlog.spring.internal.tx.Transactions;
import dev.auditlog.spring.internal.tx.UnwrittenEntries;
import java.util.List;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.support.AbstractTestExecutionListener;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.util.ClassUtils;

/**
 * Lets a {@code @Transactional} test see the entries that wait for its transaction, and drops them
 * with its automatic rollback.
 */
public final class TestTransactions extends AbstractTestExecutionListener {
  private static final boolean HAS_TEST_KIT =
      ClassUtils.isPresent(
          "dev.auditlog.test.AuditExtension", TestTransactions.class.getClassLoader());

  /** Inside Spring's own listener for transactions, at 4000. */
  @Override
  public int getOrder() {
    return 4100;
  }

  @Override
  public void beforeTestMethod(TestContext test) {
    if (HAS_TEST_KIT && test.hasApplicationContext()) {
      List<UnwrittenEntries> others =
          test.getApplicationContext().getBeanProvider(UnwrittenEntries.class).stream().toList();
      SpringLoggers.loggersIn(test.getApplicationContext())
          .forEach(logger -> UncommittedEntries.showFor(logger, others));
    }
  }

  @Override
  public void afterTestMethod(TestContext test) {
    if (HAS_TEST_KIT && isOpen() && TestTransaction.isFlaggedForRollback()) {
      TransactionListener.current().discard();
    }
  }

  static boolean isOpen() {
    return Transactions.isOpen() && TestTransaction.isActive();
  }
}
