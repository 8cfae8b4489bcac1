package dev.auditlog.entities.model;

import jakarta.persistence.Embeddable;

/** An embeddable that can change in place. */
@Embeddable
public class Address {
  private String city;
  private String street;

  protected Address() {}

  public Address(String city, String street) {
    this.city = city;
    this.street = street;
  }

  public String getCity() {
    return city;
  }

  public void setCity(String city) {
    this.city = city;
  }

  public String getStreet() {
    return street;
  }
}
