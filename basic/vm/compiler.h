/*
 * Reading a statement's tokens and emitting its operations, for keywords whose grammar a pattern
 * cannot describe. No machine is needed, so the checker uses the same grammar.
 *
 * A fault is emitted as an operation, to be reached after those before it, and ends the compilation
 * by a long jump. The tokens may be compiled again at any time, so nothing else may be consulted.
 */
#pragma once

#include "basic/vm/error.h"
#include "basic/vm/module.h"

const BasicProfile *compiler_profile(const BasicCompiler *compiler);

/* The next token or character, past any spaces. */
uint16_t compiler_peek(BasicCompiler *compiler);
/* The one after that. */
uint16_t compiler_peek_second(BasicCompiler *compiler);
uint16_t compiler_next(BasicCompiler *compiler);
bool compiler_accept(BasicCompiler *compiler, uint16_t token);
void compiler_expect(BasicCompiler *compiler, uint16_t token);
/* Takes all the bytes of `spelling` or none, for words that are stored as letters and tokens. */
bool compiler_accept_bytes(BasicCompiler *compiler, const char *spelling);
/* At a colon or the end of the line. */
bool compiler_at_end(BasicCompiler *compiler);
G_NORETURN void compiler_fail(BasicCompiler *compiler, BasicError error);
/* Fails with `error` in a version before `version`, which the checker then names. */
void compiler_need_version(BasicCompiler *compiler, uint8_t version, BasicError error);

/*
 * Each of these adds to the arguments of the next action. `pattern` is as in BasicKeyword, and
 * always gives as many arguments as it has letters.
 */
void compiler_arguments(BasicCompiler *compiler, const char *pattern);
void compiler_constant(BasicCompiler *compiler, int16_t value);
void compiler_omitted(BasicCompiler *compiler);
/* The result of an action that takes nothing. */
void compiler_computed(BasicCompiler *compiler, BasicAction action, int32_t operand);

/*
 * Emits an action, which takes all the arguments since the keyword or the last action. A statement
 * may emit any number; a function emits one.
 */
void compiler_emit(BasicCompiler *compiler, BasicAction action, int32_t operand);
/* Emits one that takes only the last `count` arguments, and leaves the others for the next. */
void compiler_emit_last(BasicCompiler *compiler, BasicAction action, uint8_t count);
/* Adds to what the next operation charges. */
void compiler_charge(BasicCompiler *compiler, uint32_t cycles);
