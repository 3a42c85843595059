/* Builds an MSX, resets it, runs it and gives it its inputs. */
#include "emu/msx/board.h"

#include <string.h>

#include "emu/chips/video/vdp_draw.h"

static const MsxModel MODELS[] = {
    [MACHINE_MSX1] = {{VDP_TMS9929A, VDP_TMS9918A}, 4, false, false, false, false},
    [MACHINE_MSX2] = {{VDP_V9938, VDP_V9938}, 16, true, true, false, false},
    [MACHINE_MSX2PLUS] = {{VDP_V9958, VDP_V9958}, 16, true, true, true, false},
    [MACHINE_TURBOR] = {{VDP_V9958, VDP_V9958}, 16, true, true, true, true},
};

/* How long a Z80 cycle's worth of firmware takes, in 1/GUEST_TICK_FRACTIONS of a tick. */
enum {
    Z80_SERVICE_CYCLE = Z80_CYCLE_TICKS * GUEST_TICK_FRACTIONS,
    R800_ROM_SERVICE_CYCLE = Z80_SERVICE_CYCLE * 10 / 22,
    R800_DRAM_SERVICE_CYCLE = Z80_SERVICE_CYCLE * 10 / 32,
};

static void schedule(Msx *msx, MsxEvent event, Ticks due)
{
    Scheduler *scheduler = &msx->state.scheduler;

    if (scheduler->due[event] != due) {
        scheduler_set(scheduler, event, due);
        z80_limit(&msx->cpu, due);
    }
}

static bool interrupt_line(const Msx *msx)
{
    return vdp_interrupt(&msx->vdp) || (msx->audio && y8950_interrupt(msx->audio));
}

void msx_poll_chips(Msx *msx)
{
    z80_set_interrupt(&msx->cpu, interrupt_line(msx));
    /* A port access can be what finishes a frame, whose event must not get lost. */
    bool frame_is_over = msx->state.frames_seen != vdp_frame_count(&msx->vdp);
    schedule(msx, MSX_EVENT_VDP, frame_is_over ? 0 : vdp_next_event(&msx->vdp));
    if (msx->audio)
        schedule(msx, MSX_EVENT_AUDIO, y8950_next_event(msx->audio));
}

static void note_cpu_speed(Msx *msx)
{
    bool r800 = msx->state.r800_running;

    msx->machine.ticks_per_cycle = r800 ? R800_CYCLE_TICKS : Z80_CYCLE_TICKS;
    msx->guest.cycle_length = !r800                        ? Z80_SERVICE_CYCLE
                              : msx->state.s1990.dram_mode ? R800_DRAM_SERVICE_CYCLE
                                                           : R800_ROM_SERVICE_CYCLE;
}

static void msx_restored(Machine *machine)
{
    Msx *msx = (Msx *)machine;

    msx->cpu.interrupt = interrupt_line(msx);
    note_cpu_speed(msx);
    msx_map_memory(msx, true);
    msx_connect_hooks(msx);
    guest_restored(&msx->guest);
    mixer_restart(machine->mixer, msx_now(msx));
}

/* RAM, the clock and whatever is plugged in or held down outlast a reset. */
static void reset(Msx *msx)
{
    MsxState *state = &msx->state;
    Ticks now = msx_now(msx);

    z80_reset(&msx->cpu.state, now);
    z80_reset(&state->resting_cpu, now);
    state->r800_running = false;
    s1990_reset(&state->s1990, now);
    ppi_reset(&state->ppi);
    wd2793_reset(&state->disk_controller);
    state->disk_side = state->disk_drive = 0;
    memset(state->subslots, 0, sizeof state->subslots);
    for (int page = 0; page < MSX_PAGE_COUNT; page++)
        state->segments[page] = MSX_PAGE_COUNT - 1 - page;
    for (MsxCartridge index = 0; index < MSX_CARTRIDGE_COUNT; index++)
        if (msx->cartridges[index])
            cartridge_reset(msx->cartridges[index]);
    recorder_rewind(msx->recorder);
    state->printer_strobe = true;
    state->reset_flag = 0;
    state->awaits_prompt = msx->program || msx->first_command;
    state->at_prompt = false;

    vdp_reset(&msx->vdp, msx->model->vdp[msx->machine.region], now);
    state->frames_seen = vdp_frame_count(&msx->vdp);
    msx_reset_sound(msx);
    scheduler_reset(&state->scheduler);
    msx_poll_chips(msx);
    msx_map_memory(msx, true);
    guest_reset(&msx->guest);
    msx_restored(&msx->machine);
}

