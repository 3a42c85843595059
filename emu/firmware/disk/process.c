/* Processes, which own handles and segments of the memory mapper, and how they end. */
#include "emu/firmware/disk/files.h"

#include <string.h>

enum {
    FIRST_PROCESS = 1,
    /* Beside a process, a segment may belong to: */
    OWNER_NONE = 0,
    OWNER_RAM_DISK = 0xFE,
    OWNER_SYSTEM = 0xFF,

    PAGE_COUNT = 4,
    PORT_MAPPER = 0xFC,
    SLOT_BITS = 0x8F, /* the others of that argument say in which order to try the mappers */
    SLOT_ORDER_OTHERS_ONLY = 0x10,
    DOS_2_VERSION = 0x0231,
};

/* What the extended BIOS shows of the mapper, at MAPPER_AREA. */
enum { MAPPER_SLOT, MAPPER_TOTAL, MAPPER_FREE, MAPPER_SYSTEM, MAPPER_USER };

/* Segments */

static void count_segments(Dos *dos)
{
    uint8_t counts[] = {dos_peek(dos, WORK_RAMAD0), DOS_SEGMENT_COUNT, 0, 0, 0};

    for (int segment = 0; segment < DOS_SEGMENT_COUNT; segment++) {
        uint8_t owner = dos->state->segment_owners[segment];
        counts[owner == OWNER_NONE       ? MAPPER_FREE
               : owner >= OWNER_RAM_DISK ? MAPPER_SYSTEM
                                         : MAPPER_USER]++;
    }
    if (dos_is_2(dos))
        dos_poke_bytes(dos, MAPPER_AREA, counts, sizeof counts);
}

/* Programs get the lowest and the system the highest. -1 if there is none. */
static int take_segment(Dos *dos, uint8_t owner)
{
    for (int i = 0; dos->setup.has_mapper && i < DOS_SEGMENT_COUNT; i++) {
        int segment = owner >= OWNER_RAM_DISK ? DOS_SEGMENT_COUNT - 1 - i : i;
        if (dos->state->segment_owners[segment] == OWNER_NONE) {
            dos->state->segment_owners[segment] = owner;
            count_segments(dos);
            return segment;
        }
    }
    return -1;
}

static void free_segments(Dos *dos, uint8_t owner)
{
    for (int segment = 0; segment < DOS_SEGMENT_COUNT; segment++)
        if (dos->state->segment_owners[segment] == owner)
            dos->state->segment_owners[segment] = OWNER_NONE;
    count_segments(dos);
}

unsigned dos_reserve_segments(Dos *dos, unsigned count)
{
    unsigned taken = 0;

    free_segments(dos, OWNER_RAM_DISK);
    while (taken < MIN(count, DOS_USER_SEGMENTS) && take_segment(dos, OWNER_RAM_DISK) >= 0)
        taken++;
    return taken;
}

void dos_restore_paging(Dos *dos)
{
    for (int page = 0; dos_is_2(dos) && page < PAGE_COUNT; page++) {
        dos_poke(dos, WORK_PAGE_SEGMENTS + page, PAGE_COUNT - 1 - page);
        guest_out(dos->guest, PORT_MAPPER + page, PAGE_COUNT - 1 - page);
    }
}

/* Processes */

static void end_process(Dos *dos)
{
    for (int handle = 0; handle < DOS_HANDLE_COUNT; handle++)
        handle_close(dos, handle);
    free_segments(dos, dos->state->process--);
}

/* Back to an ancestor, closing and freeing what its children had. */
static void join(Dos *dos, uint8_t process)
{
    while (dos->state->process > process)
        end_process(dos);
}

void dos_reset_processes(Dos *dos)
{
    static const DosDevice standard[] = {DOS_CONSOLE, DOS_CONSOLE, DOS_CONSOLE, DOS_AUXILIARY,
                                         DOS_PRINTER};
    DosState *state = dos->state;
    uint8_t handle;

    join(dos, 0);
    state->process = FIRST_PROCESS;
    for (size_t i = 0; i < G_N_ELEMENTS(standard); i++)
        handle_add(dos, (DosFile){.device = standard[i], .mode = DOS_MODE_INHERITED}, &handle);
    memset(state->unclosed, 0, sizeof state->unclosed);
    state->abort_routine = state->error_handler = 0;

    /* The makers' system keeps two segments for itself, so programs cannot count on those. */
    for (int segment = 0; segment < DOS_SEGMENT_COUNT; segment++)
        if (segment < PAGE_COUNT || segment >= PAGE_COUNT + DOS_USER_SEGMENTS)
            state->segment_owners[segment] = OWNER_SYSTEM;
    count_segments(dos);
}

