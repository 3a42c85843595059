/*
 * Firmware written in C. Our ROMs enter a service through a trap, `ED FE service function` on the
 * Z80 and `02 service function` on the 6502; anywhere else those bytes do what the real CPU does.
 *
 * A service never blocks. It does some work, says what that costs with guest_spend(), and returns.
 * The CPU then lets the time pass, taking interrupts as usual, and goes on after the trap unless
 * the service has called guest_repeat(), guest_call(), guest_jump() or guest_return(). An interrupt
 * handler or a called routine may enter the same service again meanwhile.
 *
 * A trap costs only what is spent in it, so returning early with guest_repeat() changes nothing
 * that the program can see. Keep it so: rewinding replays a run with different pauses.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "emu/cpu/bus.h"

typedef enum {
    SERVICE_TAPE,
    SERVICE_BASIC,
    SERVICE_MATHPACK,
    SERVICE_DISK,
    SERVICE_MUSIC,
    SERVICE_KERNAL,
    SERVICE_KANJI,
    SERVICE_COUNT,
} ServiceId;

/* A CPU has only its own; the 6502's status register is GUEST_F and its SP is 8 bits wide. */
typedef enum {
    GUEST_A,
    GUEST_F,
    GUEST_SP,
    GUEST_PC, /* on entry, the address after the trap */
    GUEST_X,
    GUEST_Y,
    GUEST_B,
    GUEST_C,
    GUEST_D,
    GUEST_E,
    GUEST_H,
    GUEST_L,
    GUEST_AF,
    GUEST_BC,
    GUEST_DE,
    GUEST_HL,
    GUEST_IX,
    GUEST_IY,
    GUEST_INTERRUPTS, /* 1 while maskable interrupts are enabled */
} GuestRegister;

typedef enum { GUEST_FLAG_CARRY, GUEST_FLAG_ZERO, GUEST_FLAG_SIGN } GuestFlag;

/* The machine as a service sees it. */
typedef struct Guest Guest;

typedef struct {
    ServiceId id;
    /* Plain data without pointers. It is part of every snapshot and is zeroed at each reset. */
    size_t state_size;
    /*
     * Makes what lives outside the snapshot (caches, host files) and returns it as the `service`
     * of the other functions. `guest` and `state` stay at these addresses until close().
     * `argument` comes from whoever installs the service, and may be NULL.
     */
    void *(*open)(Guest *guest, void *state, void *argument);
    void (*close)(void *service);
    void (*enter)(void *service, uint8_t function);
    /* Optional: the state and all memory have been replaced, by a reset or from a snapshot. */
    void (*state_replaced)(void *service);
} ServiceClass;

const Bus *guest_bus(Guest *guest); /* never moves, so hot paths may keep it */
uint8_t guest_read(Guest *guest, uint16_t address);
void guest_write(Guest *guest, uint16_t address, uint8_t value);
uint16_t guest_read_word(Guest *guest, uint16_t address);
void guest_write_word(Guest *guest, uint16_t address, uint16_t value);
/* An access to the VDP takes 31 Z80 cycles by itself, so that it is never too fast. */
uint8_t guest_in(Guest *guest, uint8_t port);
void guest_out(Guest *guest, uint8_t port, uint8_t value);

/* MSX only: memory in any slot (F000SSPP, as for RDSLT), whichever slots are selected. */
uint8_t guest_read_slot(Guest *guest, uint8_t slot, uint16_t address);
void guest_write_slot(Guest *guest, uint8_t slot, uint16_t address, uint8_t value);

uint16_t guest_get(Guest *guest, GuestRegister name);
void guest_set(Guest *guest, GuestRegister name, uint16_t value);
bool guest_flag(Guest *guest, GuestFlag flag);
void guest_set_flag(Guest *guest, GuestFlag flag, bool value);
void guest_push(Guest *guest, uint16_t value);
uint16_t guest_pop(Guest *guest);

/* Where the CPU goes once the spent time has passed. */
void guest_repeat(Guest *guest); /* to this trap again */
void guest_jump(Guest *guest, uint16_t address);
void guest_return(Guest *guest); /* as RET or RTS would */
/* To `routine`, which returns to `then`: usually guest_trap_address(), or another trap. */
void guest_call(Guest *guest, uint16_t routine, uint16_t then);
uint16_t guest_trap_address(Guest *guest);

/*
 * Charges cycles of the machine's ordinary CPU (the 3.58 MHz Z80 with its M1 waits, or the 6502);
 * an R800 gets through them faster. Any amount is cheap, and interrupts add their own time to it.
 */
void guest_spend(Guest *guest, uint32_t cycles);
/* Sleeps until something can have changed, at the latest the next interrupt: for polling loops. */
void guest_idle(Guest *guest);
/*
 * Whether an event, an interrupt or the debugger is waiting. A long-running service asks after
 * each guest_spend(), and if so calls guest_repeat() and returns.
 */
bool guest_should_yield(Guest *guest);

/*
 * Tells a debugger that BASIC is about to run the statement at `text` of a program line. Call it
 * once for each statement, and then ask guest_should_yield().
 */
void guest_note_statement(Guest *guest, uint16_t line, uint16_t text);
