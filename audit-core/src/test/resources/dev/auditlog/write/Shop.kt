package shop

import dev.auditlog.annotation.AuditId
import dev.auditlog.annotation.AuditOmit
import dev.auditlog.annotation.AuditSecret
import kotlin.properties.Delegates

@JvmInline value class Password(val text: String)

@JvmInline value class Email(val text: String)

class Account(text: String) {
  val password = Password(text)
  val email = Email(text)
  internal val apiToken = text
  internal val note = text
  internal val backupEmail = Email(text)
  private val salt = text
  internal val isLocked = text == "b"
  val isAdmin = text == "b"
  @AuditSecret val nickname = Email(text)
  @AuditOmit internal val photo = text
  private val rendered by lazy { text }
  private var level by Delegates.observable(text) { _, _, _ -> }
  val contact get() = email
}

data class Item(@AuditId val sku: Email, @AuditSecret val cost: Int, val count: Int)

class AllPrivate(private val password: Password, private val size: Int)

sealed interface State

data object Open : State

data object Closed : State

fun account(text: String): Any = Account(text)

fun items(text: String): Any = text.mapIndexed { i, sku -> Item(Email("$sku"), 5, i) }

fun allPrivate(text: String): Any = AllPrivate(Password(text), text.length)

fun state(text: String): Any = if (text == "open") Open else Closed
