/* Finding a function, running it, and how its call ends. */
#include "emu/firmware/disk/console.h"

static DosError continue_parked(Dos *dos, DosCall *call)
{
    dos->state->expects_continue = false;
    if (!dos->state->is_parked)
        return DOS_OK;
    dos->state->is_parked = false;
    *call = dos->state->parked;
    return DOS_UNFINISHED;
}

static const DosRow own_calls[] = {
    {SYSTEM_CONTINUE, continue_parked, DOS_GIVES_CODE},
    {SYSTEM_ANSWER, dos_take_answer, DOS_GIVES_OWN},
    {0},
};

static const DosRow *const tables[] = {
    dos_console_calls,     dos_fcb_calls,   dos_handle_calls, dos_drive_calls,
    dos_clock_calls,       dos_entry_calls, dos_path_calls,   dos_process_calls,
    dos_environment_calls, dos_boot_calls,  dos_shell_calls,  dos_copy_calls,
    dos_blit_calls,        own_calls,
};

static const DosRow *find_row(const Dos *dos, const DosCall *call)
{
    if (!call->is_system && call->function > (dos_is_2(dos) ? DOS_REDIRECTION : DOS_WRITE_SECTORS))
        return NULL;
    for (size_t table = 0; table < G_N_ELEMENTS(tables); table++)
        for (const DosRow *row = tables[table]; row->run; row++)
            if (row->number == call->function)
                return row;
    return NULL;
}

DosError dos_run(Dos *dos, DosCall *call)
{
    const DosRow *row = find_row(dos, call);

    dos->state->last_was_write = false;
    if (row)
        return row->run(dos, call);
    call->b = call->hl = 0;
    return dos_is_2(dos) ? DOS_BAD_FUNCTION : DOS_OK;
}

static void give_result(DosCall *call, DosResult result, DosError error)
{
    switch (result) {
    case DOS_GIVES_CODE: call->a = error; return;
    case DOS_GIVES_OWN: return;
    case DOS_GIVES_1_AND_HL:
        call->a = error != DOS_OK;
        call->b = 0;
        return;
    case DOS_GIVES_1: call->a = error != DOS_OK; break;
    case DOS_GIVES_FF: call->a = error ? UINT8_MAX : 0; break;
    default: break;
    }
    call->b = 0;
    call->hl = call->a;
}

static void finish(Dos *dos, DosError error)
{
    DosCall *call = &dos->state->call;
    const DosRow *row = find_row(dos, call);

    if (call->function != DOS_GET_ERROR)
        dos->state->last_error = error;
    if (!call->keeps_registers)
        give_result(call, row ? row->result : DOS_GIVES_CODE, error);
    call->is_done = true;
}

void dos_step(Dos *dos)
{
    DosCall *call = &dos->state->call;
    DosError error = dos_run(dos, call);
    DosError output_error = console_take_output_error(dos);

    if (output_error)
        error = dos_terminate(dos, call, DOS_OUTPUT_ERROR, output_error);
    if (error == DOS_UNFINISHED)
        return;
    if (error == DOS_CTRL_C || error == DOS_CTRL_STOP) {
        dos->state->editor.is_active = false;
        if (dos->state->in_dos && !dos_is_2(dos))
            console_show_text(dos, "^C\r\n");
        error = dos_terminate(dos, call, error, 0);
    }
    if (error >= DOS_FIRST_DISK_ERROR && !call->is_system)
        dos_report_disk_error(dos, error);
    else
        finish(dos, error);
}

void dos_leave_by(Dos *dos, uint16_t exit, uint16_t target)
{
    dos_poke_number(dos, EXIT_VECTOR, 2, exit);
    dos_poke_number(dos, EXIT_TARGET, 2, target);
}

DosError dos_terminate(Dos *dos, DosCall *call, uint8_t code, uint8_t second_code)
{
    DosState *state = dos->state;
    uint16_t break_vector = dos_peek_number(dos, WORK_BREAKV, 2);
    bool is_break = code == DOS_CTRL_C || code == DOS_CTRL_STOP;

    call->a = state->exit_code = code;
    call->b = state->second_exit_code = second_code;
    call->keeps_registers = true;
    if (is_break && break_vector != OWN_HANDLER)
        dos_leave_by(dos, dos_peek_number(dos, break_vector, 2), EXIT_RETURN);
    else if (!state->in_dos)
        dos_leave_by(dos, EXIT_BASIC, BASIC_READY);
    else
        dos_leave_by(dos, EXIT_ABORT, state->abort_routine ? state->abort_routine : EXIT_RETURN);
    return DOS_OK;
}

DosError dos_ask_bios(Dos *dos, uint16_t routine, uint8_t a)
{
    dos->state->due_routine = routine;
    dos->state->due_argument = a;
    return DOS_UNFINISHED;
}
