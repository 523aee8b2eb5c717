package io.github.workscope.libraries

import io.github.workscope.WorkscopeException
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatExceptionOfType
import org.junit.jupiter.api.Test
import org.springframework.context.annotation.Scope
import org.springframework.stereotype.Component
import org.springframework.transaction.annotation.Transactional

internal class KotlinTest : WithAScreen() {

    private val editor by lazy { screen.getBean(Editor::class.java) }
    private val renamer by lazy { bean(Renamer::class.java) }
    private var began = false

    @Test
    fun anOrdinaryFunctionOfACallBeanCommitsWhenItReturns() {
        step { renamer.rename(id) }

        assertThat(storedTitle()).isEqualTo("renamed")
    }

    @Test
    fun ordinaryFunctionsOfAViewModelWaitForTheSave() {
        step { editor.append(id, " first") }
        step { editor.append(id, " second") }
        assertThat(storedTitle()).isEqualTo("loaded")

        save { editor.append(id, " third") }

        assertThat(storedTitle()).isEqualTo("loaded first second third")
    }

    @Test
    fun aCoroutineCanCallAViewModelFromAnyDispatcher() {
        runBlocking {
            withContext(Dispatchers.IO) { step { editor.append(id, " first") } }
            withContext(Dispatchers.Default) { step { editor.append(id, " second") } }
        }
        assertThat(storedTitle()).isEqualTo("loaded")

        save()

        assertThat(storedTitle()).isEqualTo("loaded first second")
    }

    @Test
    fun aCallThatBlocksOnACoroutineCommitsWhatThatEdited() {
        step { renamer.renameBlocking(id) }

        assertThat(storedTitle()).isEqualTo("renamed")
    }

    @Test
    fun aSuspendFunctionOfACallBeanIsRefused() {
        assertRefused("renameLater") { renamer.renameLater(id) { began = true } }
    }

    @Test
    fun aSuspendFunctionOfACallBeanIsRefusedInsideAScreenAndItsSave() {
        val rename = Runnable { runBlocking { renamer.renameLater(id) { began = true } } }

        assertRefused("renameLater") { runOnScreen(rename) }
        assertRefused("renameLater") { save(rename) }
    }

    @Test
    fun aSuspendFunctionOfAViewModelIsRefusedAndTheScreenKeepsItsEdits() {
        step { editor.append(id, " first") }

        assertRefused("renameLater") { editor.renameLater(id) { began = true } }

        save()
        assertThat(storedTitle()).isEqualTo("loaded first")
    }

    @Test
    fun aTransactionalSuspendFunctionOfAViewModelIsRefusedAndSavesNothing() {
        step { editor.append(id, " first") }

        assertRefused("saveLater") { editor.saveLater { began = true } }
    }

    @Test
    fun aFunctionOfAViewModelThatReturnsAFlowIsRefused() {
        assertRefused("titles") { editor.titles(id).collect { began = true } }
    }

    private fun assertRefused(function: String, call: suspend () -> Unit) {
        assertThatExceptionOfType(WorkscopeException::class.java)
            .isThrownBy { step { runBlocking { call() } } }
            .withMessageContaining(function)
            .withMessageContaining("whose work would run after its scope's session has gone")
        assertThat(began).isFalse()
        assertThat(storedTitle()).isEqualTo("loaded")
    }
}

@Component
@Scope("method-call")
internal open class Renamer(private val books: Books) {

    open fun rename(id: String, title: String = "renamed") {
        books.findById(id).orElseThrow().title = title
    }

    open fun renameBlocking(id: String) = runBlocking { renameLater(id) {} }

    open suspend fun renameLater(id: String, began: () -> Unit) {
        began()
        val book = books.findById(id).orElseThrow()
        delay(1)
        book.title = "renamed"
    }
}

@Component
@Scope("viewmodel")
internal open class Editor(private val books: Books) {

    open fun append(id: String, text: String) {
        books.findById(id).orElseThrow().title += text
    }

    open suspend fun renameLater(id: String, began: () -> Unit) {
        began()
        delay(1)
        books.save(books.findById(id).orElseThrow().apply { title = "renamed" })
    }

    @Transactional
    open suspend fun saveLater(began: () -> Unit) {
        began()
        delay(1)
    }

    open fun titles(id: String): Flow<String> = flow { emit(books.findById(id).orElseThrow().title) }
}