/* Running */

static void change_cpus(Msx *msx)
{
    Z80State waking = msx->state.resting_cpu;

    waking.now = msx_now(msx);
    msx->state.resting_cpu = msx->cpu.state;
    msx->cpu.state = waking;
    msx->state.r800_running = msx->state.s1990.r800;
}

static void end_frame(Msx *msx)
{
    msx->state.frames_seen = vdp_frame_count(&msx->vdp);
    key_matrix_update(&msx->state.keyboard, &msx_key_layout, msx_now(msx));
    msx_feed_key_buffer(msx);
    msx_flush_sound(msx);
}

static void handle_events(Msx *msx)
{
    MsxState *state = &msx->state;

    if (msx->model->has_r800) {
        if (state->r800_running != state->s1990.r800)
            change_cpus(msx);
        note_cpu_speed(msx);
    }
    if (state->at_prompt)
        msx_start_program(msx);
    while (state->scheduler.next <= msx_now(msx)) {
        if (scheduler_take_due(&state->scheduler, msx_now(msx)) == MSX_EVENT_AUDIO) {
            y8950_run(msx->audio, msx->sound.audio, msx_now(msx));
        } else {
            vdp_catch_up(&msx->vdp, msx_now(msx));
            if (state->frames_seen != vdp_frame_count(&msx->vdp))
                end_frame(msx);
        }
        msx_poll_chips(msx);
    }
}

static MachineStop msx_run(Machine *machine, Ticks until)
{
    Msx *msx = (Msx *)machine;
    Z80 *cpu = &msx->cpu;
    bool stopped = false;

    msx->vdp.frame = machine->frame;
    msx->guest.until = until;
    handle_events(msx);
    while (!stopped && msx_now(msx) < until) {
        Ticks deadline = MIN(until, msx->state.scheduler.next);
        if (machine->hooks && (!cpu->state.halted || z80_takes_interrupt(cpu)))
            deadline = msx_now(msx) + 1;
        if (msx->state.r800_running)
            r800_run(cpu, deadline);
        else
            z80_run(cpu, deadline);
        handle_events(msx);
        stopped = machine->hooks && msx_report_step(msx);
    }
    vdp_catch_up(&msx->vdp, msx_now(msx));
    msx_flush_sound(msx);
    msx->vdp.frame = NULL;
    return stopped ? MACHINE_STOP_DEBUG : MACHINE_STOP_TIME;
}

/* Input */

static void msx_input(Machine *machine, const MachineInput *input)
{
    Msx *msx = (Msx *)machine;
    MsxState *state = &msx->state;

    switch (input->kind) {
    case MACHINE_INPUT_KEY:
    case MACHINE_INPUT_RELEASE_KEYS:
        key_matrix_input(&state->keyboard, &msx_key_layout, machine, input);
        break;
    case MACHINE_INPUT_PLUG:
        controller_plug(&state->controllers[input->plug.port & 1], input->plug.controller);
        break;
    case MACHINE_INPUT_CONTROLLER:
        controller_move(&state->controllers[input->controller.port & 1], input->controller.buttons,
                        input->controller.x, input->controller.y);
        break;
    case MACHINE_INPUT_MEMORY:
        msx_poke_memory(msx, input->memory.index, input->memory.offset, input->memory.value);
        break;
    case MACHINE_INPUT_REGISTER: msx_write_register(msx, input->reg.index, input->reg.value); break;
    case MACHINE_INPUT_RESET: reset(msx); break;
    default: break;
    }
}

/* The rest of the class */

static Ticks msx_time(const Machine *machine)
{
    return msx_now((const Msx *)machine);
}

static Ticks msx_frame_end(const Machine *machine)
{
    return ((const Msx *)machine)->vdp.state.timers[VDP_TIMER_FRAME_END];
}

