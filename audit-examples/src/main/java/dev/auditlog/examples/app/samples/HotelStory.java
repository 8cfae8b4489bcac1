package dev.auditlog.examples.app.samples;

import dev.auditlog.entry.Outcome;
import dev.auditlog.write.EntryBuilder;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Four weeks of one hotel, in which each booking is made, perhaps changed, paid, and ended. */
final class HotelStory {
  private final Story story;
  private final String org;
  private final Cast[] staff;
  private final List<Stay> open = new ArrayList<>();
  private int lastNumber = 4100;

  private HotelStory(Story story, String org, Cast... staff) {
    this.story = story;
    this.org = org;
    this.staff = staff;
  }

  static void tell(Story story) {
    HotelStory seaside =
        new HotelStory(story, "seaside", Cast.BEN, Cast.PRIYA, Cast.MATEO, Cast.ADA);
    story.moments(28, 16).forEach(seaside::next);
    seaside.oddities();
    seaside.supportCase();
    HotelStory alpine = new HotelStory(story, "alpine", Cast.CHLOE, Cast.JONAS);
    story.moments(28, 6).forEach(alpine::next);
  }

  private void next(Instant time) {
    if (open.size() < 3 || story.oneIn(4)) {
      book(time);
      return;
    }
    Stay stay = open.remove(story.between(0, open.size() - 1));
    if (stay.state().paid()) {
      story.add(
          about(stay, "guest.checked_out", time)
              .module("FRONT_DESK")
              .detail("minibar", story.between(0, 40)));
    } else if (story.oneIn(10)) {
      story.add(
          about(stay, "booking.deleted", time)
              .module("BOOKINGS")
              .detail("reason", story.pick("Change of plans", "Flight cancelled", "Booked twice")));
    } else if (story.oneIn(3)) {
      change(stay, time);
    } else {
      charge(stay, time);
    }
  }

  private void book(Instant time) {
    State state =
        new State(
            story.between(1, 4) * 100 + story.between(1, 18),
            story.between(1, 6),
            BigDecimal.valueOf(story.between(90, 240) * 100L, 2),
            false,
            story.between(1000, 9999));
    Stay stay =
        new Stay(
            "bkg_" + ++lastNumber,
            story.pick("M.", "A.", "J.", "L.", "S.")
                + " "
                + story.pick(
                    "Novak", "Costa", "Byrne", "Sato", "Müller", "Osei", "Dubois", "Larsen"),
            state);
    open.add(stay);
    story.add(
        about(stay, "booking.created", time)
            .module("BOOKINGS")
            .detail("channel", story.pick("web", "phone", "walk-in"))
            .changes(null, state));
  }

  private void change(Stay stay, Instant time) {
    State before = stay.state();
    State after =
        new State(
            before.room() + 100,
            before.nights() + story.between(1, 2),
            before.rate().add(BigDecimal.TEN),
            false,
            story.between(1000, 9999));
    open.add(new Stay(stay.id(), stay.guest(), after));
    story.add(
        about(stay, "booking.updated", time)
            .module("BOOKINGS")
            .detail("reason", "Guest asked for a longer stay")
            .changes(before, after));
  }

  private void charge(Stay stay, Instant time) {
    State state = stay.state();
    Outcome outcome = story.oneIn(4) ? story.pick(Outcome.FAILURE, Outcome.ERROR) : Outcome.SUCCESS;
    open.add(
        new Stay(
            stay.id(),
            stay.guest(),
            new State(
                state.room(),
                state.nights(),
                state.rate(),
                outcome == Outcome.SUCCESS,
                state.doorPin())));
    story.add(
        about(stay, "payment.charged", time)
            .module("BILLING")
            .outcome(outcome)
            .duration(
                Duration.ofMillis(outcome == Outcome.ERROR ? 10_000 : story.between(180, 900)))
            .detail("amount", state.rate().multiply(BigDecimal.valueOf(state.nights())))
            .detail("currency", "EUR")
            .detail("cardNumber", "4111111111111111")
            .detail(
                "gateway",
                switch (outcome) {
                  case SUCCESS -> "approved";
                  case FAILURE -> "declined";
                  case ERROR -> "timed out";
                }));
  }

  private void oddities() {
    story.add(
        story
            .bySystem("user.sign_in", story.hoursAgo(5))
            .tenant(org)
            .module("ACCESS")
            .outcome(Outcome.FAILURE)
            .actor(null, "admin" + "a".repeat(5000))
            .ip("192.0.2.200")
            .userAgent("scanner/1.0 " + "x".repeat(2000))
            .detail("reason", "unknown user"));
    story.add(
        story
            .by(Cast.ADA, "user.role_changed", story.hoursAgo(2))
            .tenant(org)
            .module("ACCESS")
            .resource("user", Cast.PRIYA.id, Cast.PRIYA.fullName)
            .detail("ticket", "HR-2291")
            .changes(
                new TreeMap<>(
                    Map.of(
                        "role",
                        "receptionist",
                        "refundLimit",
                        200,
                        "probationEnds",
                        "2026-11-30",
                        "tillPin",
                        "4821")),
                new TreeMap<>(
                    Map.of(
                        "role",
                        "duty manager",
                        "refundLimit",
                        1500,
                        "approves",
                        List.of("refunds", "rates"),
                        "tillPin",
                        "9034"))));
  }

  /** Support moves a booking in Ben's name, and changes its payment in the same transaction. */
  private void supportCase() {
    State booked = new State(204, 2, new BigDecimal("140.00"), true, 4711);
    State moved = new State(310, 4, new BigDecimal("125.00"), true, 4711);
    Stay stay = new Stay("bkg_4090", "R. Haddad", booked);
    story.add(about(stay, "booking.created", story.hoursAgo(50)).changes(null, booked));
    story.add(
        payment(stay, "payment.created", story.hoursAgo(49))
            .changes(null, Map.of("amount", new BigDecimal("280.00"))));
    Instant time = story.hoursAgo(1);
    Stream.of(
            about(stay, "booking.updated", time).changes(booked, moved),
            payment(stay, "payment.updated", time)
                .changes(
                    Map.of("amount", new BigDecimal("280.00")),
                    Map.of("amount", new BigDecimal("500.00"))))
        .forEach(
            entry ->
                story.add(
                    entry
                        .actor(Cast.BEN.id, Cast.BEN.fullName)
                        .impersonator("sam")
                        .requestId("req_5a11c0de")
                        .changeset("chg_7731")));
  }

  private EntryBuilder payment(Stay stay, String action, Instant time) {
    return about(stay, action, time)
        .module("BILLING")
        .resource("payment", "pay_881")
        .related("booking", stay.id());
  }

  private EntryBuilder about(Stay stay, String action, Instant time) {
    return story
        .by(story.pick(staff), action, time)
        .tenant(org)
        .resource("booking", stay.id(), "Stay of " + stay.guest());
  }

  private record Stay(String id, String guest, State state) {}

  record State(int room, int nights, BigDecimal rate, boolean paid, int doorPin) {}
}
