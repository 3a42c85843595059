/* Takes the disk ROM's traps, and between a function's steps does what it needs of the BIOS. */
#include "emu/firmware/disk/disk_service.h"

#include "emu/firmware/disk/console.h"

enum { STEP_CYCLES = 400 };

static void call_bios(Dos *dos, uint16_t routine, uint8_t a)
{
    guest_set(dos->guest, GUEST_A, a);
    guest_set(dos->guest, GUEST_IX, routine);
    guest_set(dos->guest, GUEST_IY, make_word(dos_peek(dos, WORK_EXPTBL), 0));
    guest_call(dos->guest, BIOS_CALSLT, ROM_DISK_RESUME);
}

static void begin_call(Dos *dos, bool is_system)
{
    Guest *guest = dos->guest;

    dos->state->call = dos->state->entry = (DosCall){
        .function = guest_get(guest, GUEST_C),
        .is_system = is_system,
        .a = guest_get(guest, GUEST_A),
        .b = guest_get(guest, GUEST_B),
        .c = guest_get(guest, GUEST_C),
        .de = guest_get(guest, GUEST_DE),
        .hl = guest_get(guest, GUEST_HL),
        .ix = dos_peek_number(dos, SAVED_IX, 2),
        .iy = dos_peek_number(dos, SAVED_IY, 2),
    };
    dos->state->console.wants_key = dos->state->console.awaits_bios_key = false;
    dos_leave_by(dos, EXIT_RETURN, EXIT_RETURN);
}

static void end_call(Dos *dos)
{
    Guest *guest = dos->guest;
    const DosCall *call = &dos->state->call;

    guest_set(guest, GUEST_AF, make_word(call->a, 0));
    guest_set_flag(guest, GUEST_FLAG_ZERO, call->a == 0);
    guest_set_flag(guest, GUEST_FLAG_SIGN, (int8_t)call->a < 0);
    guest_set_flag(guest, GUEST_FLAG_CARRY, call->carry);
    guest_set(guest, GUEST_BC, make_word(call->b, call->c));
    guest_set(guest, GUEST_DE, call->de);
    guest_set(guest, GUEST_HL, call->hl);
    dos_poke_number(dos, SAVED_IX, 2, call->ix);
    dos_poke_number(dos, SAVED_IY, 2, call->iy);
    guest_return(guest);
}

static void wait_for_key(Dos *dos)
{
    guest_jump(dos->guest, ROM_DISK_RESUME);
    guest_set(dos->guest, GUEST_INTERRUPTS, true);
    switch (console_seek_key(dos)) {
    case CONSOLE_ASK_BIOS: call_bios(dos, BIOS_CHGET, 0); break;
    case CONSOLE_SLEEP: guest_idle(dos->guest); break;
    default: break;
    }
}

/* Does one thing for the running call. */
static void resume(Dos *dos)
{
    DosState *state = dos->state;
    uint16_t routine = state->due_routine;
    uint8_t byte;
    bool is_printed;

    if (state->console.awaits_bios_key)
        console_receive_key(dos, guest_get(dos->guest, GUEST_A));
    if (state->is_prompt_due) {
        state->is_prompt_due = false;
        guest_call(dos->guest, ROM_CHANGE_DISK, ROM_DISK_RESUME);
    } else if (console_take_output(dos, &byte, &is_printed)) {
        call_bios(dos, is_printed ? BIOS_LPTOUT : BIOS_CHPUT, byte);
    } else if (routine) {
        state->due_routine = 0;
        call_bios(dos, routine, state->due_argument);
    } else if (state->console.wants_key) {
        wait_for_key(dos);
    } else if (state->call.is_done) {
        end_call(dos);
    } else {
        guest_jump(dos->guest, ROM_DISK_RESUME);
        dos_step(dos);
        guest_spend(dos->guest, STEP_CYCLES);
    }
}

static void note_writes(Dos *dos)
{
    if (dos->has_written)
        floppy_note_write(dos->setup.floppy);
    dos->has_written = false;
}

static void enter(void *service, uint8_t function)
{
    Dos *dos = service;

    switch (function) {
    case TRAP_INIT: dos_initialise(dos); break;
    case TRAP_BOOT: dos_choose_start(dos); break;
    case TRAP_BDOS:
    case TRAP_SYSTEM:
        begin_call(dos, function == TRAP_SYSTEM);
        resume(dos);
        break;
    case TRAP_RESUME: resume(dos); break;
    default: dos_serve_driver(dos, function); break;
    }
    note_writes(dos);
}

BasicDosOutcome disk_service_call(Guest *guest, BasicRegisters *registers)
{
    Dos *dos = guest->services[SERVICE_DISK].instance;
    DosState *state = dos->state;
    DosCall call = {
        .function = low_byte(registers->bc),
        .is_system = true,
        .a = registers->a,
        .b = high_byte(registers->bc),
        .de = registers->de,
        .hl = registers->hl,
        .ix = registers->ix,
    };
    DosError error = dos_run(dos, &call);

    note_writes(dos);
    guest_spend(guest, STEP_CYCLES);
    if (error == DOS_UNFINISHED) {
        state->parked = call;
        state->is_parked = true;
        return BASIC_DOS_UNFINISHED;
    }
    *registers = (BasicRegisters){
        .a = error, .bc = make_word(call.b, call.c), .de = call.de, .hl = call.hl, .ix = call.ix};
    if (state->expects_continue || (!state->is_prompt_due && !state->console.count))
        return BASIC_DOS_DONE;
    state->expects_continue = true;
    return BASIC_DOS_HAS_OUTPUT;
}

static void *open_service(Guest *guest, void *state, void *setup)
{
    Dos *dos = g_new0(Dos, 1);

    dos->guest = guest;
    dos->state = state;
    dos->setup = *(const DiskSetup *)setup;
    dos->himem = DISK_HIMEM;
    return dos;
}

static const ServiceClass disk_service = {
    .id = SERVICE_DISK,
    .state_size = sizeof(DosState),
    .open = open_service,
    .close = g_free,
    .enter = enter,
};

void disk_service_install(Guest *guest, const DiskSetup *setup)
{
    guest_install(guest, &disk_service, (void *)setup);
}

void disk_service_match_rom_disk(Guest *guest)
{
    ((Dos *)guest->services[SERVICE_DISK].instance)->himem = ROM_DISK_HIMEM;
}