static uint32_t msx_vram_index(const Machine *machine, uint32_t offset)
{
    return vdp_vram_index(&((const Msx *)machine)->vdp.state, offset);
}

static int msx_beam_row(const Machine *machine)
{
    const Msx *msx = (const Msx *)machine;
    const VdpState *vdp = &msx->vdp.state;
    int line = (int)((msx_now(msx) - vdp->frame_start) / VDP_LINE_TICKS);

    return line - vdp->first_line + vdp_draw_top(vdp);
}

static MachinePlace msx_locate_address(const Machine *machine, uint16_t address)
{
    return msx_locate((const Msx *)machine, address);
}

static bool msx_reads_shift_jis(const Machine *machine)
{
    const KanjiService *driver = ((const Msx *)machine)->kanji_driver;

    return driver && kanji_service_is_on(driver);
}

static bool msx_save_media(Machine *machine, GPtrArray *unsaved, GError **error)
{
    Msx *msx = (Msx *)machine;
    bool saved = msx_save_service_media(msx, unsaved, error);

    for (MsxCartridge index = 0; index < MSX_CARTRIDGE_COUNT; index++)
        if (msx->cartridges[index])
            saved &= cartridge_save(msx->cartridges[index], unsaved, saved ? error : NULL);
    return saved;
}

static void msx_free(Machine *machine)
{
    Msx *msx = (Msx *)machine;

    guest_clear(&msx->guest);
    for (MsxCartridge index = 0; index < MSX_CARTRIDGE_COUNT; index++)
        cartridge_free(msx->cartridges[index]);
    g_clear_pointer(&msx->floppy, floppy_free);
    g_clear_pointer(&machine->mixer, mixer_free);
    g_clear_pointer(&msx->program, g_bytes_unref);
    g_clear_pointer(&msx->recorder, recorder_free);
    msx_roms_clear(&msx->roms);
    g_free(msx->audio);
    g_free(msx->ram);
    g_free(msx);
}

static const MachineClass MSX_CLASS = {
    .free = msx_free,
    .run = msx_run,
    .now = msx_time,
    .frame_end = msx_frame_end,
    .input = msx_input,
    .restored = msx_restored,
    .peek = msx_peek_memory,
    .read_register = msx_read_register,
    .screen_text = msx_screen_text,
    .reads_shift_jis = msx_reads_shift_jis,
    .locate = msx_locate_address,
    .position = msx_position,
    .vram_index = msx_vram_index,
    .beam_row = msx_beam_row,
    .describe_memory = msx_describe_memory,
    .save_media = msx_save_media,
};

Machine *msx_machine_new(const MachineConfig *config, GError **error)
{
    Msx *msx = g_new0(Msx, 1);
    g_autoptr(Machine) machine = &msx->machine;

    machine_init(machine, &MSX_CLASS, config, MSX_TICKS_PER_SECOND);
    machine->ticks_per_line = VDP_LINE_TICKS;
    msx->model = &MODELS[config->model->id];
    msx->cpu.opcode_wait = Z80_CYCLE_TICKS;
    msx->cpu.is_t9769 = msx->model->has_r800;
    state_map_add(&machine->state, "board", &msx->state, sizeof msx->state);
    state_map_add(&machine->state, "cpu", &msx->cpu.state, sizeof msx->cpu.state);
    state_map_add(&machine->state, "vdp", &msx->vdp.state, sizeof msx->vdp.state);
    state_map_add(&machine->state, "opll", &msx->opll, sizeof msx->opll);
    rp5c01_init(&msx->state.clock, config->clock_time, MSX_TICKS_PER_SECOND);

    if (!msx_roms_load(&msx->roms, config, error) || !msx_take_program(msx, config, error) ||
        !msx_insert_cartridges(msx, config, error))
        return NULL;
    msx_connect_memory(msx);
    msx_connect_ports(msx);
    msx_connect_sound(msx);
    msx_connect_guest(msx);
    if (!msx_install_services(msx, config, error))
        return NULL;
    msx_lay_out_slots(msx);
    reset(msx);
    msx_describe(msx);
    return g_steal_pointer(&machine);
}