DosError dos_fork(Dos *dos)
{
    DosState *state = dos->state;

    if (state->process + 1 == DOS_PROCESS_COUNT)
        return DOS_NO_MEMORY;
    for (int handle = 0; handle < DOS_HANDLE_COUNT; handle++) {
        DosFile *file;
        if (handle_find(dos, handle, &file) == DOS_OK && file->mode & DOS_MODE_INHERITED) {
            state->handles[state->process + 1][handle] = state->handles[state->process][handle];
            file->references++;
        }
    }
    state->process++;
    return DOS_OK;
}

/* The functions */

static DosError fork_process(Dos *dos, DosCall *call)
{
    call->b = dos->state->process;
    return dos_fork(dos);
}

static DosError join_process(Dos *dos, DosCall *call)
{
    if (call->b >= dos->state->process)
        return DOS_BAD_PROCESS;
    if (call->b)
        join(dos, call->b);
    else
        dos_reset_processes(dos);
    call->b = dos->state->exit_code;
    call->c = dos->state->second_exit_code;
    return DOS_OK;
}

static DosError terminate(Dos *dos, DosCall *call)
{
    return dos_terminate(dos, call, call->function == DOS_TERMINATE ? 0 : call->b, 0);
}

static DosError define_routine(Dos *dos, DosCall *call)
{
    if (call->function == DOS_DEFINE_ABORT_ROUTINE)
        dos->state->abort_routine = call->de;
    else
        dos->state->error_handler = call->de;
    return DOS_OK;
}

static DosError get_error(Dos *dos, DosCall *call)
{
    call->b = dos->state->last_error;
    return DOS_OK;
}

static DosError explain_error(Dos *dos, DosCall *call)
{
    enum { FIRST_SYSTEM_ERROR = 0x40 };
    const char *known = dos_error_text(call->b);
    g_autofree char *unknown =
        g_strdup_printf("%s error %u", call->b >= FIRST_SYSTEM_ERROR ? "System" : "User", call->b);

    dos_poke_text(dos, call->de, known ? known : unknown);
    if (known)
        call->b = 0;
    return DOS_OK;
}

static DosError get_version(Dos *dos, DosCall *call)
{
    call->b = high_byte(DOS_2_VERSION);
    call->c = low_byte(DOS_2_VERSION);
    if (dos->state->in_dos)
        call->de = DOS_2_VERSION;
    return DOS_OK;
}

static bool means_our_mapper(Dos *dos, uint8_t slot)
{
    return !(slot & SLOT_BITS) || (slot & SLOT_BITS) == dos_peek(dos, WORK_RAMAD0);
}

static DosError allocate_segment(Dos *dos, DosCall *call)
{
    uint8_t order = call->b & ~SLOT_BITS;
    bool is_allowed = means_our_mapper(dos, call->b) ? order != SLOT_ORDER_OTHERS_ONLY : order != 0;
    int segment = is_allowed ? take_segment(dos, call->a ? OWNER_SYSTEM : dos->state->process) : -1;

    call->carry = segment < 0;
    call->a = segment;
    call->b = call->b ? dos_peek(dos, WORK_RAMAD0) : 0;
    return DOS_OK;
}

static DosError free_segment(Dos *dos, DosCall *call)
{
    call->carry = !means_our_mapper(dos, call->b) || call->a >= DOS_SEGMENT_COUNT ||
                  dos->state->segment_owners[call->a] == OWNER_NONE;
    if (!call->carry)
        dos->state->segment_owners[call->a] = OWNER_NONE;
    count_segments(dos);
    return DOS_OK;
}

const DosRow dos_process_calls[] = {
    {DOS_TERMINATE, terminate, DOS_GIVES_OWN},
    {DOS_TERMINATE_WITH_CODE, terminate, DOS_GIVES_OWN},
    {DOS_FORK, fork_process, DOS_GIVES_CODE},
    {DOS_JOIN, join_process, DOS_GIVES_CODE},
    {DOS_DEFINE_ABORT_ROUTINE, define_routine, DOS_GIVES_CODE},
    {DOS_DEFINE_ERROR_HANDLER, define_routine, DOS_GIVES_CODE},
    {DOS_GET_ERROR, get_error, DOS_GIVES_CODE},
    {DOS_EXPLAIN_ERROR, explain_error, DOS_GIVES_CODE},
    {DOS_GET_VERSION, get_version, DOS_GIVES_CODE},
    {SYSTEM_ALLOCATE_SEGMENT, allocate_segment, DOS_GIVES_OWN},
    {SYSTEM_FREE_SEGMENT, free_segment, DOS_GIVES_OWN},
    {0},
};
