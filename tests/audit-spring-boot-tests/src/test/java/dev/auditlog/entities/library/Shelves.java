package dev.auditlog.entities.library;

import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.transaction.annotation.Transactional;

interface Shelves extends JpaRepository<Shelf, Long> {
  @Transactional
  @Modifying
  @Query("update Shelf set label = ?1")
  int relabel(String label);
}
