package dev.auditlog.entities;

import dev.auditlog.entities.model.Address;
import dev.auditlog.entities.model.Book;
import dev.auditlog.entities.model.Coupon;
import dev.auditlog.entities.model.Customer;
import dev.auditlog.entities.model.Product;
import dev.auditlog.entities.model.Purchase;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.Session;

/** Makes one random change after another. Values are few, so that changes often cancel out. */
final class RandomEdits {
  private final Random dice;

  RandomEdits(long seed) {
    dice = new Random(seed);
  }

  void transact(Session session) {
    for (int steps = 1 + dice.nextInt(8); steps > 0; steps--) {
      switch (dice.nextInt(10)) {
        case 0 -> product(session);
        case 1 -> coupon(session);
        case 2 -> {
          session.flush();
          if (dice.nextBoolean()) {
            session.clear();
          }
        }
        default -> customer(session);
      }
    }
  }

  private void product(Session session) {
    long id = id();
    Product product = session.find(Product.class, id);
    if (product == null) {
      session.persist(id % 2 == 0 ? new Book(id, dice.nextInt(3), word()) : new Product(id, 1));
    } else if (Hibernate.unproxy(product) instanceof Book book && dice.nextBoolean()) {
      book.setTitle(word());
    } else {
      product.setPrice(dice.nextInt(3));
    }
  }

  private void coupon(Session session) {
    List<Coupon> all = session.createQuery("from Coupon order by id", Coupon.class).list();
    if (all.size() < 2) {
      session.persist(new Coupon(Unit.nextId(), 1));
    } else if (dice.nextBoolean()) {
      session.remove(pick(all));
    } else {
      pick(all).setAmount(dice.nextInt(3));
    }
  }

  private void customer(Session session) {
    long id = id();
    Customer customer = session.find(Customer.class, id);
    if (customer == null) {
      customer = new Customer(id, word());
      session.persist(customer);
    }
    switch (dice.nextInt(14)) {
      case 0 -> customer.setName(dice.nextInt(4) == 0 ? null : word());
      case 1 -> customer.setAddress(dice.nextInt(3) == 0 ? null : new Address(word(), word()));
      case 2 ->
          customer.setSettings(
              dice.nextInt(3) == 0 ? null : Map.of(word(), List.of(word(), word())));
      case 3 -> customer.setReferrer(session.find(Customer.class, id()));
      case 4 -> toggle(customer.getTags(), word());
      case 5 -> customer.setTags(new HashSet<>(List.of(word(), word())));
      case 6 ->
          customer.getPhones().compute(word(), (kind, old) -> dice.nextInt(3) == 0 ? null : word());
      case 7 -> customer.getWishes().add(dice.nextInt(customer.getWishes().size() + 1), word());
      case 8 -> customer.getWishes().remove(word());
      case 9 -> {
        Product product = session.find(Product.class, id());
        if (product != null) {
          toggle(customer.getFavourites(), product);
        }
      }
      case 10 -> remove(session, customer);
      default -> purchase(session, customer);
    }
  }

  private void remove(Session session, Customer customer) {
    session
        .createQuery("from Customer where referrer = :gone", Customer.class)
        .setParameter("gone", customer)
        .list()
        .forEach(other -> other.setReferrer(null));
    session.flush();
    session.remove(customer);
    session.flush();
    session.clear();
  }

  private void purchase(Session session, Customer customer) {
    List<Purchase> all =
        customer.getPurchases().stream().sorted(Comparator.comparing(Purchase::getId)).toList();
    if (all.size() < 2) {
      customer.buy(Unit.nextId()).add(1);
      session.flush();
      return;
    }
    Purchase purchase = pick(all);
    switch (dice.nextInt(4)) {
      case 0 -> customer.getPurchases().remove(purchase);
      case 1 -> purchase.setStatus(word());
      case 2 -> purchase.add(purchase.getLines().size() + 1);
      default -> purchase.getLines().forEach(line -> line.setQuantity(dice.nextInt(3)));
    }
  }

  private static <T> void toggle(Set<T> set, T element) {
    if (!set.remove(element)) {
      set.add(element);
    }
  }

  private long id() {
    return 1 + dice.nextInt(3);
  }

  private String word() {
    return pick(List.of("ash", "elm", "oak"));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(dice.nextInt(choices.size()));
  }
}
