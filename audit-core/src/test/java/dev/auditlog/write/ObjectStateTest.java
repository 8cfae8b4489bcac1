package dev.auditlog.write;

import static dev.auditlog.write.Changes.changes;
import static dev.auditlog.write.Drafts.built;
import static dev.auditlog.write.Drafts.event;
import static dev.auditlog.write.Drafts.json;
import static dev.auditlog.write.Drafts.map;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.auditlog.annotation.AuditOmit;
import dev.auditlog.annotation.AuditSecret;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.internal.capture.EntryRules;
import dev.auditlog.privacy.Redaction;
import jakarta.persistence.Id;
import jakarta.persistence.Transient;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

class ObjectStateTest {
  private static final String MASKED = " [REDACTED] [REDACTED]";

  static class Member {
    private final String role;
    private boolean active = true;
    private String salt = "s1";
    private transient int visits;
    @Transient private String draft;
    private Map<String, String> lookupCache;
    private int hash;
    private final Object lock = new Object();

    Member(String role) {
      this.role = role;
    }

    public String role() {
      return role;
    }

    public boolean isActive() {
      return active;
    }

    public void lock() {
      throw new AssertionError("An action was taken for an accessor.");
    }
  }

  static final class OddNames {
    private final boolean isOpen;
    private final String mTitle;
    private final String userName;

    OddNames(boolean open, String text) {
      isOpen = open;
      mTitle = text;
      userName = text;
    }

    public boolean isOpen() {
      return isOpen;
    }

    public String getTitle() {
      return mTitle;
    }

    public String getUsername() {
      return userName;
    }
  }

  sealed interface Verdict {}

  record Approved(String by) implements Verdict {}

  record Rejected(String by) implements Verdict {}

  record Pending() implements Verdict {}

  record Request(Verdict verdict) {}

  record Ignored(String name, @JsonIgnore boolean admin) {}

