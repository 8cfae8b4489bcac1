package dev.auditlog.write;

import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.Change;
import java.util.AbstractList;
import java.util.List;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.proxy.LazyInitializer;
import org.junit.jupiter.api.Test;

class LazyValuesTest {
  private record Booking(Object room, List<String> guests) {}

  private record Room(int id, String name) {}

  private record RoomProxy(int id, boolean isUninitialized)
      implements HibernateProxy, LazyInitializer {
    @Override
    public LazyInitializer getHibernateLazyInitializer() {
      return this;
    }

    @Override
    public Object getInternalIdentifier() {
      return id;
    }

    @Override
    public Object getImplementation() {
      return new Room(id, "201");
    }
  }

  private static final class Guests extends AbstractList<String> implements PersistentCollection {
    private boolean loaded;

    @Override
    public boolean wasInitialized() {
      return loaded;
    }

    @Override
    public String get(int index) {
      return "Ada";
    }

    @Override
    public int size() {
      loaded = true;
      return 1;
    }
  }

  @Test
  void readsWhatIsLoadedAndLoadsNothing() {
    Guests guests = new Guests();
    assertThat(built(event().details(new Booking(new RoomProxy(7, true), guests))).detailsJson())
        .isEqualTo(json("{'room':{'id':7,'[truncated]':true},'guests':'[not loaded]'}"));
    assertThat(guests.loaded).isFalse();

    guests.loaded = true;
    assertThat(built(event().details(new Booking(new RoomProxy(7, false), guests))).detailsJson())
        .isEqualTo(json("{'room':{'id':7,'name':'201'},'guests':['Ada']}"));
  }

  @Test
  void aReferenceChangesByItsIdAndNotByBeingLoaded() {
    Booking before = new Booking(new RoomProxy(7, true), null);

    assertThat(
            event().changes(before, new Booking(new RoomProxy(7, false), null)).build().changes())
        .isEmpty();
    assertThat(event().changes(before, new Booking(new RoomProxy(8, true), null)).build().changes())
        .extracting(Change::path)
        .containsExactly("/room/id");
  }
}
