package dev.auditlog.spring.internal.action;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/**
 * Stops the start if a bean has an {@code @AuditAction} that no proxy stands in front of.
 * Thread-safe.
 */
final class ProxyCheck
    implements BeanFactoryPostProcessor, BeanPostProcessor, SmartInitializingSingleton {
  private final AuditedMethods methods = new AuditedMethods();

  /** The beans with annotations that were made here, and so not put in by a test. */
  private final Map<String, Class<?>> made = new ConcurrentHashMap<>();

  private @Nullable ConfigurableListableBeanFactory factory;

  /**
   * A processor that is added now also sees the beans that are made before there is one for
   * proxies.
   */
  @Override
  public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
    factory = beans;
    beans.addBeanPostProcessor(
        new BeanPostProcessor() {
          @Override
          public Object postProcessBeforeInitialization(Object bean, String name) {
            if (!(bean instanceof FactoryBean) && !methods.in(bean.getClass()).isEmpty()) {
              made.put(name, bean.getClass());
            }
            return bean;
          }
        });
  }

  /** For beans of any scope, whenever they are made. */
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    Class<?> type = made.get(name);
    if (type != null && AopUtils.isAopProxy(bean)) {
      methods.in(type).forEach(method -> requireReached(method, bean, type));
    }
    return bean;
  }

  @Override
  public void afterSingletonsInstantiated() {
    made.forEach(
        (name, type) -> {
          Object bean = requireNonNull(factory).getSingleton(name);
          // A host that replaces our advisor decides for itself what is advised.
          if (bean != null
              && requireNonNull(factory).getBean("auditActionAdvisor")
                  instanceof PointcutAdvisor ours
              && ours.getPointcut() instanceof AuditedMethods) {
            methods
                .in(type)
                .forEach(
                    method -> {
                      method.require(
                          isAdvised(bean),
                          "Spring made the bean "
                              + name
                              + " without our proxy, as it does for those that a post-processor or an advisor needs. Inject it there with @Lazy, or move the method.");
                      requireReached(method, bean, type);
                    });
          }
        });
  }

  private static boolean isAdvised(Object bean) {
    return bean instanceof Advised proxy
        && (Stream.of(proxy.getAdvisors())
                .anyMatch(
                    advisor ->
                        advisor instanceof PointcutAdvisor pointed
                            && pointed.getPointcut() instanceof AuditedMethods)
            || Optional.ofNullable(AopProxyUtils.getSingletonTarget(bean))
                .filter(ProxyCheck::isAdvised)
                .isPresent());
  }

  private static void requireReached(AuditedMethod audited, Object proxy, Class<?> type) {
    Method method = audited.method;
    if (AopUtils.isJdkDynamicProxy(proxy)) {
      audited.require(
          Proxy.isProxyClass(type)
              || Stream.of(proxy.getClass().getInterfaces())
                  .flatMap(each -> Stream.of(each.getMethods()))
                  .anyMatch(
                      offered -> AopUtils.getMostSpecificMethod(offered, type).equals(method)),
          "The bean's proxy has only its interfaces' methods. Declare the method in one, or set spring.aop.proxy-target-class=true.");
    } else {
      audited.require(
          Modifier.isPublic(method.getModifiers())
              || Modifier.isProtected(method.getModifiers())
              || method.getDeclaringClass().getPackageName().equals(type.getPackageName()),
          "A proxy cannot reach a package-private method that is inherited from another package. Make it protected.");
    }
  }
}
