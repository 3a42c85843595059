/* Where bytes go. Every layout is a way of keeping an address and a position in one buffer in
 * step: a stream, a memory image, the banks of a MegaROM, or parts that are placed afterwards. */
#pragma once

#include "asm/asm.h"
#include "asm/source/names.h"

typedef struct Assembler Assembler;

enum {
    ADDRESS_SPACE = 0x10000,
    MSX_PAGE_SIZE = 0x4000,
    ROM_ORIGIN = 0x4000,
    ROM_HEADER_SIZE = 16,
    COM_ORIGIN = 0x100,
    RAM_ORIGIN = 0xC000,
    SWITCHED_ORIGIN = 0x8000, /* of a bank that nothing places elsewhere */
    BLOAD_HEADER_SIZE = 7,
    VIC_CARTRIDGE = 0xA000,
    SYS_TOKEN = 0x9E,
    MOST_PAGES = 256,
};

typedef struct {
    const char *name;
    uint32_t bank_size;
    int32_t bank_count;
    uint16_t first_register; /* selects the bank at 4000h */
    uint16_t register_step;  /* to the one for the bank after it */
    bool starts_in_order;    /* banks 0 to 3 are switched in at reset */
} Mapper;

typedef struct {
    int32_t number;
    unsigned file; /* index into Output.files */
    uint32_t origin;
    uint32_t size; /* zero for a page that is as large as its contents */
    bool follows;  /* its origin is where the page before it ends */
    uint32_t offset;
    uint32_t resume; /* where to go on when it is selected again, from its start */
    uint32_t extent;
    uint32_t used;
    AsmPlace overflow;
} Bank;

typedef struct {
    int32_t address;
    int32_t displacement; /* of the address from where the bytes are stored, inside PHASE */
    uint32_t position;
    Bank *bank;
    bool is_phased;
    bool is_virtual;   /* only addresses are given out */
    bool is_discarded; /* and bytes are no error */
} Cursor;

/* How far a section moves the cursor. The two differ after an ORG or a virtual DS. */
typedef struct {
    uint32_t addresses;
    uint32_t bytes;
} Extent;

/* A block that must be closed, and the cursor to go back to then. */
typedef struct {
    Cursor cursor;
    AsmPlace place;
    struct Area *area; /* NULL for RAM */
    unsigned section;  /* index into Layout.sections */
    Cursor start;
    unsigned ordinal; /* among the sections of its area, from 1 */
} Detour;

typedef struct {
    const char *name; /* may be NULL */
    uint32_t start;
    GBytes *saved; /* NULL if it is a part of the buffer */
    int32_t saved_address;
} OutputFile;

/* Code that the assembler places: a part of Sjasm, or a segment of M80. */
typedef struct {
    int32_t page;
    int32_t address;
    uint32_t offset;
    bool is_omitted;
} Placement;

/* What one pass learns for the next. */
typedef struct {
    GArray *placements;
    GArray *sections; /* the Extents of Glass's, in the order in which they begin */
    uint32_t page_use[MOST_PAGES];
    unsigned header_origin; /* after which origin a header is put in; zero for none */
    bool has_long_sys_line;
} Layout;

typedef struct {
    Layout layout;
    uint8_t *bytes;
    size_t capacity;

    /* The rest starts afresh with each pass. */
    Cursor cursor;
    uint32_t low;
    uint32_t high;
    uint32_t lowest_space; /* asMSX starts its file at a DS that lies below all bytes */
    bool has_bytes;
    bool has_origin;
    bool has_gone_back; /* so that bytes may have been written twice */
    bool has_wrapped;
    int32_t first_address;
    int32_t first_org; /* before any bytes; Sjasm gives it to a page that no DEFPAGE declares */
    unsigned origin_count;
    unsigned first_origin; /* the one that the first byte came after */
    AsmSpan *spans;
    size_t span_count;
    size_t span_capacity;
    uint32_t span_statement;
    GArray *detours;
    unsigned section_count;
    int32_t ram_address;

    AsmFormat format;
    const char *machine;
    const Mapper *mapper;
    bool wants_sys_line;
    bool has_entry;
    int32_t entry;
    bool has_header; /* one that the assembler made, and must complete */
    uint32_t header_position;
    int32_t header_address;
    uint32_t padded_size;
    uint32_t updated_size; /* of the file that UPDATE writes over; zero if there is none */
    bool pads_exactly;     /* to the next 8 KB or bank, and not to a chip's size */
    const char *tape_name;
    bool wants_tape_too;
    GArray *files; /* OutputFile */

    GPtrArray *banks;
    GArray *parts;
    GArray *page_choices;
    GArray *segments;
    struct Device *device;
} Output;