  record WriteOnly(
      String name, @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) boolean admin) {}

  record Plain(String name, boolean admin) {}

  record Team(@JsonIgnoreProperties("admin") Plain lead) {}

  record Flat(@JsonUnwrapped Ignored user) {}

  record Holder(@JsonIgnore Object kept) {}

  record Marked(String name, @AuditOmit String photo, @AuditSecret Object diagnosis) {}

  record TaxNumber(@AuditSecret @JsonValue String digits) {}

  record Starred(String text) {
    @JsonValue
    String stars() {
      return "***";
    }
  }

  record Vault(Starred code) {}

  record Customer(@Id long number, String name) {}

  record Login(String user, String password) {}

  record Grants(Map<Object, Integer> byHolder) {}

  static final class Room {
    private final int number;

    Room(int number) {
      this.number = number;
    }
  }

  static final class Order {
    public final List<Line> lines = new ArrayList<>();
    public String state;

    Order(String state) {
      this.state = state;
      lines.add(new Line(this, 1));
    }
  }

  record Line(@JsonIgnore Order order, int count) {}

  @Test
  void stateIsSeenWhateverItsAccessorsAreCalled() {
    assertThat(changes(new Member("viewer"), new Member("admin")))
        .containsExactly("REPLACE /role viewer admin");
    assertThat(changes(new OddNames(false, "a"), new OddNames(true, "b")))
        .containsExactlyInAnyOrder(
            "REPLACE /open false true", "REPLACE /title a b", "REPLACE /username a b");
  }

  @Test
  void aFieldWithNoAccessorShowsOnlyInChangesAndMasked() {
    Member after = new Member("viewer");
    after.salt = "s2";
    assertThat(changes(new Member("viewer"), after)).containsExactly("REPLACE /salt" + MASKED);
    assertThat(changes(null, after))
        .containsExactlyInAnyOrder(
            "ADD /role null viewer", "ADD /active null true", "ADD /salt null [REDACTED]");
    assertThat(built(event().details(after)).details())
        .isEqualTo(Map.of("role", "viewer", "active", true));
  }

  @Test
  void transientFieldsCachesAndLocksAreNoState() {
    Member after = new Member("viewer");
    after.visits = 7;
    after.draft = "d";
    after.lookupCache = Map.of("a", "b");
    after.hash = 17;
    assertThat(changes(new Member("viewer"), after)).isEmpty();
  }

  @Test
  void anotherTypeIsOneChangeThatNamesBoth() {
    String both = " {@type=Approved, by=ada} {@type=Rejected, by=ada}";
    Verdict before = new Approved("ada");
    Verdict after = new Rejected("ada");
    assertThat(changes(before, after)).containsExactly("REPLACE " + both);
    assertThat(changes(new Request(before), new Request(after)))
        .containsExactly("REPLACE /verdict" + both);
    assertThat(changes(List.of(before), List.of(after))).containsExactly("REPLACE /0" + both);
    assertThat(changes(List.of(before, after), List.of(after)))
        .containsExactly("REMOVE /0 {by=ada} null");
    assertThat(changes(new Request(new Pending()), new Request(before)))
        .containsExactly("REPLACE /verdict {@type=Pending} {@type=Approved, by=ada}");
  }

  @Test
  void anUnrelatedClassOrAnAnonymousSubclassIsComparedByItsProperties() {
    assertThat(changes(new Ignored("a", true), map("name", "b")))
        .containsExactly("REPLACE /name a b");
    assertThat(changes(new Ignored("a", true), new WriteOnly("a", true))).isEmpty();
    assertThat(changes(new Member("viewer"), new Member("viewer") {})).isEmpty();
  }

  @Test
  void whatIsHiddenFromJacksonChangesMasked() {
    assertThat(changes(new Ignored("a", false), new Ignored("a", true)))
        .containsExactly("REPLACE /admin" + MASKED);
    assertThat(changes(new WriteOnly("a", false), new WriteOnly("a", true)))
        .containsExactly("REPLACE /admin" + MASKED);
    assertThat(changes(new Team(new Plain("a", false)), new Team(new Plain("a", true))))
        .containsExactly("REPLACE /lead/admin" + MASKED);
    assertThat(changes(new Flat(new Ignored("a", false)), new Flat(new Ignored("a", true))))
        .containsExactly("REPLACE /admin" + MASKED);
    assertThat(changes(new Vault(new Starred("a")), new Vault(new Starred("b"))))
        .containsExactly("REPLACE /code *** ***");
    assertThat(changes(new Vault(new Starred("a")), new Vault(new Starred("a")))).isEmpty();
    assertThat(built(event().details(new Ignored("a", true))).details()).containsOnlyKeys("name");
  }

  @Test
  void aHiddenValueIsComparedByItsContent() {
    List<Supplier<Object>> values =
        List.of(
            () -> null,
            () -> new Login("ada", "a"),
            () -> new Login("ada", "b"),
            () -> new Approved("ada"),
            () -> new Rejected("ada"),
            () -> new int[] {1},
            () -> new int[] {2},
            () -> new BigDecimal("1.50"),
            () -> new HashSet<>(List.of(new Room(1), new Room(2), new Room(3))),
            () -> URI.create("a:b"),
            () -> URI.create("a:c"),
            () -> new SecretKeySpec(new byte[] {1}, "AES"),
            () -> new SecretKeySpec(new byte[] {2}, "AES"));
    for (int i = 0; i < values.size(); i++) {
      for (int j = 0; j < values.size(); j++) {
        assertThat(changes(new Holder(values.get(i).get()), new Holder(values.get(j).get())))
            .as("%d, %d", i, j)
            .isEqualTo(i == j ? List.of() : List.of("REPLACE /kept" + MASKED));
      }
    }
  }

  @Test
  void aHiddenReferenceChangesOnlyByPointingElsewhere() {
    assertThat(changes(new Order("open"), new Order("paid")))
        .containsExactly("REPLACE /state open paid");
    Holder ada = new Holder(new Customer(1, "Ada"));
    assertThat(changes(ada, new Holder(new Customer(1, "Ada L")))).isEmpty();
    assertThat(changes(ada, new Holder(new Customer(2, "Ada"))))
        .containsExactly("REPLACE /kept" + MASKED);
  }

  @Test
  void annotationsOmitAndMaskWhateverTheRedaction() {
    AuditEntry entry =
        event(Redaction.none())
            .details(new Marked("a", "p", true))
            .detail("tax", new TaxNumber("123"))
            .changes(new Marked("a", "p", List.of("flu")), new Marked("a", "q", List.of("cold")))
            .build();
    assertThat(entry.detailsJson())
        .isEqualTo(json("{'name':'a','diagnosis':'[REDACTED]','tax':{'digits':'[REDACTED]'}}"));
    assertThat(entry.changes())
        .map(Changes::describe)
        .containsExactly("REPLACE /diagnosis" + MASKED);
    assertThat(changes(new Marked("a", "p", List.of(1)), new Marked("a", "q", List.of(1))))
        .isEmpty();
  }

  interface Patient {
    @AuditSecret
    String getBloodGroup();
  }

  static final class Inpatient implements Patient {
    @AuditSecret private final boolean isInfectious = true;
    @AuditOmit private final String ward = "w";

    @Override
    public String getBloodGroup() {
      return "A";
    }

    public boolean isInfectious() {
      return isInfectious;
    }

    public String getWard() {
      throw new AssertionError("An omitted property was read: " + ward);
    }
  }

  @Test
  void anAnnotationCountsWhereverItStandsOnItsProperty() {
    assertThat(changes(null, new Inpatient()))
        .containsExactlyInAnyOrder(
            "ADD /bloodGroup null [REDACTED]", "ADD /infectious null [REDACTED]");
  }

  @Test
  void aKeyThatIsAnObjectIsNamedByItsMaskedContent() {
    for (Function<Map<Object, Integer>, Object> holder :
        List.<Function<Map<Object, Integer>, Object>>of(
            Grants::new, each -> map("byHolder", each))) {
      Object before = holder.apply(Map.of(new Room(201), 1));
      assertThat(changes(before, holder.apply(Map.of(new Room(201), 1)))).isEmpty();
      assertThat(changes(before, holder.apply(Map.of(new Room(201), 2))))
          .containsExactly(json("REPLACE /byHolder/{'number':201} 1 2"));
      String login = json("{'user':'ada','password':'[REDACTED]'}");
      Object old = holder.apply(Map.of(new Login("ada", "old"), 1));
      assertThat(built(event().details(old)).details()).isEqualTo(map("byHolder", map(login, 1)));
      assertThat(changes(old, holder.apply(Map.of(new Login("ada", "new"), 1))))
          .containsExactly(
              "REMOVE /byHolder/" + login + " 1 null", "ADD /byHolder/" + login + " null 1");
    }
  }

  @Test
  void theSameMutableObjectTwiceGetsOneWarning() {
    EntryRules rules = new EntryRules(Drafts.CLOCK, Redaction.defaults(), false);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream standardError = System.err;
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Member member = new Member("hunter2");
      for (Object same :
          List.of("text", new Approved("a"), Map.of("a", 1), member, member, new Order(""))) {
        rules.changes(same, same);
      }
    } finally {
      System.setErr(standardError);
    }
    assertThat(log.toString(UTF_8).lines().filter(line -> line.contains("changes(before, after)")))
        .singleElement()
        .asString()
        .contains("WARN", Member.class.getName(), "Pass a copy")
        .doesNotContain("hunter2");
  }
}
