package dev.auditlog.internal.support;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Turns paging by key into a lazy stream. */
public final class PagedStream {
  private PagedStream() {}

  /** Reads the page that follows an element, or the first page. */
  @FunctionalInterface
  public interface Reader<T> {
    List<T> after(@Nullable T last);
  }

  /** All elements. A page with fewer than {@code pageSize} is the last. */
  public static <T> Stream<T> of(Reader<T> reader, int pageSize) {
    Iterator<T> elements =
        new Iterator<>() {
          private Iterator<T> page = Collections.emptyIterator();
          private @Nullable T last;
          private boolean more = true;

          @Override
          public boolean hasNext() {
            if (!page.hasNext() && more) {
              List<T> next = reader.after(last);
              more = next.size() >= pageSize;
              page = next.iterator();
            }
            return page.hasNext();
          }

          @Override
          public T next() {
            T element = page.next();
            last = element;
            return element;
          }
        };
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(elements, Spliterator.ORDERED), false);
  }
}