/* asm/output/output.c */
void asm_output_start_pass(Assembler *assembler);
void asm_output_end_pass(Assembler *assembler);
void asm_output_clear(Output *output);
/* These return the statement's span, or NULL if none is being kept. */
AsmSpan *asm_emit(Assembler *assembler, AsmSpanKind kind, const void *bytes, size_t length);
AsmSpan *asm_emit_fill(Assembler *assembler, uint8_t byte, size_t length);
void asm_reserve(Assembler *assembler, int32_t length);
/* Moves on over bytes that something else writes. */
void asm_skip_bytes(Assembler *assembler, uint32_t length);
void asm_set_origin(Assembler *assembler, int32_t address);
void asm_set_position(Assembler *assembler, uint32_t position);
void asm_begin_file(Assembler *assembler, const char *name);
/* Starts the first file as a copy of `contents`. */
void asm_update_file(Assembler *assembler, const char *name, GBytes *contents);
int16_t asm_current_bank(const Assembler *assembler);

static inline void asm_add_cycles(AsmCycles *sum, AsmCycles cycles)
{
    sum->shortest += cycles.shortest;
    sum->longest += cycles.longest;
}

/* asm/output/banks.c */
const Mapper *asm_find_mapper(const char *name);
char *asm_list_mappers(void);
Bank *asm_find_bank(const Output *output, int32_t number);
/* A negative address means the usual one, or the one that the bank had before. */
void asm_select_bank(Assembler *assembler, int32_t number, int32_t address);
void asm_move_in_bank(Assembler *assembler, int32_t address);
void asm_check_banks(Assembler *assembler);

/* asm/output/parts.c */
typedef struct {
    int32_t least_address; /* negative if any will do */
    int32_t most_address;
    int32_t alignment;
    bool stays_in_256;
    bool is_optional;
    bool may_overlap;
    bool sets_pages;       /* for the parts after it too */
    unsigned first_choice; /* its pages, in Output.page_choices */
    unsigned choice_count;
    AsmPlace place;

    unsigned file;
    uint32_t start;
    uint32_t size;
    unsigned first_symbol;
    unsigned end_symbol;
} Part;

void asm_define_page(Assembler *assembler, Bank page);
void asm_begin_part(Assembler *assembler, Part part);
/* A part that may go anywhere in the pages that PAGE chose last. */
Part asm_default_part(const Assembler *assembler);
void asm_place_parts(Assembler *assembler);
int32_t asm_page_use(const Assembler *assembler, int32_t page);
/* Keeps the places for the next pass, which is needed if they are not those that this one used. */
void asm_keep_placements(Assembler *assembler, GArray *placements);

/* asm/output/segments.c */
typedef enum { SEGMENT_ABSOLUTE, SEGMENT_DATA, SEGMENT_CODE, SEGMENT_KINDS } SegmentKind;

typedef struct {
    Cursor cursor;
    int32_t base;
    int32_t size;
    bool is_current;
    bool was_named;
} Segment;

void asm_begin_segments(Assembler *assembler);
void asm_select_segment(Assembler *assembler, SegmentKind kind);
/* What the operand of ORG is relative to. */
int32_t asm_segment_base(Assembler *assembler);
void asm_link_segments(Assembler *assembler);

/* asm/output/overlaps.c */
void asm_check_overlaps(Assembler *assembler);

/* asm/output/formats.c */
void asm_set_format(Assembler *assembler, AsmFormat format);
/* Tells that the address has been set, which is where a missing header goes. */
void asm_note_origin(Assembler *assembler);
void asm_emit_rom_header(Assembler *assembler);
void asm_check_header(Assembler *assembler);
/* Fills in the bytes, format and addresses of the result, and makes the spans' offsets the file's.
 */
void asm_finish_file(Assembler *assembler, AsmResult *result, GArray *other_outputs);
