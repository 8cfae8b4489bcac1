package dev.auditlog.spring.internal.config;

import dev.auditlog.entry.AuditContext;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.TaskScheduler;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;

/**
 * Has task executor beans carry the {@link AuditContext} to their tasks. A {@link TaskDecorator}
 * bean would not do: Boot 3.5 drops both where the host has one too, and executors that the host
 * makes itself never get it.
 */
final class ContextCarrier implements BeanPostProcessor {
  private static final Logger LOG = LoggerFactory.getLogger(ContextCarrier.class);

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof ThreadPoolTaskExecutor pool) {
      decorate(pool, name, pool::setTaskDecorator);
    } else if (bean instanceof SimpleAsyncTaskExecutor simple && !(bean instanceof TaskScheduler)) {
      decorate(simple, name, simple::setTaskDecorator);
    }
    return bean;
  }

  private static void decorate(Object executor, String name, Consumer<TaskDecorator> setter) {
    TaskDecorator hosts;
    try {
      // Neither executor has a getter for it.
      hosts = (TaskDecorator) new DirectFieldAccessor(executor).getPropertyValue("taskDecorator");
    } catch (RuntimeException e) {
      LOG.warn(
          "The audit context cannot follow the tasks of {}. Give it the TaskDecorator AuditContext::wrap.",
          name);
      return;
    }
    setter.accept(task -> AuditContext.wrap(hosts == null ? task : hosts.decorate(task)));
  }
}
