package dev.auditlog.examples.app.admin;

import dev.auditlog.examples.app.web.BadRequest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The business endpoints that give the back office's log its entries. */
@RestController
@RequestMapping("/admin/api/products")
class InventoryApi {
  private static final Pattern SKU = Pattern.compile("[A-Z0-9-]{1,40}");

  private final Inventory inventory;

  InventoryApi(Inventory inventory) {
    this.inventory = inventory;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  void create(@RequestBody NewProduct product) {
    inventory.create(
        checked(BadRequest.unlessGiven(product.sku(), "sku")), product.supplierToken());
  }

  @PostMapping("/{sku}/stock")
  @ResponseStatus(HttpStatus.NO_CONTENT)
  void adjust(@PathVariable String sku, @RequestBody Adjustment adjustment) {
    inventory.adjust(checked(sku), adjustment.change());
  }

  private static String checked(String sku) {
    BadRequest.unless(SKU.matcher(sku).matches(), "sku must be 1 to 40 of A-Z, 0-9 and -.");
    return sku;
  }

  record NewProduct(@Nullable String sku, @Nullable String supplierToken) {}

  record Adjustment(int change) {}
}
